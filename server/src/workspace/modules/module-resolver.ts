import { pathsUpFrom } from '../files/paths';
import type { ProjectFiles } from '../files/project-files';
import { mayBeInLibrary, type Library } from '../library/library';
import type { WorkspaceOptions } from '../options';
import { isVendorOfWork } from './copies';
import { Dependencies, type Dependency } from './dependencies';
import type { FolderOpener, ImportResolver, Location, NotFound } from './import-resolver';
import type { ModuleFile } from './module-file';
import type { MainModules } from './own-modules';

/** From this release on, a vendor directory is used without being asked for. */
const VENDOR_BY_DEFAULT_SINCE = 14;

/** Resolves imports for one module, for the modules of a go.work, or with no module at all. */
export class ModuleResolver implements ImportResolver {
  readonly id: string;
  readonly isLibrary = false;
  private readonly dependencies: Dependencies;
  /** The go.work or go.mod that a vendor directory would stand beside. */
  private readonly top: ModuleFile | undefined;

  constructor(
    private readonly files: ProjectFiles,
    private readonly library: Library,
    private readonly options: WorkspaceOptions,
    private readonly main: MainModules,
  ) {
    this.top = main.work ?? main.modules[0];
    this.id = `${main.work ? 'work' : 'module'} ${this.top?.directory ?? ''}`;
    this.dependencies = new Dependencies(files, main, options);
  }

  modulePathIn(directory: string): string | undefined {
    return this.dependencies.modulePathIn(directory);
  }

  locate(importPath: string, open: FolderOpener): Location | NotFound {
    const inLibrary = mayBeInLibrary(importPath) ? this.library.locate(importPath, open) : undefined;
    if (inLibrary && 'folder' in inLibrary) return inLibrary;
    const reasons: string[] = [];
    for (const directory of this.candidates(importPath, reasons)) {
      const folder = open(directory);
      if (folder.files.length > 0) return { folder, importPath, resolver: this };
    }
    const fallback = this.top ? 'no required module provides it' : 'the file is outside any module';
    return { reason: reasons[0] ?? inLibrary?.reason ?? fallback };
  }

  /** The directories that may hold the package, best first. Adds to `reasons` why each might not. */
  private *candidates(importPath: string, reasons: string[]): Generator<string> {
    const { paths } = this.files.fs;
    const vendor = this.vendorDirectory();
    const prefersVendor =
      this.options.flags.mod === 'vendor' || (this.top?.goMinorVersion ?? 0) >= VENDOR_BY_DEFAULT_SINCE;
    let vendored = vendor && paths.join(vendor, importPath);
    let required: { modulePath: string; dependency: Dependency; rest: string } | undefined;
    for (const modulePath of prefixesOf(importPath)) {
      const rest = importPath.slice(modulePath.length);
      const main = this.main.modules.find((module) => module.modulePath === modulePath);
      if (main) {
        const directory = paths.join(main.directory, rest);
        const nested = this.nestedModuleAt(directory, main.directory);
        if (nested === undefined) yield directory;
        reasons.push(nested ? `${nested} is a module of its own` : `${directory} has no Go files`);
        continue;
      }
      const dependency = this.dependencies.find(modulePath);
      if (!dependency) continue;
      if (vendored && prefersVendor) {
        yield vendored;
        vendored = undefined;
      }
      const directory = dependency.directory && paths.join(dependency.directory, rest);
      if (directory) yield directory;
      required ??= { modulePath, dependency, rest };
      reasons.push(
        `${modulePath} ${dependency.version} has no Go files in ${directory ?? 'the module cache'}: is it downloaded?`,
      );
    }
    if (vendored) yield vendored;
    const standIn = required && this.standInFor(required.modulePath, required.dependency, required.rest);
    if (standIn) yield standIn;
  }

  private standInFor(path: string, { version, directory }: Dependency, rest: string): string | undefined {
    if (!this.options.standIn || (directory && this.files.fs.status(directory))) return undefined;
    return this.options.standIn({ path, version }, rest, this.main.modules[0].directory);
  }

  private vendorDirectory(): string | undefined {
    const mode = this.options.flags.mod;
    if (!this.top || mode === 'mod' || mode === 'readonly') return undefined;
    const directory = this.files.fs.paths.join(this.top.directory, 'vendor');
    return isVendorOfWork(this.files, directory) === (this.main.work !== undefined) ? directory : undefined;
  }

  private nestedModuleAt(directory: string, root: string): string | undefined {
    const { paths } = this.files.fs;
    for (const ancestor of pathsUpFrom(paths, directory)) {
      if (ancestor === root) break;
      if (this.files.read(paths.join(ancestor, 'go.mod')) !== undefined) return ancestor;
    }
    return undefined;
  }
}

/** The module paths that could provide a package, longest first. */
function prefixesOf(importPath: string): string[] {
  const elements = importPath.split('/');
  return elements.map((_, dropped) => elements.slice(0, elements.length - dropped).join('/'));
}
