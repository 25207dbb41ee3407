/** Remedies for a value whose bits were meant, not its magnitude. */
import type { Binary, OpAssignment } from '../../syntax/ast';
import { isUntyped, isWordSized } from '../../types/basic';
import { basicOf } from '../../types/underlying';
import { displayInteger } from '../../values/display';
import type { Proposal } from '../finding';
import { integerLiteral } from '../fixing/literals';
import { isHex, parentOf, wholeValue, withoutParens } from '../reading/operands';
import { isBitOperator } from '../source/operators';
import { isReplaceable, operationOf, reasonOf, type Misfit } from './misfit';

/** `n &= ^1` to `n &^= 1`: the complement of an untyped constant is negative, so no unsigned type holds it. */
export function andNot(misfit: Misfit): Proposal | undefined {
  const operation = operationAround(misfit);
  const { node } = withoutParens(misfit.fact);
  if (operation?.operator !== '&' || node.kind !== 'Unary' || node.operator !== '^') return undefined;
  if (misfit.implicitRow || operation.operatorStart > node.start) return undefined;
  return {
    title: `Clear the bits with ${operation.kind === 'Binary' ? '&^' : '&^='}`,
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
  const isPattern = isConversion || isHex(fact) || isBitOperator(operator);
  if (!isPattern || !(losesNoBit || (basic.unsigned && wrapped !== 0n))) return undefined;

  const canMask = basic.unsigned && (isUntyped(own) || own.bits > bits);
  const mask = `0x${'F'.repeat(bits / 4)}`;
  return {
    title: `Keep the ${losesNoBit ? '' : 'low '}${bits} bits, which gives ${displayInteger(wrapped)}`,
    write: (draft) =>
      draft.replace(
        fact.node,
        canMask ? `${draft.operand(fact.node, '&')} & ${mask}` : integerLiteral(wrapped, analysis),
      ),
  };
}

function operationAround(misfit: Misfit): Binary | OpAssignment | undefined {
  const reason = reasonOf(misfit);
  if (reason?.kind === 'op-assignment' && !parentOf(misfit.fact)) return reason.statement;
  const node = operationOf(misfit)?.operation.node;
  return node?.kind === 'Binary' ? node : undefined;
}
