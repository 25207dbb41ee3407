import { applyEdits } from '../edits/edits';
import type { Finding } from '../findings/finding';
import { findingsOf } from '../findings/findings';
import { fixAllEdits } from '../findings/fix-all';
import { functionsPastBudget } from '../flow/flow';
import type { RuleContext } from '../rules/rule';
import type { Analysis } from '../workspace/analysis';
import type { Workspace } from '../workspace/workspace';
import type { Format, Invocation } from './arguments';
import { identitiesOf, reportOf, type PlainFinding } from './plain-finding';
import { rewriteFile } from './rewrite-file';

export interface FileFindings {
  readonly path: string;
  /** Whether `--since` has enums to compare. */
  readonly hasIota: boolean;
  /** After `--fix`, the findings that remain. */
  readonly reports: readonly PlainFinding[];
  /** The functions that were too large for the run-time rules. */
  readonly pastBudget?: readonly string[];
  /** `spared` is for a copy of a dependency that has something to fix. */
  readonly fix: 'written' | 'spared' | 'none';
}

export function checkFile(
  path: string,
  workspace: Workspace,
  { fix, since, format }: Invocation,
  fail: (why: string) => void,
): FileFindings {
  const outcome = fix ? fixFile(path, workspace, fail) : 'none';
  const analysis = workspace.analyze(path);
  const reports = plainFindingsOf(analysis, findingsIn(analysis, workspace), format);
  const hasIota = since !== undefined && analysis.file.text.includes('iota');
  return { path, hasIota, reports, pastBudget: functionsPastBudget(analysis.primary.facts), fix: outcome };
}

export function findingsIn(analysis: Analysis, workspace: Workspace, baseline?: RuleContext['baseline']): Finding[] {
  const { path } = analysis.file;
  const findings = findingsOf(analysis, workspace.configOf(path).rules, baseline);
  // Nobody edits the module cache, so advice on its style is of no use.
  const isCached = findings.length > 0 && workspace.ownershipOf(path) === 'cached';
  return isCached ? findings.filter(({ severity }) => severity !== 'hint') : findings;
}

export function plainFindingsOf({ file }: Analysis, findings: readonly Finding[], format: Format): PlainFinding[] {
  const identities = format === 'sarif' ? identitiesOf(file, findings) : [];
  return findings.map((finding, index) => ({
    ...reportOf(file, finding),
    identity: identities[index],
  }));
}

function fixFile(path: string, workspace: Workspace, fail: (why: string) => void): FileFindings['fix'] {
  const analysis = workspace.analyze(path);
  const edits = fixAllEdits(analysis, workspace.configOf(path).rules);
  if (edits.length === 0) return 'none';
  if (workspace.ownershipOf(path) !== 'own') return 'spared';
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
