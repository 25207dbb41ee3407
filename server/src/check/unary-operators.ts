/** The unary operators, with the specification's "Address operators" and "Receive operator". */
import type { Unary } from '../syntax/ast';
import { coreType } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { BasicType } from '../types/types';
import { basicOf } from '../types/underlying';
import { negate } from '../values/arithmetic';
import { boolean, integer, isNumeric } from '../values/value';
import type { Value } from '../values/value';
import { noteOwnCondition } from './conditions';
import { operandType, unfoldedMode } from './context';
import type { Context } from './context';
import { evaluate } from './expressions';
import type { Fact } from './facts';
import { foldedConstant } from './folding';
import { markMutated } from './variables';

export function evaluateUnary(cx: Context, node: Unary): Fact {
  const operand = evaluate(cx, node.operand);
  const operands = [operand];
  if (operand.failed) return cx.failure(node, operands);
  const type = operandType(operand);
  switch (node.operator) {
    case '*': {
      if (operand.mode === 'type') return cx.fact(node, 'type', { kind: 'pointer', element: operand.type }, operands);
      const core = coreType(type);
      return cx.fact(node, unfoldedMode(operands), core.kind === 'pointer' ? core.element : UNKNOWN, operands);
    }
    case '&':
      markMutated(cx, operand);
      return cx.fact(node, 'value', { kind: 'pointer', element: type }, operands);
    case '<-': {
      cx.calls++;
      const core = coreType(type);
      return cx.fact(node, 'value', core.kind === 'channel' ? core.element : UNKNOWN, operands);
    }
    case '~':
      return cx.unknown(node, operands);
    default: {
      const basic = basicOf(type);
      if (!operand.value || !basic) return cx.fact(node, unfoldedMode(operands), type, operands);
      const value = fold(cx, node.operator, operand.value, basic);
      if (!value)
        cx.report({ kind: 'undefined-operator', code: 'invalid-constant', operator: node.operator, type }, node);
      return noteOwnCondition(foldedConstant(cx, node, type, value, operands));
    }
  }
}

function fold(cx: Context, operator: '+' | '-' | '!' | '^', value: Value, type: BasicType): Value | undefined {
  switch (operator) {
    case '+':
      return isNumeric(value) ? value : undefined;
    case '-':
      return isNumeric(value) ? negate(value) : undefined;
    case '!':
      return value.kind === 'boolean' ? boolean(!value.value) : undefined;
    case '^':
      if (value.kind !== 'integer') return undefined;
      return integer(type.unsigned ? cx.sizes.integerRange(type).max ^ value.value : ~value.value);
  }
}
