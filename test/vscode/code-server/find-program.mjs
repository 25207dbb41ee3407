import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of `names` on PATH or in `extraFolders`. */
export function findProgram(description, names, extraFolders = []) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...extraFolders];
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
  if (!found) throw new Error(`This needs ${description}, but ${names.join(' or ')} is not on PATH.`);
  return found;
}
