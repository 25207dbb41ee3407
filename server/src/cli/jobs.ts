/** What `check` and `list` do with one package, on whichever thread. */
import { FileError } from '../workspace/errors';
import type { Workspace } from '../workspace/workspace';
import type { Invocation } from './arguments';
import { checkFile, type FileFindings } from './check-file';
import { listFile } from './list-file';
import { takeFailures } from './open-workspace';
import { shownPath } from './paths';

interface Results {
  check: FileFindings;
  list: string;
}

export type BatchCommand = keyof Results;
export type JobResult<Command extends BatchCommand> = Results[Command];

/** Plain data, so that a worker thread can send it. */
export interface JobOutcome<Result> {
  /** One for each file that could be done. */
  readonly results: Result[];
  readonly failures: string[];
}

/** `fail` is for a fault after which there is still a result. */
type Job<Result> = (path: string, workspace: Workspace, invocation: Invocation, fail: (why: string) => void) => Result;

const JOBS: { [Command in BatchCommand]: Job<Results[Command]> } = { check: checkFile, list: listFile };

/** A fault in one file does not lose the others. */
export function runJob<Command extends BatchCommand>(
  command: Command,
  invocation: Invocation,
  workspace: Workspace,
  files: readonly string[],
): JobOutcome<JobResult<Command>> {
  const results: JobResult<Command>[] = [];
  const failures: string[] = [];
  for (const path of files) {
    const fail = (why: string): void => void failures.push(`${shownPath(path)}: ${why}`);
    try {
      results.push(JOBS[command](path, workspace, invocation, fail));
      workspace.release(path);
    } catch (error) {
      fail(error instanceof FileError ? error.reason : `internal error: ${describeFault(error)}`);
      // The error may have left shared facts half built, so evict them.
      if (!(error instanceof FileError)) workspace.trim();
    }
  }
  return { results, failures: failures.concat(takeFailures(workspace)) };
}

/** The message and the innermost frame, which is what a bug report needs. */
function describeFault(error: unknown): string {
  const frame = error instanceof Error ? /^\s+(at .*)$/m.exec(error.stack ?? '')?.[1] : undefined;
  return frame ? `${error} ${frame}` : String(error);
}
