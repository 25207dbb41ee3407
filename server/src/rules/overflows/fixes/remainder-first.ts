/** `int(hash) % n` to `int(hash % uint32(n))`. */
import type { Fact } from '../../../check/facts';
import type { Proposal } from '../../../edits/fix';
import { wholeValue, withoutParens } from '../../../check/operands';
import { isUntyped } from '../../../types/basic';
import type { Site } from '../sites';

export function remainderFirst({ fact }: Site, remainder: Fact): Proposal | undefined {
  const [type, hash] = fact.operands;
  const [dividend, divisor] = remainder.operands;
  if (withoutParens(dividend) !== fact || (wholeValue(divisor) ?? 1n) <= 0n) return undefined;
  return {
    title: 'Take the remainder before the conversion',
    preferred: true,
    write(draft) {
      const count = draft.text(withoutParens(divisor).node);
      const modulus = isUntyped(divisor.type)
        ? draft.text(divisor.node)
        : `${draft.type(hash.type, fact.node)}(${count})`;
      draft.replace(remainder.node, `${draft.text(type.node)}(${draft.operand(hash.node, '%')} % ${modulus})`);
    },
  };
}
