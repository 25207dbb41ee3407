import { normalizePath } from '../files/paths';
import type { ProjectFiles } from '../files/project-files';
import { readModuleFile, type ModuleFile, type ModuleVersion, type Replacement } from './module-file';
import { compareVersions } from './versions';

/** From this release on, go.mod lists every module that the build needs. */
const COMPLETE_GO_MOD_SINCE = 17;

/** Where a required module's files are, or would be if it were downloaded. */
export interface Dependency {
  readonly version: string;
  readonly directory: string | undefined;
}

/** The version of each module that the main modules need, and its place on disk. */
export class Dependencies {
  private selected: Map<string, string> | undefined;

  constructor(
    private readonly files: ProjectFiles,
    private readonly mainModules: readonly ModuleFile[],
    private readonly work: ModuleFile | undefined,
    private readonly cache: string | undefined,
  ) {}

  find(path: string): Dependency | undefined {
    this.selected ??= this.selectVersions();
    const version = this.selected.get(path);
    const source = this.sourceOf({ path, version: version ?? '' });
    // A directory that replaces a module serves even before `go mod tidy` has added the requirement.
    if ('directory' in source) return { version: version ?? '', directory: source.directory };
    if (version === undefined) return undefined;
    return { version, directory: this.inCache(`${escape(source.path)}@${escape(source.version)}`) };
  }

  /** The highest version that anything requires wins. */
  private selectVersions(): Map<string, string> {
    const selected = new Map<string, string>();
    const isComplete = this.mainModules.every((module) => module.goMinorVersion >= COMPLETE_GO_MOD_SINCE);
    const passed = new Set(this.mainModules.flatMap((module) => module.excludes).map(keyOf));
    const pending = this.mainModules.flatMap((module) => module.requires);
    for (const required of pending) {
      if (passed.has(keyOf(required))) continue;
      passed.add(keyOf(required));
      const best = selected.get(required.path);
      if (best === undefined || compareVersions(required.version, best) > 0)
        selected.set(required.path, required.version);
      if (!isComplete) for (const next of this.requirementsOf(required)) pending.push(next);
    }
    return selected;
  }

  private requirementsOf(module: ModuleVersion): readonly ModuleVersion[] {
    const source = this.sourceOf(module);
    const places =
      'directory' in source
        ? [this.files.fs.paths.join(source.directory, 'go.mod')]
        : [
            this.inCache(`cache/download/${escape(source.path)}/@v/${escape(source.version)}.mod`),
            this.inCache(`${escape(source.path)}@${escape(source.version)}/go.mod`),
          ];
    const place = places.find((path) => path !== undefined && this.files.read(path) !== undefined);
    return (place === undefined ? undefined : readModuleFile(this.files, place, false))?.requires ?? [];
  }

  /** A replacement in go.work wins over one in go.mod, and one for this version over one for all. */
  private sourceOf(module: ModuleVersion): Replacement['by'] {
    const { paths } = this.files.fs;
    for (const file of this.work ? [this.work, ...this.mainModules] : this.mainModules) {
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
    return this.cache && normalizePath(paths, paths.join(this.cache, path));
  }
}

function keyOf({ path, version }: ModuleVersion): string {
  return `${path}@${version}`;
}

/** The module cache writes `Azure` as `!azure`, for file systems that ignore case. */
function escape(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
}
