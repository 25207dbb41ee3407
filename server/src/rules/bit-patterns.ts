/** Tells a number whose bits matter from one whose magnitude does. */
import type { Entity } from '../check/entities';
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { BinaryOperator } from '../syntax/ast';
import { convertedOperand } from './operands';

export function isBitOperator(operator: BinaryOperator): boolean {
  return operator === '&' || operator === '|' || operator === '^' || operator === '&^';
}

/** The expression with the parentheses and conversions around it. */
export function withWrappers(fact: Fact): Fact {
  let outer = fact;
  while (outer.parent && (outer.parent.node.kind === 'Paren' || convertedOperand(outer.parent))) outer = outer.parent;
  return outer;
}

/** Whether it is masked with, complemented or shifted. */
export function isUsedAsBits(fact: Fact): boolean {
  const { parent, target } = withWrappers(fact);
  const node = parent?.node;
  if (node?.kind === 'Binary') return isBitOperator(node.operator) || node.operator === '<<' || node.operator === '>>';
  if (node?.kind === 'Unary') return node.operator === '^';
  return target?.reason.kind === 'op-assignment' && isBitOperator(target.reason.statement.operator);
}

/** The constants that a file uses as bits. */
export function masksOf(facts: FileFacts): Set<Entity> {
  const masks = new Set<Entity>();
  for (const { expressions } of facts.declarations()) {
    for (const fact of expressions) if (fact.entity?.kind === 'constant' && isUsedAsBits(fact)) masks.add(fact.entity);
  }
  return masks;
}
