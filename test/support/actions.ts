/** Code actions and refactorings with their edits, worked out at once. */
import type { Edit } from '../../server/src/edits/edits';
import { finishFixes } from '../../server/src/edits/finish';
import type { Fix } from '../../server/src/edits/fix';
import { listActions, type ListedAction } from '../../server/src/features/code-actions';
import type { Finding } from '../../server/src/findings/finding';
import { refactoringProposals } from '../../server/src/rules/refactorings';
import type { Severities } from '../../server/src/rules/severity';
import type { Span } from '../../server/src/syntax/ast';
import { finish } from '../../server/src/syntax/steps';
import type { Analysis } from '../../server/src/workspace/analysis';

export interface CodeAction extends ListedAction {
  readonly edits: readonly Edit[];
}

/** Every action at a place with its edits, as a user's own request gets them. */
export function codeActionsIn(
  analysis: Analysis,
  findings: readonly Finding[],
  span: Span,
  only?: readonly string[],
  severities?: Severities,
): CodeAction[] {
  const actions = finish(listActions({ analysis, findings, span, only, severities }));
  return actions.filter((action): action is CodeAction => action.edits !== undefined);
}

export function refactoringsAt(analysis: Analysis, span: Span): Fix[] {
  return finishFixes(analysis, refactoringProposals(analysis, span));
}
