import type { Folder } from '../files/folder';

/** A package's files, its path, and the way to the packages that it imports. */
export interface Location {
  readonly folder: Folder;
  readonly importPath: string;
  readonly resolver: ImportResolver;
}

export interface NotFound {
  readonly reason: string;
}

/** Gives a directory's Go files, and notes that the importer depends on them, even if there are none. */
export type FolderOpener = (directory: string) => Folder;

export interface ImportResolver {
  /** Equal for resolvers that give the same answers. */
  readonly id: string;
  readonly isLibrary: boolean;
  locate(importPath: string, open: FolderOpener): Location | NotFound;
  /** The path of the required module whose files are in this directory. */
  modulePathIn?(directory: string): string | undefined;
}

/** Letters, digits and a few marks between slashes: nothing that could lead out of the directory that is searched. */
const IMPORT_PATH = /^(?!.*(^|\/)\.*(\/|$))[\p{L}\p{Nd}_.~+/-]+$/u;

export function isImportPath(path: string): boolean {
  return IMPORT_PATH.test(path);
}
