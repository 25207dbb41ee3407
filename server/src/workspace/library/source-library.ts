import type { ProjectFiles } from '../files/project-files';
import type { FolderOpener, ImportResolver, Location, NotFound } from '../modules/import-resolver';
import { mayBeInLibrary, type Library } from './library';
import { versionOfToolchain } from './toolchain';

/** The library in a GOROOT. */
export class SourceLibrary implements Library {
  readonly id: string;
  readonly isLibrary = true;
  readonly description: string;
  readonly minorVersion: number;
  /** Such as `1.22.3`. Undefined for a checkout. */
  readonly version: string | undefined;
  /** Resolves the imports of the packages below `cmd`, which have a vendor directory of their own. */
  readonly commands: ImportResolver;
  private defaultExperiments: string[] | undefined;

  constructor(
    private readonly goroot: string,
    private readonly files: ProjectFiles,
    fallbackVersion: () => number,
  ) {
    this.id = goroot;
    // A checkout of Go has no VERSION file.
    const version =
      /^go1\.(\d+)/.exec(this.read('VERSION')) ??
      /^const Version = (\d+)/m.exec(this.read('src/internal/goversion/goversion.go'));
    this.minorVersion = version ? Number(version[1]) : fallbackVersion();
    this.version = versionOfToolchain(this.read('VERSION'));
    this.description = `GOROOT ${goroot} (Go 1.${this.minorVersion})`;
    this.commands = {
      id: `${goroot} cmd`,
      isLibrary: true,
      locate: (path, open) =>
        mayBeInLibrary(path) ? this.locate(path, open) : this.locate(`cmd/vendor/${path}`, open),
    };
  }

  /** Each release lists its own defaults, so they are read from it. */
  experiments(): readonly string[] {
    if (!this.defaultExperiments) {
      const baseline = /baseline := goexperiment\.Flags\{([^}]*)\}/.exec(this.read('src/internal/buildcfg/exp.go'));
      const fields = Array.from(baseline?.[1].matchAll(/^\s*(\w+):\s*(\w+)/gm) ?? []);
      this.defaultExperiments = fields.filter(([, , value]) => value !== 'false').map(([, name]) => name.toLowerCase());
    }
    return this.defaultExperiments;
  }

  locate(path: string, open: FolderOpener): Location | NotFound {
    const importPath = mayBeInLibrary(path) ? path : `vendor/${path}`;
    const folder = open(this.files.fs.paths.join(this.goroot, 'src', importPath));
    if (folder.files.length === 0) return { reason: `it is not in ${this.description}` };
    return { folder, importPath, resolver: importPath.startsWith('cmd/') ? this.commands : this };
  }

  private read(name: string): string {
    return this.files.read(this.files.fs.paths.join(this.goroot, name)) ?? '';
  }
}
