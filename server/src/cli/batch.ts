import { expandPatterns, type PatternOptions } from '../workspace/patterns';
import type { Invocation } from './arguments';
import { runJob, type BatchCommand, type JobResult } from './jobs';
import { openWorkspace, takeFailures } from './open-workspace';
import { complain } from './output';
import { Progress } from './progress';
import { threadsFor, runInThreads } from './threads';

/**
 * Does a command's job on every file that the paths name. `consume` gets the results a package at a time, in the same
 * order however many threads work, and returns whether to go on. Failures are named on standard error, and returned.
 */
export async function runBatch<Command extends BatchCommand>(
  command: Command,
  invocation: Invocation,
  consume: (results: JobResult<Command>[]) => Promise<boolean>,
  workspace = openWorkspace(invocation),
  options: PatternOptions = {},
): Promise<string[]> {
  const patterns = invocation.operands.length > 0 ? invocation.operands : ['./...'];
  const packages = expandPatterns(workspace, patterns, process.cwd(), options);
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
  if (fileCount === 0) complain(`no Go files for this target in ${patterns.join(' ')}`);

  const outcomes = runInThreads({ command, invocation, packages }, invocation.jobs ?? threadsFor(fileCount), (files) =>
    runJob(command, invocation, workspace, files),
  );
  let done = 0;
  for await (const outcome of outcomes) {
    outcome.failures.forEach(fail);
    if (process.stdout.isTTY) progress.clear();
    if (!(await consume(outcome.results))) break;
    progress.advance(packages[done++].length);
  }
  progress.clear();
  return [...failures];
}
