import { normalizePath } from '../files/paths';
import type { ProjectFiles } from '../files/project-files';
import type { WorkspaceOptions } from '../options';
import { readModuleFile, type ModuleFile, type ModuleVersion, type Replacement } from './module-file';
import type { MainModules } from './own-modules';
import { selectVersions } from './select-versions';

/** Where a required module's files are, or would be if it were downloaded. */
export interface Dependency {
  readonly version: string;
  readonly directory: string | undefined;
}

/** The version of each module that the main modules need, and its place on disk. */
export class Dependencies {
  private knownVersions: ReadonlyMap<string, string> | undefined;

  constructor(
    private readonly files: ProjectFiles,
    private readonly main: MainModules,
    private readonly options: WorkspaceOptions,
  ) {}

  find(path: string): Dependency | undefined {
    const version = this.versions.get(path);
    const source = this.sourceOf({ path, version: version ?? '' });
    // A directory that replaces a module serves even before `go mod tidy` has added the requirement.
    if ('directory' in source) return { version: version ?? '', directory: source.directory };
    if (version === undefined) return undefined;
    return { version, directory: this.inCache(`${escape(source.path)}@${escape(source.version)}`) };
  }

  /** The path of the required module whose files are in this directory. */
  modulePathIn(directory: string): string | undefined {
    return [...this.versions.keys()].find((path) => this.find(path)?.directory === directory);
  }

  private get versions(): ReadonlyMap<string, string> {
    const areTidy = !this.main.work && this.options.flags.mod !== 'mod';
    return (this.knownVersions ??= selectVersions(this.main.modules, areTidy, (module) => this.goModOf(module)));
  }

  private goModOf(module: ModuleVersion): ModuleFile | undefined {
    const source = this.sourceOf(module);
    const places =
      'directory' in source
        ? [this.files.fs.paths.join(source.directory, 'go.mod')]
        : [
            this.inCache(`cache/download/${escape(source.path)}/@v/${escape(source.version)}.mod`),
            this.inCache(`${escape(source.path)}@${escape(source.version)}/go.mod`),
          ];
    const place = places.find((path) => path !== undefined && this.files.read(path) !== undefined);
    return place === undefined ? undefined : readModuleFile(this.files, place, false);
  }

  /** A replacement in go.work wins over one in go.mod, and one for this version over one for all. */
  private sourceOf(module: ModuleVersion): Replacement['by'] {
    const { paths } = this.files.fs;
    const { work, modules } = this.main;
    for (const file of work ? [work, ...modules] : modules) {
      const matching = file.replacements.filter(({ path }) => path === module.path);
      const by = (
        matching.find(({ version }) => version === module.version) ?? matching.find(({ version }) => !version)
      )?.by;
      if (!by) continue;
      return 'directory' in by ? { directory: normalizePath(paths, paths.resolve(file.directory, by.directory)) } : by;
    }
    return module;
  }

  private inCache(path: string): string | undefined {
    const { paths } = this.files.fs;
    const cache = this.options.environment.GOMODCACHE;
    return cache && normalizePath(paths, paths.join(cache, path));
  }
}

/** The module cache writes `Azure` as `!azure`, for file systems that ignore case. */
function escape(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
}
