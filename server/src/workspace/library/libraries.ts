import type { ProjectFiles } from '../files/project-files';
import type { ModuleFile } from '../modules/module-file';
import type { WorkspaceOptions } from '../options';
import type { Toolchain } from '../targets/target';
import type { BundledLibrary } from './bundled-library';
import type { Library } from './library';
import { SourceLibrary } from './source-library';
import { chooseGoVersion, minorOf } from './toolchain';

/** The toolchain that sets a project's `go1.N` tags, and the library to use with it. */
export interface Release {
  readonly toolchain: Toolchain;
  readonly library: Library;
}

/** The standard libraries on this machine. */
export class Libraries {
  private readonly byGoroot = new Map<string, SourceLibrary>();

  constructor(
    private readonly files: ProjectFiles,
    private readonly options: WorkspaceOptions,
    private readonly bundled: BundledLibrary,
  ) {}

  in(goroot: string): SourceLibrary {
    let library = this.byGoroot.get(goroot);
    if (!library) {
      library = new SourceLibrary(goroot, this.files, () => this.bundled.minorVersion);
      this.byGoroot.set(goroot, library);
    }
    return library;
  }

  /** `file` is the go.work, or else the go.mod. */
  releaseFor(file: ModuleFile | undefined): Release {
    const { goroot, isGorootChosen, environment } = this.options;
    const sources = goroot === undefined ? undefined : this.in(goroot);
    const installed = sources ?? this.bundled;
    const installedVersion = sources?.version ?? `1.${installed.minorVersion}.0`;
    const version = chooseGoVersion(environment.GOTOOLCHAIN ?? 'auto', installedVersion, file);
    if (isGorootChosen || version === installedVersion) return { toolchain: installed, library: installed };

    const downloaded = this.downloaded(version);
    if (downloaded) return { toolchain: downloaded, library: downloaded };
    const minorVersion = minorOf(version);
    const isBundledBetter = minorVersion > installed.minorVersion && this.bundled.minorVersion > installed.minorVersion;
    const library = isBundledBetter ? this.bundled : installed;
    this.files.reporter.log(`Go ${version} is not in the module cache, so ${library.description} stands for it`);
    return { toolchain: { minorVersion, experiments: () => library.experiments() }, library };
  }

  private downloaded(version: string): SourceLibrary | undefined {
    const { paths, host } = this.files.fs;
    const cache = this.options.environment.GOMODCACHE;
    const goroot =
      cache && paths.join(cache, 'golang.org', `toolchain@v0.0.1-go${version}.${host.goos}-${host.goarch}`);
    return goroot && this.files.read(paths.join(goroot, 'VERSION')) !== undefined ? this.in(goroot) : undefined;
  }
}
