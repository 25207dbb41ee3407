/** Tells a number whose bits matter from one whose magnitude does. */
import type { Entity } from '../check/entities';
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import { isBitOperator, isBitwise } from '../syntax/operators';
import { expressionsOf, withWrappers } from './operands';

/** Whether it is masked with, complemented or shifted. */
export function isUsedAsBits(fact: Fact): boolean {
  const { parent, destination } = withWrappers(fact);
  const node = parent?.node;
  if (node?.kind === 'Binary') return isBitwise(node.operator);
  if (node?.kind === 'Unary') return node.operator === '^';
  return destination?.reason.kind === 'op-assignment' && isBitOperator(destination.reason.statement.operator);
}

/** The constants that a file uses as bits. */
export function masksOf(facts: FileFacts): Set<Entity> {
  const masks = new Set<Entity>();
  for (const fact of expressionsOf(facts))
    if (fact.entity?.kind === 'constant' && isUsedAsBits(fact)) masks.add(fact.entity);
  return masks;
}
