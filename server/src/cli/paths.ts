import path from 'node:path';

/** Relative to the current folder for a file inside it, and otherwise absolute. */
export function shownPath(file: string): string {
  return pathInside(process.cwd(), file) ?? file;
}

/** The relative path of `file`, or undefined if it lies outside `folder`. */
export function pathInside(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  return path.isAbsolute(relative) || relative.split(path.sep)[0] === '..' ? undefined : relative;
}
