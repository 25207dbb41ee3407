/** Limits an operand before the operation that would wrap. */
import type { Fact } from '../../../check/facts';
import { holdsRange } from '../../../edits/bounds';
import type { Proposal } from '../../../edits/fix';
import { earlyReturn } from '../../../edits/guards/early-return';
import { finalType } from '../../../flow/domain/number-types';
import { mayHaveEffects, wholeValue, withoutParens } from '../../../check/operands';
import { excerpt } from '../../../queries/phrases';
import type { Analysis } from '../../../workspace/analysis';
import type { BackOff } from '../arithmetic/back-offs';
import { operandFact, type Wrap } from '../arithmetic/wraps';
import { isConverted } from '../evidence';
import { withoutConversions } from '../integers';
import type { Site } from '../sites';
import { writeLimit } from './type-limits';

/** `base << attempt` to `base << min(attempt, 8)`. No delay that was right changes, whatever the cap becomes. */
export function capCount(analysis: Analysis, { count, delay, cap, factor, firstWrap }: BackOff): Proposal | undefined {
  const { node } = withoutParens(count);
  if (factor === undefined) return undefined;
  let last = firstWrap - 1n;
  while (last >= 0n && !holdsRange(finalType(delay), { min: 0n, max: factor << last })) last--;
  // Where 32 bits end the count sooner, only a known cap shows that no delay changes on 64 bits.
  const limit = wholeValue(cap) ?? (last === firstWrap - 1n ? 0n : undefined);
  if (last < 0n || limit === undefined || factor << last < limit) return undefined;
  return {
    title: `Limit ${excerpt(analysis, node)} to ${last}, so that the delay cannot wrap`,
    preferred: true,
    write: (draft) => draft.replace(node, `${draft.builtin('min', node)}(${draft.text(node)}, ${last})`),
  };
}

/** `time.Duration(n) * time.Hour` to `min(time.Duration(n), math.MaxInt64/time.Hour) * time.Hour`. */
export function capFactor(site: Site, { step, basic, number }: Wrap, index: number): Proposal | undefined {
  const [count, unit] = [operandFact(site, step, index), operandFact(site, step, 1 - index)];
  // A conversion that has wrapped already would get past the cap.
  if (step.operator !== '*' || step.update || !unit.value || isConverted(number.operands[index])) return undefined;
  return {
    title: `Cap ${site.code(withoutConversions(count))} at the most that the product can hold`,
    write(draft) {
      const divisor = unit.node.kind === 'Binary' ? `(${draft.text(unit.node)})` : draft.text(unit.node);
      const most = `${writeLimit(draft, basic, 'max', count.node)}/${divisor}`;
      draft.replace(
        count.node,
        `${draft.builtin('min', count.node)}(${draft.text(withoutParens(count).node)}, ${most})`,
      );
    },
  };
}

/** `max(1, n-50)` to `max(n, 51) - 50`. */
export function raiseBeforeSubtracting(site: Site, use: Fact): Proposal | undefined {
  const call = use.parent;
  const [left, right] = site.fact.operands;
  const floor = call?.operands.slice(1).find((operand) => operand !== use);
  if (!call || !floor || withoutParens(use) !== site.fact || mayHaveEffects(right)) return undefined;
  const [least, amount] = [wholeValue(floor), right.node.kind === 'Literal' ? wholeValue(right) : undefined];
  // The sum of the floor and a variable could wrap too.
  if (least !== 0n && !right.value) return undefined;
  return {
    title: `Raise ${site.code(left)} before the subtraction`,
    preferred: true,
    write(draft) {
      const taken = draft.text(right.node);
      const sum =
        least === 0n
          ? taken
          : amount !== undefined && least !== undefined
            ? String(amount + least)
            : `${taken}+${draft.text(floor.node)}`;
      draft.replace(call.node, `${draft.text(call.operands[0].node)}(${draft.text(left.node)}, ${sum}) - ${taken}`);
    },
  };
}

/** An early return where a decoded length is less than its header. */
export function guardDifference(site: Site, { step }: Wrap): Proposal | undefined {
  const [length, header] = step.fact.operands;
  if (mayHaveEffects(header)) return undefined;
  return earlyReturn(site.analysis, {
    number: length,
    reads: [header],
    when: `${site.code(length)} < ${site.code(header)}`,
    complaint: 'is too small',
    condition: (value, draft) => `${value} < ${draft.text(header.node)}`,
  });
}
