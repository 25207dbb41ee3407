import { applyEdits } from '../fixes/edits';
import { findingsOf } from '../findings/findings';
import { fixAllEdits } from '../findings/fix-all';
import type { Workspace } from '../workspace/workspace';
import type { Invocation } from './arguments';
import { reportOf, type PlainFinding } from './plain-finding';
import { rewriteFile } from './rewrite-file';

export interface FileFindings {
  /** After `--fix`, the findings that remain. */
  readonly reports: readonly PlainFinding[];
  readonly fixed: boolean;
}

export function checkFile(
  path: string,
  workspace: Workspace,
  { fix }: Invocation,
  fail: (why: string) => void,
): FileFindings {
  const fixed = fix && fixFile(path, workspace, fail);
  const analysis = workspace.analyze(path);
  const findings = findingsOf(analysis, workspace.configOf(path).rules);
  return { reports: findings.map((finding) => reportOf(analysis.file, finding)), fixed };
}

function fixFile(path: string, workspace: Workspace, fail: (why: string) => void): boolean {
  const analysis = workspace.analyze(path);
  const edits = fixAllEdits(analysis, workspace.configOf(path).rules);
  if (edits.length === 0) return false;
  const { text } = analysis.file;
  const fixedText = applyEdits(text, edits);
  try {
    rewriteFile(path, text, fixedText);
    return true;
  } catch (error) {
    fail(`not fixed: ${(error as Error).message}`);
    return false;
  } finally {
    workspace.fileChanged(path);
  }
}
