/** The specification's "Constant expressions": what a computed value must satisfy. */
import type { Expr } from '../syntax/ast';
import { represent } from '../types/represent';
import type { Type } from '../types/types';
import { basicOf } from '../types/underlying';
import { exceedsUntypedLimit } from '../values/arithmetic';
import type { NoValue, Value } from '../values/value';
import type { Context } from './context';
import type { Fact } from './facts';

/** The fact of a constant whose exact result is `value`: rounded to its type, or in error if it does not fit. */
export function foldedConstant(
  cx: Context,
  node: Expr,
  type: Type,
  value: Value | NoValue | undefined,
  operands: readonly Fact[],
): Fact {
  const basic = basicOf(type);
  if (value === undefined || !basic) return cx.failure(node, operands, type);
  if (value === 'past-limit') {
    const fact = cx.unknown(node, operands, type);
    cx.report({ kind: 'past-limit', code: 'limit', fact }, node);
    return fact;
  }
  if (value === 'too-large' || (basic.untyped && value.kind === 'integer' && exceedsUntypedLimit(value.value))) {
    const fact = cx.failure(node, operands, type);
    cx.report({ kind: 'too-large', code: 'overflow', fact }, node);
    return fact;
  }
  const result = basic.untyped && value.kind === basic.category ? value : represent(value, basic, cx.sizes);
  if (typeof result === 'object') return cx.constant(node, type, result, operands);
  const fact = cx.failure(node, operands, type);
  if (result) cx.report({ kind: 'misfit', code: result, fact, value, type, basic }, node);
  return fact;
}
