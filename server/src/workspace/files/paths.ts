import type { FileSystem, Paths } from '../file-system';

/** One spelling for each absolute path. VS Code writes a drive letter in lower case, and Windows in upper case. */
export function normalizePath(paths: Paths, path: string): string {
  if (!paths.isAbsolute(path)) return path;
  return paths.resolve(path).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** Whether a normalised path is the directory itself, or lies below it. */
export function isInFolder(paths: Paths, path: string, directory: string): boolean {
  if (!path.startsWith(directory)) return false;
  return path.length === directory.length || path[directory.length] === paths.sep || directory.endsWith(paths.sep);
}

/** The path itself, and each directory above it up to the root. */
export function* pathsUpFrom(paths: Paths, path: string): Generator<string> {
  for (let current = path, previous = ''; current !== previous; current = paths.dirname(current)) {
    yield current;
    previous = current;
  }
}

/** The way from a directory down to a path, with forward slashes. */
export function slashedRelative(paths: Paths, directory: string, path: string): string {
  return paths.relative(directory, path).replaceAll(paths.sep, '/');
}

/** Resolves the links in the part of a path that exists, so that it also works for an unsaved file. */
export function resolveLinks(fs: FileSystem, path: string): string {
  for (const ancestor of pathsUpFrom(fs.paths, path)) {
    const real = fs.realPath(ancestor);
    if (real !== undefined) return normalizePath(fs.paths, fs.paths.join(real, path.slice(ancestor.length)));
  }
  return path;
}
