/** Finds the packages of the workspace that a change to one package can reach. */
import { NotArrived, type FileSystem } from '../file-system';
import type { FileStore } from '../files/file-store';
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { ProjectPlace } from '../projects';
import { isHidden } from '../targets/target';

/** The parts of a workspace that the search needs. */
export interface SearchedWorkspace {
  readonly fs: FileSystem;
  readonly store: FileStore;
  placeOf(directory: string): ProjectPlace;
}

interface PlacedFiles {
  readonly folder: Folder;
  readonly place: ProjectPlace;
  readonly files: readonly GoFile[];
}

/**
 * The packages that import this one, directly or through one another, nearest first. While it reads the workspace it
 * yields each directory with no files, so that the caller can pause.
 */
export function* importingFiles(
  around: SearchedWorkspace,
  folder: Folder,
  place: ProjectPlace,
): Generator<PlacedFiles> {
  const importers = new Map<string, Folder[]>();
  for (const directory of directoriesBelow(around.fs, rootsOf(place))) {
    const other = around.store.folder(directory);
    if (other.path === folder.path) continue;
    around.store.demand(other, () => true);
    for (const path of new Set(other.files.flatMap((file) => file.heading.imports))) {
      if (!importers.get(path)?.push(other)) importers.set(path, [other]);
    }
    yield { folder: other, place, files: [] };
  }
  const reached = new Set(importers.get(place.importPath));
  for (const other of reached) {
    const otherPlace = around.placeOf(other.path);
    for (const next of importers.get(otherPlace.importPath) ?? []) reached.add(next);
    yield { folder: other, place: otherPlace, files: other.files };
  }
}

function rootsOf({ project }: ProjectPlace): readonly string[] {
  return project.module ? [project.root, ...project.mainDirectories] : [];
}

/** The directories with Go files. Nested modules count, since they may use the package through a `replace` line. */
function* directoriesBelow(fs: FileSystem, roots: readonly string[]): Generator<string> {
  const directories = new Set(roots);
  for (const directory of directories) {
    try {
      const entries = fs.list(directory);
      for (const { kind, name } of entries) {
        const isLeftOut = isHidden(name) || ['testdata', 'vendor', 'node_modules'].includes(name);
        if (kind === 'directory' && !isLeftOut) directories.add(fs.paths.join(directory, name));
      }
      if (entries.some(({ name }) => name.endsWith('.go'))) yield directory;
    } catch (error) {
      // Go cannot build a directory that cannot be listed either.
      if (error instanceof NotArrived) throw error;
    }
  }
}
