import type { Severities } from '../rules/severity';
import type { Edit } from '../fixes/edits';
import type { Finding } from '../findings/finding';
import { fixAllEdits } from '../findings/fix-all';
import { refactoringsAt } from '../fixes/refactorings';
import type { Span } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';

export interface CodeAction {
  readonly title: string;
  readonly kind: 'quickfix' | 'refactor.rewrite' | 'source.fixAll.constlens';
  readonly edits: readonly Edit[];
  /** The one to apply with a single key. */
  readonly preferred: boolean;
  readonly finding?: Finding;
}

/** Each fix costs a check, so a selection of a whole file gets those of its first findings only. */
const MAX_FINDINGS = 10;

/** `only` lists kinds, each of which covers those below it. Fixing the whole file is offered only where it is asked for. */
export function codeActionsIn(
  analysis: Analysis,
  findings: readonly Finding[],
  span: Span,
  only?: readonly string[],
  severities?: Severities,
): CodeAction[] {
  const isAsked = (kind: CodeAction['kind']): boolean | undefined =>
    only?.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`));
  const fixes = isAsked('quickfix') === false ? [] : quickFixes(findings, span);
  const offered = new Set(fixes.map(({ edits }) => JSON.stringify(edits)));
  const refactorings = (isAsked('refactor.rewrite') === false ? [] : refactoringsAt(analysis, span))
    .filter(({ edits }) => !offered.has(JSON.stringify(edits)))
    .map(({ title, edits }): CodeAction => ({ title, kind: 'refactor.rewrite', edits, preferred: false }));
  return [...fixes, ...refactorings, ...(isAsked('source.fixAll.constlens') ? fixAll(analysis, severities) : [])];
}

function quickFixes(findings: readonly Finding[], span: Span): CodeAction[] {
  const seen = new Set<string>();
  const actions: CodeAction[] = [];
  const silencers: CodeAction[] = [];
  for (const finding of findings
    .filter(({ start, end }) => start <= span.end && span.start <= end)
    .slice(0, MAX_FINDINGS)) {
    finding.fixes().forEach(({ title, edits, silences }, index) => {
      // Several rows of an enum have one fix between them.
      const key = JSON.stringify(edits);
      if (seen.has(key)) return;
      seen.add(key);
      (silences ? silencers : actions).push({
        title,
        kind: 'quickfix',
        edits,
        preferred: index === 0 && !silences,
        finding,
      });
    });
  }
  return [...actions, ...silencers];
}

function fixAll(analysis: Analysis, severities: Severities | undefined): CodeAction[] {
  const edits = fixAllEdits(analysis, severities);
  const title = 'Apply all ConstLens fixes that keep values and types';
  return edits.length > 0 ? [{ title, kind: 'source.fixAll.constlens', edits, preferred: false }] : [];
}
