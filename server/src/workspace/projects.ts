import { platformName, type Platform } from './analysis';
import { NO_CONFIG, type ProjectConfig } from './config/project-config';
import { readConfig } from './config/read-config';
import { goFlag } from './environment';
import { normalizePath, pathsUpFrom, resolveLinks, slashedRelative } from './files/paths';
import type { ProjectFiles } from './files/project-files';
import type { BundledLibrary } from './library/bundled-library';
import type { Library } from './library/library';
import { SourceLibrary } from './library/source-library';
import type { ImportResolver } from './modules/import-resolver';
import { readModuleFile, type ModuleFile } from './modules/module-file';
import { ModuleResolver } from './modules/module-resolver';
import { splitList, type WorkspaceOptions } from './options';
import { distinctPlatforms } from './targets/platforms';
import { Target } from './targets/target';

/** What the files of one module share. A directory outside any module is a project of its own. */
export interface Project {
  /** Empty for buffers that are in no directory. */
  readonly root: string;
  readonly module: ModuleFile | undefined;
  readonly resolver: ImportResolver;
  readonly config: ProjectConfig;
  readonly target: Target;
  readonly also: readonly Platform[];
}

/** A directory's place in its project. */
export interface Place {
  readonly project: Project;
  /** From the project's root, with forward slashes. */
  readonly relativePath: string;
  readonly importPath: string;
}

/** Finds the project of each directory. It is replaced as a whole when one of the files that it read changes. */
export class Projects {
  private readonly projects = new Map<string, Project>();
  private readonly places = new Map<string, Place>();
  private readonly libraries = new Map<string, SourceLibrary>();
  private readonly moduleFiles = new Map<string, ModuleFile | undefined>();

  constructor(
    readonly files: ProjectFiles,
    private readonly options: WorkspaceOptions,
    private readonly bundled: BundledLibrary,
  ) {}

  /** The directory is empty for a buffer that is in none. */
  placeOf(directory: string): Place {
    let place = this.places.get(directory);
    if (!place) this.places.set(directory, (place = this.findPlace(directory)));
    return place;
  }

  private findPlace(directory: string): Place {
    const { fs } = this.files;
    let path = directory;
    let module = directory === '' ? undefined : this.nearest('go.mod', path);
    // A link from outside may lead into a module.
    if (!module && directory !== '') module = this.nearest('go.mod', (path = resolveLinks(fs, directory)));
    const root = module?.directory ?? directory;
    let project = this.projects.get(root);
    if (!project) this.projects.set(root, (project = this.newProject(root, module)));
    const relativePath = module ? slashedRelative(fs.paths, root, path) : '';
    return { project, relativePath, importPath: importPathOf(module, relativePath) };
  }

  private newProject(root: string, module: ModuleFile | undefined): Project {
    const { files, options } = this;
    const { platform, environment } = options;
    const { library, resolver } = this.resolverFor(module);
    const stored = root === '' ? NO_CONFIG : readConfig(files, root, options.ruleCodes);
    const config = { ...stored, rules: { ...stored.rules, ...options.rules } };
    const tags = options.tags ?? config.tags ?? splitList([goFlag(environment, 'tags') ?? '']);
    const also = distinctPlatforms(
      options.also ?? config.also ?? [{ goos: platform.goos === 'windows' ? 'windows' : 'linux', goarch: '386' }],
    );
    const cgoPlatform = options.hasCCompiler ? files.fs.host : undefined;
    const target = new Target(platform, { tags, also, toolchain: library, environment, cgoPlatform });
    const subject = module
      ? `Module ${module.modulePath ?? 'with no name'} in ${root}`
      : `No module in ${root || 'a new buffer'}`;
    const targets = [platform, ...also].map(platformName).join(', ');
    files.reporter.log(`${subject}: using ${library.description}; targets ${targets}; tags ${tags.join() || 'none'}`);
    return { root, module, resolver, config, target, also };
  }

  private resolverFor(module: ModuleFile | undefined): { library: Library; resolver: ImportResolver } {
    const { files, options } = this;
    const ownGoroot = module && this.gorootAround(module);
    if (ownGoroot) {
      const library = this.libraryIn(ownGoroot);
      return { library, resolver: module.modulePath === 'cmd' ? library.commands : library };
    }
    const library = options.goroot === undefined ? this.bundled : this.libraryIn(options.goroot);
    const work = module && this.workUsing(module);
    const mainModules = work?.modules ?? (module ? [module] : []);
    return { library, resolver: new ModuleResolver(files, library, options.environment, mainModules, work?.file) };
  }

  /** The GOROOT whose src or src/cmd this module is. */
  private gorootAround({ modulePath, directory }: ModuleFile): string | undefined {
    const { paths } = this.files.fs;
    const src = modulePath === 'cmd' ? paths.dirname(directory) : directory;
    const isLibrary = paths.basename(src) === 'src' && this.moduleFile(paths.join(src, 'go.mod'))?.modulePath === 'std';
    return isLibrary ? paths.dirname(src) : undefined;
  }

  private libraryIn(goroot: string): SourceLibrary {
    let library = this.libraries.get(goroot);
    if (!library)
      this.libraries.set(goroot, (library = new SourceLibrary(goroot, this.files, () => this.bundled.minorVersion)));
    return library;
  }

  /** A module that go.work leaves out stands alone. */
  private workUsing(module: ModuleFile): { file: ModuleFile; modules: ModuleFile[] } | undefined {
    const { fs, reporter } = this.files;
    const { paths } = fs;
    const choice = this.options.environment.GOWORK ?? 'auto';
    if (choice === 'off') return undefined;
    const file = choice === 'auto' ? this.nearest('go.work', module.directory) : this.moduleFile(paths.resolve(choice));
    if (!file) return undefined;
    const modules = file.uses.flatMap((use) => this.moduleFile(paths.resolve(file.directory, use, 'go.mod')) ?? []);
    const real = resolveLinks(fs, module.directory);
    const isUsed = modules.includes(module) || modules.some((used) => resolveLinks(fs, used.directory) === real);
    reporter.log(`The go.work in ${file.directory} ${isUsed ? 'uses' : 'does not use'} ${module.directory}`);
    return isUsed ? { file, modules } : undefined;
  }

  private nearest(name: string, directory: string): ModuleFile | undefined {
    const { paths } = this.files.fs;
    for (const ancestor of pathsUpFrom(paths, directory)) {
      const file = this.moduleFile(paths.join(ancestor, name));
      if (file) return file;
    }
    return undefined;
  }

  private moduleFile(spelling: string): ModuleFile | undefined {
    const path = normalizePath(this.files.fs.paths, spelling);
    if (!this.moduleFiles.has(path)) this.moduleFiles.set(path, readModuleFile(this.files, path, true));
    return this.moduleFiles.get(path);
  }
}

function importPathOf(module: ModuleFile | undefined, relativePath: string): string {
  const modulePath = module?.modulePath ?? 'command-line-arguments';
  if (relativePath === '') return modulePath;
  if (modulePath === 'std') return relativePath;
  if (modulePath !== 'cmd' && relativePath.startsWith('vendor/')) return relativePath.slice('vendor/'.length);
  return `${modulePath}/${relativePath}`;
}
