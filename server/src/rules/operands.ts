/** Small questions about facts that several rules ask. */
import { initializerOf } from '../check/constants';
import type { Fact } from '../check/facts';
import type { BinaryOperator, Span } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { toInteger } from '../values/conversions';
import { isNumeric } from '../values/value';
import type { Analysis } from '../workspace/analysis';
import type { Rule, RuleContext } from './finding';

/** How many expressions a warning looks through for one verdict. It keeps every rule linear in the file's size. */
export const MAX_STEPS = 64;
/** Longer code would bury the rest of a message. */
const MAX_EXCERPT = 40;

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

/** What a name stands for: a constant's expression, or the value of a local variable that is never assigned again. */
export function definitionOf({ entity }: Fact): Fact | undefined {
  if (entity?.kind === 'constant') return initializerOf(entity);
  return entity?.kind === 'variable' && !entity.mutated ? entity.initializer : undefined;
}

/** Whether the test may hold for an expression, its operands or their definitions. True if there are too many to tell. */
export function mayInvolve(fact: Fact, test: (part: Fact) => boolean): boolean {
  const parts = [fact];
  for (const part of parts) {
    if (test(part) || parts.length + part.operands.length > MAX_STEPS) return true;
    const definition = definitionOf(part);
    parts.push(...(definition ? [definition] : part.operands));
  }
  return false;
}

/** Hands a rule each constant expression, of any form. */
export function onConstants(visit: (fact: Fact, context: RuleContext) => void): NonNullable<Rule['expressions']> {
  const each = (fact: Fact, context: RuleContext): void => {
    if (fact.value) visit(fact, context);
  };
  return { Literal: each, Name: each, Selector: each, Paren: each, Unary: each, Binary: each, Call: each };
}

/** Source text for a message or a title: on one line, and cut if it is long. */
export function excerpt({ file }: Analysis, { start, end }: Span): string {
  const text = file.text.slice(start, Math.min(end, start + MAX_EXCERPT)).replace(/\s+/g, ' ');
  return end - start > MAX_EXCERPT ? `${text}…` : text;
}
