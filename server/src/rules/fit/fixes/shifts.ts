/** Remedies for a shift that the compiler rejects. */
import type { Fact } from '../../../check/facts';
import { FileFacts } from '../../../check/file-facts';
import { ancestorsOf } from '../../../queries/destination';
import { convertedOperand, isNegation, operatorOf, parentOf, wholeValue, withoutParens } from '../../../check/operands';
import { excerpt } from '../../../queries/phrases';
import { unparen } from '../../../syntax/walk';
import { BASIC, isUntyped } from '../../../types/basic';
import { identical } from '../../../types/identity';
import type { Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import { abs, bitLength } from '../../../values/bits';
import type { Analysis } from '../../../workspace/analysis';
import { applyEdits } from '../../../edits/edits';
import type { Proposal } from '../../../edits/fix';
import { languageHas } from '../../../edits/versions';
import { boundsOf } from '../../../edits/bounds';
import { conversionCode, writeConversion } from './convert';

/** `x << -3` to `x >> 3`. */
export function reverseShift(count: Fact, facts: FileFacts): Proposal | undefined {
  const negation = withoutParens(count);
  const shift = count.parent?.node ?? ancestorsOf(count.node, facts).at(0);
  if ((shift?.kind !== 'Binary' && shift?.kind !== 'OpAssignment') || !isNegation(negation)) return undefined;
  // `1 << -3` stands for a fraction, and `1 >> 3` is 0.
  if (shift.operator === '<<' && count.parent?.operands[0].value) return undefined;
  const amount = negation.operands[0].node;
  const [operator, side] = shift.operator === '<<' ? ['>>', 'right'] : ['<<', 'left'];
  return {
    title: `Shift ${side} by ${excerpt(facts, amount)} instead`,
    write(draft) {
      draft.edit({ start: shift.operatorStart, end: shift.operatorStart + 2 }, operator);
      draft.replace(negation.node, draft.text(amount));
    },
  };
}

/** `x << math.Floor(f)` to `x << int(math.Floor(f))`. */
export function convertCount(count: Fact, analysis: Analysis): Proposal | undefined {
  if (count.value || basicOf(count.type)?.category !== 'float') return undefined;
  const type = languageHas(analysis, 'signed shift counts') ? BASIC.int : BASIC.uint;
  return {
    title: `Convert the count to ${type.name}, which drops its fraction`,
    write: (draft) => writeConversion(draft, count.node, type),
  };
}

/** For a shifted float, or a constant such as the 1 of `float64(1 << n)` that its context makes one. */
export function shiftOfFloat(shifted: Fact, type: Type, analysis: Analysis): (Proposal | undefined)[] {
  const shift = shifted.parent;
  if (!shift || basicOf(type)?.category !== 'float') return [];
  const count = shift.operands[1];
  if (count.value) return [multiplyByPower(shift)];
  const inIntegers = shiftInIntegers(shift, type, analysis);
  // Leave out Ldexp if the integer shift is safe: it goes right, or its result is proven to fit.
  return inIntegers?.preferred ? [inIntegers] : [useLdexp(shift, type), inIntegers];
}

/** `f << 3` to `f * (1 << 3)`. */
function multiplyByPower({ node, operands: [shifted, count] }: Fact): Proposal {
  const isLeft = node.kind === 'Binary' && node.operator === '<<';
  return {
    title: `${isLeft ? 'Multiply' : 'Divide'} by the power of two instead`,
    preferred: isLeft,
    write: (draft) =>
      draft.replace(node, `${draft.operand(shifted.node, '*')} ${isLeft ? '*' : '/'} (1 << ${draft.text(count.node)})`),
  };
}

/** `float64(1 << n)` to `float64(int64(1) << n)`. */
function shiftInIntegers(shift: Fact, type: Type, analysis: Analysis): Proposal | undefined {
  const [shifted, count] = shift.operands;
  const value = isUntyped(shifted.type) ? wholeValue(shifted) : undefined;
  if (!value) return undefined;
  const whole = [shift, ...untypedAround(shift)].at(-1) ?? shift;
  const last = BigInt(63 - bitLength(abs(value)));
  const fits = operatorOf(shift) === '>>' || (boundsOf(analysis, count)?.max ?? last + 1n) <= last;
  return {
    title: `Shift in int64${fits ? '' : `, which holds the result for counts up to ${last}`}`,
    preferred: fits && withoutParens(whole) === shift,
    write(draft) {
      const { node } = withoutParens(whole);
      const { start, end } = shifted.node;
      const text = conversionCode(draft, BASIC.int64, shifted.node);
      const edit = { start: start - node.start, end: end - node.start, text };
      const code = applyEdits(draft.text(node), [edit]);
      if (convertedOperand(whole.parent)) draft.replace(shifted.node, text);
      else draft.replace(whole.node, `${draft.type(type, whole.node)}(${code})`);
    },
  };
}

/** `1 << n` to `math.Ldexp(1, n)`, which is exact for any count. */
function useLdexp(shift: Fact, type: Type): Proposal | undefined {
  const [shifted, count] = shift.operands;
  const isLeft = operatorOf(shift) === '<<';
  // A shift that is then divided, or a right shift of an integer constant, is meant to truncate.
  if (untypedAround(shift).some((step) => operatorOf(step) === '/')) return undefined;
  if (!isLeft && wholeValue(shifted) !== undefined) return undefined;
  return {
    title: `${isLeft ? 'Multiply' : 'Divide'} by the power of two with math.Ldexp`,
    preferred: isLeft,
    write(draft) {
      const typed = ({ node, type: own }: Fact, wanted: Type): string =>
        isUntyped(own) || identical(own, wanted) ? draft.text(unparen(node)) : conversionCode(draft, wanted, node);
      const places = typed(count, BASIC.int);
      const negated = /^[\w.]+(\(\w+\))?$/.test(places) ? `-${places}` : `-(${places})`;
      const call = `${draft.member('math', 'Ldexp', shift.node)}(${typed(shifted, BASIC.float64)}, ${isLeft ? places : negated})`;
      const outer = parentOf(shift);
      const { node } = outer && convertedOperand(outer) && identical(outer.type, type) ? outer : shift;
      draft.replace(node, identical(type, BASIC.float64) ? call : `${draft.type(type, node)}(${call})`);
    },
  };
}

/** The expressions around a shift that take their type from the context with it, innermost first. */
function untypedAround(shift: Fact): Fact[] {
  const steps: Fact[] = [];
  for (let part = shift; part.parent && part.destination?.reason.kind === 'shifted'; part = part.parent)
    steps.push(part.parent);
  return steps;
}
