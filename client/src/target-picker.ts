import { window, workspace, type Uri } from 'vscode';
import { KNOWN_TARGETS, TARGET_GROUPS } from './manifest';
import type { Server } from './server';
import { saveSetting } from './settings';

/** The walkthrough takes the focus back when it ticks off its step, which would close a list. */
const STAYS_OPEN = { ignoreFocusOut: true };

export async function pickTargets(server: Server): Promise<void> {
  const place = await placeToChange();
  if (!place) return;
  const { resource, isFolder } = place;
  const inUse = await server.request('constlens/chosenTargets', { uri: resource?.toString(), isFolder });
  const others = workspace.getConfiguration('constlens', resource).get<string[] | null>('also') ?? inUse.others;
  const choices = [
    { label: 'Change the target', description: inUse.primary, run: () => pickPrimary(resource) },
    { label: 'Choose further targets', description: others.join(', '), run: () => pickOthers(resource, others) },
    { label: 'Use the default targets', run: () => reset(resource) },
  ];
  const folder = resource && workspace.getWorkspaceFolder(resource);
  const scope = folder?.name ?? 'every project, since no folder is open';
  await (await window.showQuickPick(choices, { ...STAYS_OPEN, title: `ConstLens targets for ${scope}` }))?.run();
}

/** The active file if it lies in a folder, or else a folder. Undefined if the user picks none. */
async function placeToChange(): Promise<{ resource?: Uri; isFolder?: boolean } | undefined> {
  const active = window.activeTextEditor?.document.uri;
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0 || (active && workspace.getWorkspaceFolder(active))) return { resource: active };
  const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick(STAYS_OPEN);
  return folder && { resource: folder.uri, isFolder: true };
}

async function pickPrimary(resource: Uri | undefined): Promise<void> {
  const target = await window.showQuickPick(KNOWN_TARGETS, { ...STAYS_OPEN, title: 'The target to check for' });
  if (target) await saveSetting('target', target, resource);
}

async function pickOthers(resource: Uri | undefined, current: readonly string[]): Promise<void> {
  const groups = new Map(TARGET_GROUPS.map(({ label, description }) => [label, description]));
  const items = [...new Set([...current, ...groups.keys(), ...KNOWN_TARGETS])].map((label) => ({
    label,
    description: groups.get(label),
    picked: current.includes(label),
  }));
  const picked = await window.showQuickPick(items, {
    ...STAYS_OPEN,
    title: 'Further targets that must build',
    canPickMany: true,
  });
  const targets = picked?.map((item) => item.label);
  if (targets) await saveSetting('also', targets, resource);
}

async function reset(resource: Uri | undefined): Promise<void> {
  await saveSetting('target', undefined, resource);
  await saveSetting('also', undefined, resource);
}
