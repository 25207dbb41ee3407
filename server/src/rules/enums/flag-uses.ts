/** The places where a package tests, sets or combines the members of a block as if they were flags. */
import type { Constant } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { Expr, Node } from '../../syntax/ast';
import { isComparison } from '../../syntax/operators';
import { unparen } from '../../syntax/walk';
import { identical } from '../../types/identity';
import { operatorOf, parentOf, wholeValue, withoutParens } from '../../check/operands';
import type { Occurrence, PackageSearch } from '../../flow/package/search';

export interface FlagUses {
  /** Such as `t&Basil != 0`. */
  readonly tested: Set<Constant>;
  /** Such as `t |= Basil` and `t &^= Basil`. A small field of a word is filled in this way too. */
  readonly changed: Set<Constant>;
  /** The members of each `Olives | Basil`. */
  readonly combinations: Constant[][];
  /** The first test of a bit, which the message quotes. */
  test: Occurrence | undefined;
  /** Some test takes its flag from a variable, as `t&f != 0` does in a method `Has(f Topping)`. */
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
  const names = new Set(members.map(({ name }) => name));
  const words = type.kind === 'named' ? [...names, type.definition.name] : [...names];
  const byName = new Map(members.map((member) => [member.origin?.name, member]));
  const memberOf = (fact: Fact): Constant | undefined => {
    const { entity } = withoutParens(fact);
    return entity?.kind === 'constant' && entity.origin ? byName.get(entity.origin.name) : undefined;
  };
  for (const site of search.mentionsWith(words, (node) => mayUseAsFlags(node, names))) {
    for (const { node, right } of site.opAssignments) {
      const member = node.operator === '|' || node.operator === '&^' ? memberOf(right) : undefined;
      if (member) uses.changed.add(member);
    }
    for (const fact of site.expressions) {
      const operator = operatorOf(fact);
      if (operator === '|' && operatorOf(parentOf(fact)) !== '|') {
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

/** What the syntax alone shows: a member is an operand of `|` or `&^`, or the result of `&` is compared. */
function mayUseAsFlags(node: Node, members: ReadonlySet<string>): boolean {
  if (node.kind !== 'Binary' && node.kind !== 'OpAssignment') return false;
  const operands: Expr[] = [node.left, node.right].map(unparen);
  if (isComparison(node.operator)) return operands.some((each) => each.kind === 'Binary' && each.operator === '&');
  const changesBits = node.operator === '|' || node.operator === '&^';
  return changesBits && operands.some((each) => each.kind === 'Name' && members.has(each.name));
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
