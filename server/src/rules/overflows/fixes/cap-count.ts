/** `base << attempt` to `base << min(attempt, 8)`. */
import { wholeValue, withoutParens } from '../../../queries/operands';
import type { BackOff, LateCap } from '../back-offs';
import { excerpt } from '../../../queries/phrases';
import type { Analysis } from '../../../workspace/analysis';
import { holdsRange } from '../../../edits/bounds';
import type { Proposal } from '../../../edits/fix';

/** The count stops at the last step that does not wrap, so no delay that was right changes, whatever the cap becomes. */
export function capCount(analysis: Analysis, { count, delay, cap }: BackOff, late: LateCap): Proposal | undefined {
  const { node } = withoutParens(count);
  const { factor } = late;
  if (factor === undefined) return undefined;
  let last = late.count - 1n;
  while (last >= 0n && !holdsRange(delay.type, { min: 0n, max: factor << last })) last--;
  // Where 32 bits end the count sooner, only a known cap shows that no delay changes on 64 bits.
  const limit = wholeValue(cap) ?? (last === late.count - 1n ? 0n : undefined);
  if (last < 0n || limit === undefined || factor << last < limit) return undefined;
  return {
    title: `Stop ${excerpt(analysis, node)} at ${last}, before the delay wraps`,
    preferred: true,
    write: (draft) => draft.replace(node, `${draft.builtin('min', node)}(${draft.text(node)}, ${last})`),
  };
}
