import type { Fact } from '../../check/facts';

export function isIota({ entity }: Fact): boolean {
  return entity?.kind === 'constant' && entity.name === 'iota' && entity.origin === undefined;
}

/** An expression and all its operands, at any depth. */
export function partsOf(fact: Fact | undefined): Fact[] {
  const parts = fact ? [fact] : [];
  for (const { operands } of parts) for (const operand of operands) parts.push(operand);
  return parts;
}
