/** The specification's "Index expressions", "Slice expressions" and "Instantiations". */
import type { Index, SliceExpr } from '../syntax/ast';
import { BASIC, defaultType } from '../types/basic';
import { identical } from '../types/identity';
import { coreType, underlyingTypes } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { underlying } from '../types/underlying';
import { assign } from './assignability';
import { instantiateFunction } from './calls';
import { operandType, unfoldedMode } from './context';
import type { Context } from './context';
import { evaluate, evaluateAll } from './expressions';
import type { Fact } from './facts';
import { checkIndex } from './indices';
import { instantiateType, typeDenotedBy } from './type-expressions';

/** An array, a pointer to one, a slice or a string. */
interface Sequence {
  readonly element: Type;
  /** That of an array, where it is known. */
  readonly length: bigint | undefined;
}

const STRING: Sequence = { element: BASIC.byte, length: undefined };

export function evaluateIndex(cx: Context, node: Index): Fact {
  const base = evaluate(cx, node.base);
  const operands = evaluateAll(cx, node.indices, base);
  const indices = operands.slice(1);
  if (base.failed) return cx.failure(node, operands);
  if (base.mode === 'type') return cx.fact(node, 'type', instantiateType(base, indices.map(typeDenotedBy)), operands);
  const type = operandType(base);
  if (type.kind === 'function')
    return cx.fact(node, 'value', instantiateFunction(type, indices.map(typeDenotedBy)), operands);
  const core = coreType(type);
  if (core.kind === 'map' && indices.length === 1) {
    assign(cx, indices[0], core.key, { kind: 'map-key', owner: type });
    return cx.fact(node, 'value', core.element, operands);
  }
  const sequence = indices.length === 1 ? sequenceOf(type) : undefined;
  if (!sequence) return cx.fact(node, unfoldedMode(operands), UNKNOWN, operands);
  checkIndex(cx, indices[0], 'index', stringLength(base) ?? sequence.length);
  return cx.fact(node, 'value', sequence.element, operands);
}

export function evaluateSlice(cx: Context, node: SliceExpr): Fact {
  const base = evaluate(cx, node.base);
  const operands = [base];
  const type = operandType(base);
  const sequence = sequenceOf(type);
  const length = stringLength(base) ?? sequence?.length;
  let highest: bigint | undefined;
  for (const expr of [node.low, node.high, node.max]) {
    if (!expr) continue;
    const bound = evaluate(cx, expr);
    operands.push(bound);
    const value = base.failed ? undefined : checkIndex(cx, bound, 'slice bound', length);
    if (value === undefined) continue;
    if (highest === undefined || value >= highest) highest = value;
    else
      cx.report({ kind: 'swapped', code: 'invalid-index', role: 'slice bound', first: highest, second: value }, expr);
  }
  if (!sequence) return cx.fact(node, 'value', UNKNOWN, operands);
  const { kind } = coreType(type);
  const isArray = kind === 'array' || kind === 'pointer';
  return cx.fact(node, 'value', isArray ? { kind: 'slice', element: sequence.element } : defaultType(type), operands);
}

/** For a type parameter, what its types share: one element type, and the shortest length. */
export function sequenceOf(type: Type): Sequence | undefined {
  if (type.kind !== 'type-parameter') return plainSequence(underlying(type));
  const [first, ...rest] = underlyingTypes(type).map(plainSequence);
  let length = first?.length;
  for (const other of rest) {
    if (!first || !other || !identical(first.element, other.element)) return undefined;
    if (other.length !== undefined && (length === undefined || other.length < length)) length = other.length;
  }
  return first && { element: first.element, length };
}

function plainSequence(base: Type): Sequence | undefined {
  switch (base.kind) {
    case 'slice':
      return { element: base.element, length: undefined };
    case 'array':
      return base;
    case 'basic':
      return base.category === 'string' ? STRING : undefined;
    case 'pointer': {
      const element = underlying(base.element);
      return element.kind === 'array' ? element : undefined;
    }
    default:
      return undefined;
  }
}

function stringLength({ value }: Fact): bigint | undefined {
  return value?.kind === 'string' ? BigInt(value.bytes.length) : undefined;
}
