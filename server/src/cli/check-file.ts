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
  /** `spared` is for a copy of a dependency that has something to fix. */
  readonly fix: 'written' | 'spared' | 'none';
}

export function checkFile(
  path: string,
  workspace: Workspace,
  { fix }: Invocation,
  fail: (why: string) => void,
): FileFindings {
  const outcome = fix ? fixFile(path, workspace, fail) : 'none';
  const analysis = workspace.analyze(path);
  let findings = findingsOf(analysis, workspace.configOf(path).rules);
  // Nobody edits the module cache, so advice on its style is of no use.
  if (findings.length > 0 && workspace.sourceOf(path) === 'cached')
    findings = findings.filter(({ severity }) => severity !== 'hint');
  return { reports: findings.map((finding) => reportOf(analysis.file, finding)), fix: outcome };
}

function fixFile(path: string, workspace: Workspace, fail: (why: string) => void): FileFindings['fix'] {
  const analysis = workspace.analyze(path);
  const edits = fixAllEdits(analysis, workspace.configOf(path).rules);
  if (edits.length === 0) return 'none';
  if (workspace.sourceOf(path) !== 'own') return 'spared';
  const { text } = analysis.file;
  const fixedText = applyEdits(text, edits);
  try {
    rewriteFile(path, text, fixedText);
    return 'written';
  } catch (error) {
    fail(`not fixed: ${(error as Error).message}`);
    return 'none';
  } finally {
    workspace.fileChanged(path);
  }
}
