import type { ConstantFact, Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { ConstDecl, ConstSpec } from '../syntax/ast';
import { partsOf } from '../check/operands';

export function isIota({ entity }: Fact): boolean {
  return entity?.kind === 'constant' && entity.name === 'iota' && entity.origin === undefined;
}

export function usesIota(fact: Fact | undefined): boolean {
  return partsOf(fact).some(isIota);
}

/** The constants of one `const` declaration, in source order. */
export function constantsIn(declaration: ConstDecl, facts: FileFacts): ConstantFact[] {
  const constants = facts.at(declaration.start)?.constants ?? [];
  return constants.filter(({ constant }) => constant.row?.declaration === declaration);
}

export function byRow(constants: readonly ConstantFact[]): Map<ConstSpec, ConstantFact[]> {
  const rows = new Map<ConstSpec, ConstantFact[]>();
  for (const fact of constants) {
    const spec = fact.constant.row?.spec;
    if (spec && !rows.get(spec)?.push(fact)) rows.set(spec, [fact]);
  }
  return rows;
}
