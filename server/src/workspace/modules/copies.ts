/** Where `go` keeps copies of other people's modules: the module cache, and vendor directories. */
import type { FileSystem } from '../file-system';
import { isInFolder, normalizePath, pathsUpFrom, slashedRelative } from '../files/paths';
import type { ProjectFiles } from '../files/project-files';
import { emptyModuleFile, readModuleFile, type ModuleFile } from './module-file';

/** The module in the cache that holds a directory. Its go.mod may be missing, or name another path. */
export function cachedModuleAround(
  files: ProjectFiles,
  cache: string | undefined,
  directory: string,
): ModuleFile | undefined {
  const { paths } = files.fs;
  if (cache === undefined || !isInFolder(paths, directory, cache)) return undefined;
  const [name, escapedPath] = /^([^@]+)@[^/]+/.exec(slashedRelative(paths, cache, directory)) ?? [];
  if (!name || escapedPath === 'golang.org/toolchain') return undefined;
  const root = normalizePath(paths, paths.join(cache, name));
  const file = readModuleFile(files, paths.join(root, 'go.mod'), false) ?? emptyModuleFile(root);
  return {
    ...file,
    modulePath: file.modulePath ?? escapedPath.replace(/!(.)/g, (_, letter: string) => letter.toUpperCase()),
    // Directory replacements point outside the module, so they were not downloaded with it.
    replacements: file.replacements.filter(({ by }) => !('directory' in by)),
  };
}

/** The directory above this one that `go mod vendor` or `go work vendor` has filled. */
export function vendorAbove(files: ProjectFiles, directory: string): string | undefined {
  const { paths } = files.fs;
  return vendorsAbove(files.fs, directory).findLast(
    (vendor) => files.read(paths.join(vendor, 'modules.txt')) !== undefined,
  );
}

/** The directories named `vendor` above this one, from the nearest. */
export function vendorsAbove({ paths }: FileSystem, directory: string): string[] {
  if (!directory.includes('vendor')) return [];
  return [...pathsUpFrom(paths, paths.dirname(directory))].filter((path) => paths.basename(path) === 'vendor');
}

/** `go work vendor` and `go mod vendor` may write to the same place, and each serves only its own mode. */
export function isVendorOfWork(files: ProjectFiles, vendor: string): boolean {
  return files.read(files.fs.paths.join(vendor, 'modules.txt'))?.startsWith('## workspace') ?? false;
}
