/** What a package does with the members of a block that only makes sense for flags. */
import type { Constant } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { isComparison } from '../../syntax/operators';
import { identical } from '../../types/identity';
import { operatorOf, parentOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import { PackageSearch, type Occurrence } from '../../queries/package-search';
import { besideBitOperator, sitesWhere } from './word-places';

export interface FlagUses {
  /** Such as `t&Basil != 0`. */
  readonly tested: Set<Constant>;
  /** Such as `t |= Basil` and `t &^= Basil`. A small field of a word is filled in this way too. */
  readonly changed: Set<Constant>;
  /** The members of each `Olives | Basil`. */
  readonly combinations: Constant[][];
  /** The first test. It can be one of any member, as in `func (t Topping) Has(f Topping) bool { return t&f != 0 }`. */
  test: Occurrence | undefined;
  hasTestOfAny: boolean;
}

export function flagUsesOf(members: readonly Constant[], search: PackageSearch): FlagUses {
  const uses: FlagUses = {
    tested: new Set(),
    changed: new Set(),
    combinations: [],
    test: undefined,
    hasTestOfAny: false,
  };
  const [{ type }] = members;
  const words = [...members.map(({ name }) => name), ...(type.kind === 'named' ? [type.definition.name] : [])];
  const byName = new Map(members.map((member) => [member.origin?.name, member]));
  const memberOf = (fact: Fact): Constant | undefined => {
    const { entity } = withoutParens(fact);
    return entity?.kind === 'constant' && entity.origin ? byName.get(entity.origin.name) : undefined;
  };
  for (const site of sitesWhere(words, besideBitOperator, search).sites) {
    for (const { node, right } of site.opAssignments) {
      const member = node.operator === '|' || node.operator === '&^' ? memberOf(right) : undefined;
      if (member) uses.changed.add(member);
    }
    for (const fact of site.expressions) {
      const operator = operatorOf(fact);
      if (operator === '|' && operatorOf(parentOf(fact)) !== '|' && !isAlternative(fact)) {
        const combined = new Set(joinedParts(fact).flatMap((part) => memberOf(part) ?? []));
        if (combined.size > 1) uses.combinations.push(members.filter((member) => combined.has(member)));
      } else if (operator === '&' && isFlagTest(fact)) {
        const member = fact.operands.map(memberOf).find(Boolean);
        const isOfAny = type.kind === 'named' && fact.operands.every((it) => !it.value && identical(it.type, type));
        if (member) uses.tested.add(member);
        if (member || isOfAny) uses.test ??= { fact: parentOf(fact) ?? fact, site };
        uses.hasTestOfAny ||= isOfAny;
      }
    }
  }
  return uses;
}

/** `case A | B` is a slip for `case A, B`, and says nothing of flags. */
function isAlternative(fact: Fact): boolean {
  return withParens(fact).destination?.reason.kind === 'case';
}

function joinedParts(whole: Fact): Fact[] {
  const parts = [whole];
  for (const part of parts) if (operatorOf(part) === '|') parts.push(...part.operands.map(withoutParens));
  return parts;
}

/** `x&f` is compared with 0 or with `f`. A mask is compared with other values. */
function isFlagTest(masked: Fact): boolean {
  const comparison = parentOf(masked);
  if (masked.value || !comparison || !isComparison(operatorOf(comparison))) return false;
  const other = comparison.operands.map(withoutParens).find((operand) => operand !== masked);
  const isOperand = other?.entity !== undefined && masked.operands.some(({ entity }) => entity === other.entity);
  return isOperand || (other !== undefined && wholeValue(other) === 0n);
}
