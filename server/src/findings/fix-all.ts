import { finish } from '../syntax/steps';
import type { Analysis } from '../workspace/analysis';
import type { Code } from '../rules/rule';
import type { Severities } from '../rules/severity';
import type { Edit } from '../edits/edits';
import { findingsOf } from './findings';
import type { Draft } from '../edits/draft';
import { draftOf, finishDrafts, type Outcome } from '../edits/finish';

/** The codes whose fixes can keep meaning. Computing the proposals of other codes would be wasted time. */
const HARMLESS_CODES: readonly Code[] = ['use-math-constant'];

/** The edits that apply every fix that keeps values and types. The result is checked once, not once for each fix. */
export function fixAllEdits(analysis: Analysis, severities?: Severities): Edit[] {
  const drafts: Draft[] = [];
  let reached = -1;
  // Force this rule on, so that a hint is dropped where another target rejects the code.
  for (const finding of findingsOf(analysis, { ...severities, 'overflow-on-target': 'warning' })) {
    if (!HARMLESS_CODES.includes(finding.code)) continue;
    const proposal = finding.proposals().find(({ keepsMeaning }) => keepsMeaning);
    const draft = proposal && draftOf(analysis, proposal);
    if (!draft || draft.edits.some(({ start }) => start < reached)) continue;
    drafts.push(draft);
    reached = draft.edits.reduce((last, { end }) => Math.max(last, end), reached);
  }
  if (drafts.length === 0) return [];
  const outcome = finishAll(analysis, drafts) ?? finishAll(analysis, soundAmong(analysis, drafts));
  return outcome?.edits ?? [];
}

/** Bisects drafts that fail together, to find those that can be applied. */
function soundAmong(analysis: Analysis, drafts: readonly Draft[]): Draft[] {
  if (drafts.length === 1) return [];
  const middle = drafts.length >> 1;
  const halves = [drafts.slice(0, middle), drafts.slice(middle)];
  return halves.flatMap((half) => (finishAll(analysis, half) ? half : soundAmong(analysis, half)));
}

/** Applies the drafts unless they need a warning, since fix-all has no title to show it in. */
function finishAll(analysis: Analysis, drafts: readonly Draft[]): Outcome | undefined {
  const outcome = finish(finishDrafts(analysis, drafts));
  return outcome?.caveats.length === 0 ? outcome : undefined;
}
