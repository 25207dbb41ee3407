/** The shape of one expression: what is around it, and what it is made of. */
import type { Fact } from './facts';
import type { FileFacts } from './file-facts';
import type { BinaryOperator } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { toInteger } from '../values/conversions';
import { isNumeric } from '../values/value';

export function withoutParens(fact: Fact): Fact {
  let inner = fact;
  while (inner.node.kind === 'Paren' && inner.operands.length > 0) inner = inner.operands[0];
  return inner;
}

export function withParens(fact: Fact): Fact {
  let outer = fact;
  while (outer.parent?.node.kind === 'Paren') outer = outer.parent;
  return outer;
}

/** The nearest enclosing expression that is not a pair of parentheses. */
export function parentOf(fact: Fact): Fact | undefined {
  return withParens(fact).parent;
}

/** The operator, if this is a binary expression. */
export function operatorOf(fact: Fact | undefined): BinaryOperator | undefined {
  return fact?.node.kind === 'Binary' ? fact.node.operator : undefined;
}

/** The `x` of a conversion `T(x)`. */
export function convertedOperand(fact: Fact | undefined): Fact | undefined {
  return fact?.node.kind === 'Call' && fact.operands[0]?.mode === 'type' ? fact.operands[1] : undefined;
}

/** The value of a constant that is a whole number, however it is written. */
export function wholeValue({ value }: Pick<Fact, 'value'>): bigint | undefined {
  const whole = value && isNumeric(value) ? toInteger(value) : undefined;
  return typeof whole === 'object' ? whole.value : undefined;
}

export function isDecimalLiteral({ node }: Fact): boolean {
  return node.kind === 'Literal' && /^(0|[1-9][\d_]*)$/.test(node.text);
}

export function isHex({ node }: Pick<Fact, 'node'>): boolean {
  const inner = unparen(node);
  return inner.kind === 'Literal' && /^0x/i.test(inner.text);
}

/** The expression with the parentheses and conversions around it. */
export function withWrappers(fact: Fact): Fact {
  let outer = fact;
  while (outer.parent && (outer.parent.node.kind === 'Paren' || convertedOperand(outer.parent))) outer = outer.parent;
  return outer;
}

export function isNegation({ node }: Fact): boolean {
  return node.kind === 'Unary' && node.operator === '-';
}

/** An expression and all its operands, at any depth. */
export function partsOf(fact: Fact | undefined): Fact[] {
  const parts = fact ? [fact] : [];
  for (const { operands } of parts) for (const operand of operands) parts.push(operand);
  return parts;
}

export function expressionsOf(facts: FileFacts): Fact[] {
  const all: Fact[] = [];
  for (const { expressions } of facts.declarations()) for (const fact of expressions) all.push(fact);
  return all;
}

/** A call or a receive does something besides giving a value, so it must be neither dropped nor repeated. */
export function mayHaveEffects(fact: Fact): boolean {
  return partsOf(fact).some((part) => {
    const { node } = part;
    if (node.kind === 'Call') return !convertedOperand(part) && !isLength(part);
    // The elements of a literal are not among its operands.
    return node.kind === 'CompositeLit' || (node.kind === 'Unary' && node.operator === '<-');
  });
}

/** `len(x)` or `cap(x)`. */
export function isLength({ operands: [callee] }: Fact): boolean {
  return callee?.mode === 'builtin' && (callee.entity?.name === 'len' || callee.entity?.name === 'cap');
}
