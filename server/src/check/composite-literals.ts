/** The specification's "Composite literals". */
import type { CompositeLit, Expr, KeyedElement } from '../syntax/ast';
import { BASIC } from '../types/basic';
import { keyedField } from '../types/selection';
import { coreType } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { MapType, StructType, Type } from '../types/types';
import { integer } from '../values/value';
import { assign, isJudged } from './assignability';
import type { Context } from './context';
import { Duplicates } from './duplicates';
import { evaluate } from './expressions';
import type { Fact, Reason } from './facts';
import { checkIndex } from './indices';
import { nested } from './lazy';
import { rejectMember } from './rejections';
import { resolveType } from './type-expressions';

/** `elided` is the type that an enclosing literal gives to one that has none written. */
export function evaluateCompositeLit(cx: Context, node: CompositeLit, elided: Type): Fact {
  const type = node.type ? resolveType(cx, node.type) : elided;
  if (node.type?.kind === 'ArrayType' && !node.type.length && type.kind === 'array') {
    const length = checkSequence(cx, node, type, type.element, undefined);
    return cx.fact(node, 'value', { kind: 'array', element: type.element, length });
  }
  if (!cx.typeOnly) checkElements(cx, node, type);
  return cx.fact(node, 'value', type);
}

function checkElements(cx: Context, node: CompositeLit, type: Type): void {
  const outer = coreType(type);
  const owner = outer.kind === 'pointer' && !node.type ? outer.element : type;
  const core = coreType(owner);
  if (core.kind === 'struct') checkStruct(cx, node, owner, core);
  else if (core.kind === 'map') checkMap(cx, node, owner, core);
  else if (core.kind === 'slice') checkSequence(cx, node, owner, core.element, undefined);
  else if (core.kind === 'array') checkSequence(cx, node, owner, core.element, core.length);
  else {
    cx.each(node.elements, (element) => {
      // Without the type, a name as a key may be a field's.
      if (element.kind === 'KeyedElement' && element.key.kind !== 'Name') evaluateElement(cx, element.key, UNKNOWN);
      evaluateElement(cx, element.kind === 'KeyedElement' ? element.value : element, UNKNOWN);
    });
  }
}

function checkStruct(cx: Context, literal: CompositeLit, owner: Type, struct: StructType): void {
  const { elements } = literal;
  const inOrder = !literal.damaged && struct.complete && !elements.some((element) => element.kind === 'KeyedElement');
  elements.forEach((element, position) => {
    const keyed = element.kind === 'KeyedElement';
    const value = evaluate(cx, keyed ? element.value : element);
    const key = keyed && element.key.kind === 'Name' ? element.key : undefined;
    const field = key ? keyedField(struct, key.name)?.field : inOrder ? struct.fields.at(position) : undefined;
    if (key && !field) rejectMember(cx, owner, key.name, key);
    if (field && isJudged(cx, value)) assign(cx, value, field.type, { kind: 'field', field, owner, literal });
  });
}

function checkMap(cx: Context, literal: CompositeLit, owner: Type, map: MapType): void {
  const asKey: Reason = { kind: 'map-key', owner };
  const asElement: Reason = { kind: 'element', owner, literal };
  const keys = new Duplicates(cx, 'key');
  cx.each(literal.elements, (element) => {
    if (element.kind !== 'KeyedElement') return void evaluateElement(cx, element, UNKNOWN);
    const key = evaluateElement(cx, element.key, map.key);
    assign(cx, key, map.key, asKey);
    keys.addConstant(key);
    assign(cx, evaluateElement(cx, element.value, map.element), map.element, asElement);
  });
}

/** Checks the elements of an array or a slice. For `[...]T`, returns the length that they need, if it is known. */
function checkSequence(
  cx: Context,
  literal: CompositeLit,
  owner: Type,
  type: Type,
  length: bigint | undefined,
): bigint | undefined {
  const { elements, damaged } = literal;
  const reason: Reason = { kind: 'element', owner, literal };
  const keyed = elements.some((element) => element.kind === 'KeyedElement');
  const indices = keyed ? new Duplicates(cx, 'index') : undefined;
  let index = damaged ? undefined : 0n;
  let needed = index;
  const check = (element: Expr | KeyedElement): void => {
    const isKeyed = element.kind === 'KeyedElement';
    if (isKeyed) index = checkIndex(cx, evaluate(cx, element.key), 'index', length);
    else if (index !== undefined && length !== undefined && index >= length) {
      cx.report({ kind: 'out-of-bounds', code: 'invalid-index', role: 'index', value: index, length }, element);
      index = undefined;
    }
    if (index === undefined) needed = undefined;
    else {
      indices?.add(integer(index), BASIC.int, isKeyed ? element.key : element);
      index++;
      if (needed !== undefined && index > needed) needed = index;
      if (damaged) index = undefined;
    }
    if (!cx.typeOnly) assign(cx, evaluateElement(cx, isKeyed ? element.value : element, type), type, reason);
  };
  // Keys decide the length, so they cannot wait for a later step.
  if (keyed && literal.type?.kind === 'ArrayType' && !literal.type.length) elements.forEach(check);
  else cx.each(elements, check);
  return keyed || damaged ? needed : BigInt(elements.length);
}

function evaluateElement(cx: Context, element: Expr, type: Type): Fact {
  return element.kind === 'CompositeLit' ? nested(evaluateCompositeLit, cx, element, type) : evaluate(cx, element);
}
