import { setImmediate } from 'node:timers/promises';
import { expandPatterns, type PatternOptions } from '../workspace/patterns';
import type { Workspace } from '../workspace/workspace';
import type { Invocation } from './arguments';
import { runJob, type BatchCommand, type JobResult } from './jobs';
import { openWorkspace, takeFailures } from './open-workspace';
import { complain } from './output';
import { Progress } from './progress';
import { finishWritesOnSignal } from './rewrite-file';
import { runInThreads, threadsFor } from './threads';
import { collectSeldom } from './v8-flags';

const MAX_FILES_OF_SMALL_RUN = 100;

/** The files that the paths of the command line stand for, in a group for each package. */
export function packagesOf({ operands }: Invocation, workspace: Workspace, options: PatternOptions = {}): string[][] {
  const patterns = operands.length > 0 ? operands : ['./...'];
  const packages = expandPatterns(workspace, patterns, process.cwd(), options);
  if (packages.length === 0) complain(`no Go files for this target in ${patterns.join(' ')}, or all are excluded`);
  return packages;
}

/**
 * Does a command's job on every file of the packages. `consume` gets the results a package at a time, in the same
 * order however many threads work, and returns whether to go on. Failures are named on standard error, and returned.
 */
export async function runBatch<Command extends BatchCommand>(
  command: Command,
  invocation: Invocation,
  consume: (results: JobResult<Command>[]) => Promise<boolean>,
  workspace = openWorkspace(invocation),
  packages: readonly string[][] = packagesOf(invocation, workspace),
): Promise<string[]> {
  const fileCount = packages.reduce((sum, files) => sum + files.length, 0);
  const progress = new Progress(fileCount);

  const failures = new Set<string>();
  function fail(failure: string): void {
    if (failures.has(failure)) return;
    failures.add(failure);
    progress.clear();
    complain(failure);
  }
  takeFailures(workspace).forEach(fail);

  if (invocation.fix) finishWritesOnSignal();
  collectSeldom(fileCount <= MAX_FILES_OF_SMALL_RUN);
  const outcomes = runInThreads({ command, invocation, packages }, invocation.jobs ?? threadsFor(fileCount), (files) =>
    runJob(command, invocation, workspace, files),
  );
  let done = 0;
  for await (const outcome of outcomes) {
    outcome.failures.forEach(fail);
    if (process.stdout.isTTY) progress.clear();
    if (!(await consume(outcome.results))) break;
    progress.advance(packages[done++].length);
    // Yield to the event loop, so that a signal handler can run.
    if (invocation.fix) await setImmediate();
  }
  collectSeldom(false);
  progress.clear();
  return [...failures];
}
