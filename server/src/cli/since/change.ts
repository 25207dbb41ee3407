import type { Workspace } from '../../workspace/workspace';

/** The code as it was and as it is. Paths are absolute, and without links. */
export interface Change {
  /** The top folder of all that has an earlier version. */
  readonly root: string;
  readonly then: Workspace;
  readonly now: Workspace;
  /** The earlier Go files, module files and settings that have since been edited or removed. */
  readonly changedFiles: ReadonlySet<string>;
}

export function existsIn(workspace: Workspace, file: string): boolean {
  return workspace.fs.status(file)?.kind === 'file';
}

/** Whether today's file has been edited or added. */
export function differs({ then, changedFiles }: Change, file: string): boolean {
  return changedFiles.has(file) || !existsIn(then, file);
}
