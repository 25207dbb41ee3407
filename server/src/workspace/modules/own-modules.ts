import { normalizePath, pathsUpFrom, resolveLinks } from '../files/paths';
import type { ProjectFiles } from '../files/project-files';
import type { WorkspaceOptions } from '../options';
import { readModuleFile, type ModuleFile } from './module-file';

/** The modules that are built together: those of a go.work, or one, or none. */
export interface MainModules {
  readonly modules: readonly ModuleFile[];
  readonly work: ModuleFile | undefined;
}

/** Finds the user's go.mod and go.work files, and reads each once. */
export class OwnModules {
  private readonly byPath = new Map<string, ModuleFile | undefined>();

  constructor(
    private readonly files: ProjectFiles,
    private readonly options: WorkspaceOptions,
  ) {}

  moduleAround(directory: string): ModuleFile | undefined {
    return this.nearest('go.mod', directory);
  }

  /** For a folder that may hold only a go.work. Any of its modules sees the same dependencies. */
  firstModuleOfWork(directory: string): ModuleFile | undefined {
    const work = this.workAround(directory);
    return work && this.modulesOf(work)[0];
  }

  /** A module that go.work leaves out stands alone. */
  builtWith(module: ModuleFile): MainModules {
    const { fs, reporter } = this.files;
    const work = this.workAround(module.directory);
    if (work) {
      const modules = this.modulesOf(work);
      const real = resolveLinks(fs, module.directory);
      const isUsed = modules.includes(module) || modules.some((used) => resolveLinks(fs, used.directory) === real);
      reporter.log(`The go.work in ${work.directory} ${isUsed ? 'uses' : 'does not use'} ${module.directory}`);
      if (isUsed) return { modules, work };
    }
    return { modules: [this.withModfile(module)], work: undefined };
  }

  /** The GOROOT whose src or src/cmd this module is. */
  gorootAround({ modulePath, directory }: ModuleFile): string | undefined {
    const { paths } = this.files.fs;
    const src = modulePath === 'cmd' ? paths.dirname(directory) : directory;
    const isLibrary = paths.basename(src) === 'src' && this.read(paths.join(src, 'go.mod'))?.modulePath === 'std';
    return isLibrary ? paths.dirname(src) : undefined;
  }

  /** `-modfile` stands for the go.mod of the folder that `go` runs in. */
  private withModfile(module: ModuleFile): ModuleFile {
    const { flags, folder = module.directory } = this.options;
    if (flags.modfile === undefined || this.moduleAround(folder) !== module) return module;
    const other = this.read(this.files.fs.paths.resolve(folder, flags.modfile));
    return other ? { ...other, directory: module.directory } : module;
  }

  private workAround(directory: string): ModuleFile | undefined {
    const choice = this.options.environment.GOWORK ?? 'auto';
    if (choice === 'off') return undefined;
    return choice === 'auto' ? this.nearest('go.work', directory) : this.read(this.files.fs.paths.resolve(choice));
  }

  private modulesOf(work: ModuleFile): ModuleFile[] {
    return work.uses.flatMap((use) => this.read(this.files.fs.paths.resolve(work.directory, use, 'go.mod')) ?? []);
  }

  private nearest(name: string, directory: string): ModuleFile | undefined {
    const { paths } = this.files.fs;
    for (const ancestor of pathsUpFrom(paths, directory)) {
      const file = this.read(paths.join(ancestor, name));
      if (file) return file;
    }
    return undefined;
  }

  private read(spelling: string): ModuleFile | undefined {
    const path = normalizePath(this.files.fs.paths, spelling);
    if (!this.byPath.has(path)) this.byPath.set(path, readModuleFile(this.files, path, true));
    return this.byPath.get(path);
  }
}
