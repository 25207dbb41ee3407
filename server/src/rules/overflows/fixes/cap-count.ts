/** `base << attempt` to `base << min(attempt, 8)`. */
import { wholeValue, withoutParens } from '../../../queries/operands';
import type { BackOff, LateCap } from '../back-offs';
import { excerpt } from '../../../queries/phrases';
import type { Analysis } from '../../../workspace/analysis';
import type { Proposal } from '../../../edits/fix';

/** The count stops at the last step that does not wrap, so no delay that was right changes, whatever the cap becomes. */
export function capCount(analysis: Analysis, { count, cap }: BackOff, late: LateCap): Proposal | undefined {
  const { node } = withoutParens(count);
  const last = late.count - 1n;
  if (late.factor === undefined || last < 0n || late.factor << last < (wholeValue(cap) ?? 0n)) return undefined;
  return {
    title: `Stop ${excerpt(analysis, node)} at ${last}, before the delay wraps`,
    preferred: true,
    write: (draft) => draft.replace(node, `${draft.builtin('min', node)}(${draft.text(node)}, ${last})`),
  };
}
