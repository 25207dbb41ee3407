/** Tells a number whose bits matter from one whose magnitude does. */
import type { Entity } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { isBitOperator, isBitwise } from '../../syntax/operators';
import { withWrappers } from '../../queries/operands';
import { perDeclaration } from '../../queries/per-declaration';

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
  return new Set(facts.declarations().flatMap((declaration) => masksIn(declaration, facts)));
}

const masksIn = perDeclaration(({ expressions }) =>
  expressions.filter((fact) => fact.value && fact.entity && isUsedAsBits(fact)).flatMap(({ entity }) => entity ?? []),
);
