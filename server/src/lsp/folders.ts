import { isInFolder } from '../workspace/files/paths';
import type { GivenOptions, WorkspaceOptions } from '../workspace/options';
import { Workspace } from '../workspace/workspace';
import { environmentChoices, optionsFrom, type Choice } from './choices';
import type { Host } from './host';
import type { Log } from './log';
import { readSettings, type RawSettings, type Settings } from './settings';
import type { Uris } from './uris';
import type { Fetcher } from './virtual/fetcher';
import { VirtualFileSystem, type Miss } from './virtual/virtual-file-system';
import { isVirtualPath } from './virtual/virtual-paths';

/** A workspace folder or, without a path, all that lies outside them. */
export interface ClientFolder {
  readonly path: string | undefined;
  readonly settings: Settings;
  readonly workspace: Workspace;
}

/** The settings of one folder or, without a URI, of all that lies outside them. */
export interface SettingsScope {
  readonly uri: string | undefined;
  readonly raw: RawSettings;
}

interface Parts {
  readonly host: Host;
  readonly uris: Uris;
  readonly fetcher: Fetcher;
  readonly flags: GivenOptions;
  readonly log: Log;
}

/** A virtual folder cannot reach a Go installation, so this overrides any GOROOT in the settings. */
const BUNDLED_API: Choice = { source: 'A virtual folder', given: { goroot: 'none' } };

/** The editor's folders. Those with equal options share a Workspace, so that the library is read once. */
export class Folders {
  /** What the virtual folders' workspaces read. */
  virtual: VirtualFileSystem;
  onMiss: (miss: Miss) => void = () => {};
  /** The innermost first, and the one without a path last. */
  private folders: readonly ClientFolder[] = [];
  /** Messages already logged. A virtual folder's Workspace is replaced often, and each new one would repeat them. */
  private readonly logged = new Set<string>();

  constructor(private readonly parts: Parts) {
    this.virtual = this.newVirtual([]);
  }

  all(): readonly ClientFolder[] {
    return this.folders;
  }

  workspaces(): Workspace[] {
    return [...new Set(this.folders.map((folder) => folder.workspace))];
  }

  onDisk(): Workspace[] {
    return this.workspaces().filter(({ fs }) => fs !== this.virtual);
  }

  hasVirtual(): boolean {
    return this.folders.some(({ workspace }) => workspace.fs === this.virtual);
  }

  /** A key that changes whenever the folders change, or a setting that findings depend on. */
  findingsKey(): string {
    return JSON.stringify(
      this.folders.map(({ path, settings, workspace }) => [path, settings.rules, keyOf(workspace.options)]),
    );
  }

  /** Whether the file lies in one of the folders. */
  holds(file: string): boolean {
    return this.folderAround(file).path !== undefined;
  }

  /** The folder of a file. A file in the module cache belongs to a folder whose module requires it. */
  of(file: string): ClientFolder {
    const around = this.folderAround(file);
    if (around.path !== undefined || around.workspace.ownershipOf(file) !== 'cached') return around;
    const requires = ({ path, workspace }: ClientFolder): boolean => {
      if (path === undefined || workspace.fs === this.virtual) return false;
      // A Workspace knows only the modules that it has been asked about.
      workspace.projectIn(path);
      return workspace.requires(file);
    };
    return this.folders.find(requires) ?? around;
  }

  /** Applies new settings. A Workspace on disk keeps its caches if its options are unchanged. */
  configure(scopes: readonly SettingsScope[]): void {
    const { host, uris, flags, log } = this.parts;
    const complaints: string[] = [];
    const paths = scopes.map(({ uri }) => (uri === undefined ? undefined : uris.pathOf(uri)));
    const known = this.onDisk().filter(({ options }) => paths.includes(options.folder));
    this.virtual = this.newVirtual(paths);
    const folders = scopes.map(({ raw }, index): ClientFolder => {
      const path = paths[index];
      const disk = path !== undefined && isVirtualPath(path) ? undefined : host.disk?.fs;
      // Options are resolved synchronously, so they must not read a file that needs fetching.
      const atHand = disk ?? this.newVirtual([]);
      const settings = readSettings(raw, { folder: path ?? paths[0], paths: atHand.paths, host });
      const choices = [
        ...environmentChoices(host.environment, host.machine.host),
        ...settings.fallbacks,
        { source: 'A flag of "constlens lsp"', given: flags },
        ...settings.choices,
      ];
      const options = optionsFrom(choices, disk ? [] : [BUNDLED_API], atHand, (message) => complaints.push(message));
      complaints.push(...settings.complaints);

      const fs = disk ?? this.virtual;
      let workspace = known.find((other) => other.fs === fs && keyOf(other.options) === keyOf(options));
      if (!workspace) known.push((workspace = this.newWorkspace(fs, { ...options, folder: path })));
      return { path, settings, workspace };
    });
    this.folders = folders.sort((a, b) => (b.path?.length ?? 0) - (a.path?.length ?? 0));
    this.logged.clear();
    log.alert(complaints);
  }

  /** Gives the virtual folders new workspaces, which remember nothing of files that were missing or have changed. */
  renewVirtual(): void {
    const old = this.virtual;
    this.virtual = this.newVirtual(this.folders.map(({ path }) => path));
    this.replaceWorkspaces(({ fs }) => (fs === old ? this.virtual : undefined));
  }

  /** The same folders with workspaces of their own. */
  copy(): Folders {
    const copy = new Folders(this.parts);
    copy.folders = this.folders;
    copy.virtual = copy.newVirtual(this.folders.map(({ path }) => path));
    copy.replaceWorkspaces(({ fs }) => (fs === this.virtual ? copy.virtual : fs));
    return copy;
  }

  private folderAround(file: string): ClientFolder {
    const folder = this.folders.find(({ path, workspace }) => !path || isInFolder(workspace.fs.paths, file, path));
    if (!folder) throw new Error('The settings have not been read.');
    return folder;
  }

  private replaceWorkspaces(fileSystemFor: (old: Workspace) => Workspace['fs'] | undefined): void {
    const replacements = new Map<Workspace, Workspace>();
    for (const old of this.workspaces()) {
      const fs = fileSystemFor(old);
      if (fs) replacements.set(old, this.newWorkspace(fs, old.options));
    }
    this.folders = this.folders.map((old) => ({ ...old, workspace: replacements.get(old.workspace) ?? old.workspace }));
  }

  private newWorkspace(fs: Workspace['fs'], options: WorkspaceOptions): Workspace {
    return new Workspace(fs, options, (message) => {
      if (this.logged.has(message)) return;
      if (fs instanceof VirtualFileSystem) this.logged.add(message);
      this.parts.log.info(message);
    });
  }

  private newVirtual(folderPaths: readonly (string | undefined)[]): VirtualFileSystem {
    const roots = folderPaths.filter((path): path is string => path !== undefined && isVirtualPath(path));
    return new VirtualFileSystem(this.parts.fetcher, roots, this.parts.host.machine, (miss) => this.onMiss(miss));
  }
}

/** The key by which folders share a Workspace. It ignores `folder`, which names only the first of them. */
function keyOf(options: WorkspaceOptions): string {
  return JSON.stringify({ ...options, folder: undefined });
}
