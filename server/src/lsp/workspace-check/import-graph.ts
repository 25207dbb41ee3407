import type { Steps } from '../../syntax/steps';
import { isImportPath } from '../../workspace/modules/import-resolver';
import type { Session } from '../session';

/** Which of the user's directories import which, so that a change is followed only as far as it can reach. */
export class ImportGraph {
  private readonly imported = new Map<string, ReadonlySet<string>>();

  /** Reads a directory's imports, and those of the directories that they lead to and that are not yet known. */
  *read(session: Session, start: string): Steps<void> {
    // A directory that is excluded from checking still passes a change on.
    const pending = new Set([start]);
    const read = new Map<string, ReadonlySet<string>>();
    for (const directory of pending) {
      const imported = ownImportsOf(session, directory);
      read.set(directory, imported);
      for (const other of imported) if (!this.imported.has(other)) pending.add(other);
      yield;
    }
    for (const [directory, imported] of read) this.imported.set(directory, imported);
  }

  /** These directories, and all that import one of them, directly or through others. */
  reachedFrom(directories: Iterable<string>): Set<string> {
    const importers = new Map<string, string[]>();
    for (const [importer, imported] of this.imported) {
      for (const directory of imported)
        if (!importers.get(directory)?.push(importer)) importers.set(directory, [importer]);
    }
    const reached = new Set(directories);
    for (const directory of reached) for (const importer of importers.get(directory) ?? []) reached.add(importer);
    return reached;
  }
}

function ownImportsOf(session: Session, directory: string): Set<string> {
  const { workspace } = session.folderOf(directory);
  const { resolver } = workspace.projectIn(directory);
  const importPaths = new Set(workspace.folderAt(directory).files.flatMap((file) => file.heading.imports));
  const directories = [...importPaths].filter(isImportPath).flatMap((importPath) => {
    const found = resolver.locate(importPath, (other) => workspace.folderAt(other));
    return 'reason' in found ? [] : found.folder.path;
  });
  const isOwn = (path: string): boolean =>
    session.folders.holds(path) && workspace.ownershipOf(workspace.fs.paths.join(path, 'any.go')) === 'own';
  return new Set(directories.filter(isOwn));
}
