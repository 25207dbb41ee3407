/** Remedies for a value whose bits were meant, not its magnitude. */
import {
  isHex,
  isNegation,
  operatorOf,
  parentOf,
  wholeValue,
  withoutParens,
  withWrappers,
} from '../../../check/operands';
import { excerpt } from '../../../queries/phrases';
import { agreedType } from '../../../queries/portability';
import { isBitOperator } from '../../../syntax/operators';
import { isUntyped, isWordSized } from '../../../types/basic';
import { typeText } from '../../../types/type-text';
import { basicOf } from '../../../types/underlying';
import { displayInteger } from '../../../values/display';
import type { Proposal } from '../../../edits/fix';
import { integerLiteral } from '../../../edits/versions';
import { conversionCode } from './convert';
import { standsForCharacter, isNamedAsBound } from './limit-evidence';
import { isReplaceable, operationAround, reasonOf, type Misfit } from './misfit';

/** `n &= ^1` to `n &^= 1`: the complement of an untyped constant is negative, so no unsigned type holds it. */
export function andNot(misfit: Misfit): Proposal | undefined {
  const operation = operationAround(misfit);
  const { node } = withoutParens(misfit.fact);
  if (operation?.operator !== '&' || node.kind !== 'Unary' || node.operator !== '^') return undefined;
  if (misfit.implicitRow || operation.operatorStart > node.start) return undefined;
  return {
    title: `Clear the bits with ${operation.kind === 'Binary' ? '&^' : '&^='}`,
    preferred: true,
    write: (draft) => {
      const { operand } = node;
      const bare = operation.kind === 'OpAssignment' && operand.kind === 'Paren' ? operand.inner : operand;
      draft.edit({ start: operation.operatorStart, end: operation.operatorStart + 1 }, '&^');
      draft.replace(node, draft.text(bare));
    },
  };
}

/** `int16(0xFFFE)` to `int16(-2)`, and `byte(257)` to `byte(257 & 0xFF)`: what converting a variable would give. */
export function keepBits(misfit: Misfit): Proposal | undefined {
  const { fact, basic, analysis } = misfit;
  const value = wholeValue(misfit);
  const own = basicOf(fact.type);
  if (value === undefined || own?.category !== 'integer' || basic.category !== 'integer') return undefined;
  if (isWordSized(basic) || misfit.type.kind === 'type-parameter' || !isReplaceable(misfit)) return undefined;

  const { bits } = basic;
  const wrapped = basic.unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  const losesNoBit = value === BigInt.asUintN(bits, value) || value === BigInt.asIntN(bits, value);
  const isConversion = reasonOf(misfit)?.kind === 'conversion';
  const operator = operationAround(misfit)?.operator;
  const mayCut =
    (isConversion || isBitOperator(operator)) && basic.unsigned && wrapped !== 0n && !standsForCharacter(fact);
  if (losesNoBit ? !(isConversion || isHex(fact) || isBitOperator(operator)) : !mayCut) return undefined;
  // Comparisons, divisions and bounds depend on the magnitude, which this fix changes.
  const user = operator ?? operatorOf(withWrappers(fact).parent);
  if (['<', '<=', '>', '>=', '/', '%'].includes(user ?? '') || isNamedAsBound(misfit)) return undefined;

  const canMask = basic.unsigned && (isUntyped(own) || own.bits > bits);
  const mask = `0x${'F'.repeat(bits / 4)}`;
  return {
    title: `${losesNoBit ? `Reinterpret the ${bits} bits as ${basic.name}` : `Keep the low ${bits} bits`}, which gives ${displayInteger(wrapped)}`,
    preferred: isConversion && losesNoBit && isHex(fact),
    write: (draft) =>
      draft.replace(
        fact.node,
        canMask ? `${draft.operand(fact.node, '&')} & ${mask}` : integerLiteral(wrapped, analysis),
      ),
  };
}

/** `^1` to `^uint32(1)`, and a `delta` of -5 to `^uint32(4)`, which is how `sync/atomic` says to subtract. */
export function typedComplement(misfit: Misfit): Proposal | undefined {
  const { fact, basic, analysis, facts } = misfit;
  const value = wholeValue(misfit);
  if (value === undefined || value >= 0n || !basic.unsigned || !isUntyped(fact.type) || !isReplaceable(misfit))
    return undefined;
  const reason = reasonOf(misfit);
  const { node } = withoutParens(fact);
  const isComplement = node.kind === 'Unary' && node.operator === '^';
  if (!isComplement && (reason?.kind !== 'argument' || reason.parameter.name !== 'delta')) return undefined;

  const type = agreedType(analysis, fact, ({ destination }) => destination?.type);
  if (!type) return undefined;
  const place = (reason?.kind === 'conversion' && parentOf(fact)) || fact;
  const hasOneWidth = !isWordSized(basic) && type.kind !== 'type-parameter';
  const result = hasOneWidth
    ? `which gives ${displayInteger(BigInt.asUintN(basic.bits, value))}`
    : 'which sets all the high bits';
  return {
    title: `Take the complement in ${typeText(type, facts.package)}, ${result}`,
    preferred: true,
    write(draft) {
      const code = isComplement ? conversionCode(draft, type, node.operand) : `${draft.type(type, node)}(${~value})`;
      draft.replace(place.node, `^${code}`);
    },
  };
}

/** `n += -1` to `n -= 1`, which wraps an unsigned `n` just as was meant. */
export function flipSign(misfit: Misfit): Proposal | undefined {
  const operation = operationAround(misfit);
  const negation = withoutParens(misfit.fact);
  if (!operation || !misfit.basic.unsigned || !isNegation(negation) || misfit.implicitRow) return undefined;
  const { operator, operatorStart } = operation;
  if ((operator !== '+' && operator !== '-') || operatorStart > negation.node.start) return undefined;
  const amount = negation.operands[0].node;
  return {
    title: `${operator === '+' ? 'Subtract' : 'Add'} ${excerpt(misfit.analysis, amount)} instead`,
    preferred: true,
    write(draft) {
      draft.edit({ start: operatorStart, end: operatorStart + 1 }, operator === '+' ? '-' : '+');
      draft.replace(negation.node, draft.text(amount));
    },
  };
}
