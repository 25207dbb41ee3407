import path from 'node:path';
import type { PatternOptions } from '../../workspace/patterns';
import type { Workspace } from '../../workspace/workspace';
import type { Invocation } from '../arguments';
import { runBatch } from '../batch';
import type { FileFindings } from '../check-file';
import { complain } from '../output';
import { NewFindings } from './new-findings';
import { GitRevision } from './revision';

/** Like `runBatch`, but `consume` gets only new findings, and all at the end: a finding may have moved anywhere. */
export async function runSince(
  since: string,
  invocation: Invocation,
  consume: (files: FileFindings[]) => Promise<boolean>,
  workspace: Workspace,
  options: PatternOptions,
): Promise<string[]> {
  const start = path.resolve((invocation.operands[0] ?? '.').replace(/(^|[/\\])\.\.\.$/, '$1'));
  const revision = new GitRevision(since, start.endsWith('.go') ? path.dirname(start) : start, workspace.fs);
  const packages: FileFindings[][] = [];
  const collect = (files: FileFindings[]): Promise<boolean> => Promise.resolve(packages.push(files) > 0);
  const failures = await runBatch('check', invocation, collect, workspace, options);

  // Another thread may have fixed a file that this one has read.
  workspace.trim();
  const news = new NewFindings(revision, workspace);
  const files = news.among(packages.flat());
  news.failures.forEach(complain);
  await consume(files);
  return failures.concat(news.failures);
}
