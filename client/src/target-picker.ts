import { window, workspace, type Uri } from 'vscode';
import { KNOWN_TARGETS, TARGET_GROUPS } from './manifest';
import type { Server } from './server';
import { saveSetting } from './settings';
import { activeStatus } from './status-item';

export async function pickTargets(server: Server): Promise<void> {
  const resource = window.activeTextEditor?.document.uri;
  const inUse = (await activeStatus(server))?.targets;
  const others = workspace.getConfiguration('constlens', resource).get<string[] | null>('also') ?? inUse?.others ?? [];
  const choices = [
    { label: 'Change the target', description: inUse?.primary, run: () => pickPrimary(resource) },
    { label: 'Choose further targets', description: others.join(', '), run: () => pickOthers(resource, others) },
    { label: 'Use the default targets', run: () => reset(resource) },
  ];
  await (await window.showQuickPick(choices, { title: 'ConstLens Targets' }))?.run();
}

async function pickPrimary(resource: Uri | undefined): Promise<void> {
  const target = await window.showQuickPick(KNOWN_TARGETS, { title: 'The target to check for' });
  if (target) await saveSetting('target', target, resource);
}

async function pickOthers(resource: Uri | undefined, current: readonly string[]): Promise<void> {
  const groups = new Map(TARGET_GROUPS.map(({ label, description }) => [label, description]));
  const items = [...new Set([...current, ...groups.keys(), ...KNOWN_TARGETS])].map((label) => ({
    label,
    description: groups.get(label),
    picked: current.includes(label),
  }));
  const picked = await window.showQuickPick(items, { title: 'Further targets that must build', canPickMany: true });
  const targets = picked?.map((item) => item.label);
  if (targets) await saveSetting('also', targets, resource);
}

async function reset(resource: Uri | undefined): Promise<void> {
  await saveSetting('target', undefined, resource);
  await saveSetting('also', undefined, resource);
}
