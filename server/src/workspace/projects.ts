import { platformName, type Platform } from './analysis';
import { NO_CONFIG, type ProjectConfig } from './config/project-config';
import { readConfig } from './config/read-config';
import { isInFolder, resolveLinks, slashedRelative } from './files/paths';
import type { ProjectFiles } from './files/project-files';
import type { BundledLibrary } from './library/bundled-library';
import { Libraries, type Release } from './library/libraries';
import { cachedModuleAround, isVendorOfWork, vendorAbove, vendorsAbove } from './modules/copies';
import type { ImportResolver } from './modules/import-resolver';
import type { ModuleFile } from './modules/module-file';
import { ModuleResolver } from './modules/module-resolver';
import { OwnModules, type MainModules } from './modules/own-modules';
import type { WorkspaceOptions } from './options';
import { distinctPlatforms } from './targets/platforms';
import { Target } from './targets/target';

/** What the files of one module share. A directory outside any module is a project of its own. */
export interface Project {
  /** Empty for buffers that are in no directory. */
  readonly root: string;
  readonly module: ModuleFile | undefined;
  /** The directories of the user's modules that are built together with it, its own among them. */
  readonly mainDirectories: readonly string[];
  readonly resolver: ImportResolver;
  readonly config: ProjectConfig;
  readonly target: Target;
  readonly also: readonly Platform[];
  readonly tags: readonly string[];
}

/** A directory's place in its project. */
export interface ProjectPlace {
  readonly project: Project;
  /** From the project's root, with forward slashes. */
  readonly relativePath: string;
  readonly importPath: string;
}

/** Whether code is the user's, or a copy of a dependency in a vendor directory or in the module cache. */
export type Ownership = 'own' | 'vendored' | 'cached';

/** Finds the project of each directory. It is replaced as a whole when one of the files that it read changes. */
export class Projects {
  /** By their roots. */
  private readonly ownProjects = new Map<string, Project>();
  /** Modules in the module cache that none of the user's modules requires, by root. */
  private readonly strays = new Map<string, Project>();
  private readonly places = new Map<string, ProjectPlace>();
  private readonly libraries: Libraries;
  private readonly modules: OwnModules;

  constructor(
    readonly files: ProjectFiles,
    private readonly options: WorkspaceOptions,
    bundled: BundledLibrary,
  ) {
    this.libraries = new Libraries(files, options, bundled);
    this.modules = new OwnModules(files, options);
  }

  /** The directory is empty for a buffer that is in none. */
  placeOf(directory: string): ProjectPlace {
    const known = this.places.get(directory);
    if (known) return known;
    const cached = this.cachedModuleAround(directory);
    const dependency = cached && this.asDependency(cached);
    // Not cached, because a project that requires the module may be opened later.
    if (cached && !dependency) return this.placeIn(this.strayProject(cached), directory);
    const place = dependency ? this.placeIn(dependency, directory) : this.findOwnPlace(directory);
    this.places.set(directory, place);
    return place;
  }

  /** Whether the directory is in the module cache, at a version that one of the user's modules is built with. */
  isRequired(directory: string): boolean {
    const cached = this.cachedModuleAround(directory);
    return cached !== undefined && this.asDependency(cached) !== undefined;
  }

  /** Links are followed, since writing through one changes the copy. */
  ownershipOf(directory: string): Ownership {
    const { fs } = this.files;
    const real = resolveLinks(fs, directory);
    const cache = this.options.environment.GOMODCACHE;
    if (cache && isInFolder(fs.paths, real, resolveLinks(fs, cache))) return 'cached';
    const [nearestVendor] = vendorsAbove(fs, real);
    if (nearestVendor === undefined) return 'own';
    // The user's whole module may lie below a directory that happens to have that name.
    const root = vendorAbove(this.files, real) ? undefined : this.modules.moduleAround(real)?.directory;
    return root === undefined || isInFolder(fs.paths, nearestVendor, root) ? 'vendored' : 'own';
  }

  private findOwnPlace(directory: string): ProjectPlace {
    const { files, modules } = this;
    if (directory === '') return this.placeIn(this.ownProject('', undefined), '');
    // A vendored package may have a go.mod, which `go` does not read.
    const vendor = vendorAbove(files, directory);
    const isOfWork = vendor !== undefined && isVendorOfWork(files, vendor);
    let path = directory;
    let module = isOfWork ? modules.firstModuleOfWork(vendor) : modules.moduleAround(vendor ?? path);
    // A link from outside may lead into a module.
    module ??= modules.moduleAround((path = resolveLinks(files.fs, directory)));
    const place = this.placeIn(this.ownProject(module?.directory ?? directory, module), path);
    return isOfWork ? { ...place, importPath: slashedRelative(files.fs.paths, vendor, directory) } : place;
  }

  private placeIn(project: Project, directory: string): ProjectPlace {
    const relativePath = project.module ? slashedRelative(this.files.fs.paths, project.root, directory) : '';
    return { project, relativePath, importPath: importPathOf(project.module, relativePath) };
  }

  private cachedModuleAround(directory: string): ModuleFile | undefined {
    return cachedModuleAround(this.files, this.options.environment.GOMODCACHE, directory);
  }

  /**
   * The project for a module in the module cache, with the versions, tags and targets of the first project that
   * requires it.
   */
  private asDependency(cached: ModuleFile): Project | undefined {
    const { folder } = this.options;
    if (folder !== undefined && !this.cachedModuleAround(folder)) {
      const module = this.modules.moduleAround(folder) ?? this.modules.firstModuleOfWork(folder);
      if (module) this.ownProject(module.directory, module);
    }
    for (const project of this.ownProjects.values()) {
      const modulePath = project.resolver.modulePathIn?.(cached.directory);
      if (modulePath === undefined) continue;
      const config = { ...project.config, excludes: undefined, overrides: undefined };
      return { ...project, root: cached.directory, module: { ...cached, modulePath }, config };
    }
    return undefined;
  }

  private strayProject(module: ModuleFile): Project {
    const root = module.directory;
    let project = this.strays.get(root);
    if (!project)
      this.strays.set(root, (project = this.newProject(root, module, { modules: [module], work: undefined })));
    return project;
  }

  private ownProject(root: string, module: ModuleFile | undefined): Project {
    let project = this.ownProjects.get(root);
    if (!project) this.ownProjects.set(root, (project = this.newProject(root, module)));
    return project;
  }

  private newProject(root: string, module: ModuleFile | undefined, given?: MainModules): Project {
    const { files, options } = this;
    const { platform, environment, flags } = options;
    const main = given ?? (module ? this.modules.builtWith(module) : { modules: [], work: undefined });
    const { library, toolchain, resolver } = this.resolverFor(module, main);
    const config = root === '' ? NO_CONFIG : readConfig(files, root, options);
    const tags = options.tags ?? config.tags ?? flags.tags ?? [];
    const also = distinctPlatforms(
      options.also ?? config.also ?? [{ goos: platform.goos === 'windows' ? 'windows' : 'linux', goarch: '386' }],
    );
    const cgoPlatform = options.hasCCompiler ? files.fs.host : undefined;
    const { sanitizers } = flags;
    const target = new Target(platform, { tags, sanitizers, also, toolchain, environment, cgoPlatform });
    const subject = module
      ? `Module ${module.modulePath ?? 'with no name'} in ${root}`
      : `No module in ${root || 'a new buffer'}`;
    const targets = [platform, ...also].map(platformName).join(', ');
    const allTags = [...tags, ...sanitizers].join() || 'none';
    files.reporter.log(`${subject}: using ${library.description}; targets ${targets}; tags ${allTags}`);
    const mainDirectories = main.modules.map(({ directory }) => directory);
    return { root, module, mainDirectories, resolver, config, target, also, tags };
  }

  private resolverFor(module: ModuleFile | undefined, main: MainModules): Release & { resolver: ImportResolver } {
    const ownGoroot = module && this.modules.gorootAround(module);
    if (ownGoroot) {
      const library = this.libraries.in(ownGoroot);
      return { library, toolchain: library, resolver: module.modulePath === 'cmd' ? library.commands : library };
    }
    const release = this.libraries.releaseFor(main.work ?? main.modules[0]);
    return { ...release, resolver: new ModuleResolver(this.files, release.library, this.options, main) };
  }
}

function importPathOf(module: ModuleFile | undefined, relativePath: string): string {
  const modulePath = module?.modulePath ?? 'command-line-arguments';
  if (relativePath === '') return modulePath;
  if (modulePath === 'std') return relativePath;
  if (modulePath !== 'cmd' && relativePath.startsWith('vendor/')) return relativePath.slice('vendor/'.length);
  return `${modulePath}/${relativePath}`;
}
