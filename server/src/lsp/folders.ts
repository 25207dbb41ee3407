import { isWithin } from '../workspace/files/paths';
import { NodeFileSystem } from '../workspace/node-file-system';
import type { GivenOptions } from '../workspace/options';
import { Workspace } from '../workspace/workspace';
import { environmentChoices, optionsFrom } from './choices';
import type { Log } from './log';
import { readSettings, type RawSettings, type Settings } from './settings';
import { pathOf } from './uris';

/** A workspace folder or, without a path, all that lies outside them. */
export interface ClientFolder {
  readonly path: string | undefined;
  readonly settings: Settings;
  readonly workspace: Workspace;
}

/** The editor's folders. Those with equal options share a Workspace, so that the library is read once. */
export class Folders {
  private readonly fs = new NodeFileSystem();
  /** The innermost first, and the one without a path last. */
  private folders: readonly ClientFolder[] = [];
  private byOptions = new Map<string, Workspace>();

  constructor(
    private readonly flags: GivenOptions,
    private readonly log: Log,
  ) {}

  all(): readonly ClientFolder[] {
    return this.folders;
  }

  workspaces(): Workspace[] {
    return [...this.byOptions.values()];
  }

  of(file: string): ClientFolder {
    const holds = ({ path }: ClientFolder): boolean => path === undefined || isWithin(this.fs.paths, file, path);
    const folder = this.folders.find(holds);
    if (!folder) throw new Error('The settings have not been read.');
    return folder;
  }

  /** A Workspace whose options stay the same keeps what it has worked out. */
  configure(scopes: readonly { uri: string | undefined; raw: RawSettings }[]): void {
    const complaints: string[] = [];
    const byOptions = new Map<string, Workspace>();
    const environment = environmentChoices(process.env);
    const folders = scopes.map(({ uri, raw }): ClientFolder => {
      const path = uri === undefined ? undefined : pathOf(uri);
      const settings = readSettings(raw, path ?? (scopes[0].uri && pathOf(scopes[0].uri)));
      const flags = { source: 'A flag of "constlens lsp"', given: this.flags };
      const choices = [...environment, ...settings.fallbacks, flags, ...settings.choices];
      const options = optionsFrom(choices, this.fs, (message) => complaints.push(message));
      complaints.push(...settings.complaints);

      const key = JSON.stringify(options);
      const known = byOptions.get(key) ?? this.byOptions.get(key);
      const workspace = known ?? new Workspace(this.fs, options, (message) => this.log.info(message));
      byOptions.set(key, workspace);
      return { path, settings, workspace };
    });
    this.folders = folders.sort((a, b) => (b.path?.length ?? 0) - (a.path?.length ?? 0));
    this.byOptions = byOptions;
    this.log.alert(complaints);
  }
}
