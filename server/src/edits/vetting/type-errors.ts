/**
 * The type errors that a fix can cause by changing a type or an array length. The checker misses them, since they
 * involve no constant. Only certain errors are listed.
 */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Declaration, Span } from '../../syntax/ast';
import { isBitwise, isShift } from '../../syntax/operators';
import { isUntyped } from '../../types/basic';
import { sameShape } from '../../types/identity';
import { findMember, interfaceMethods } from '../../types/selection';
import { MAX_TYPE_PARTS, type Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { languageHas } from '../versions';
import { ANY_INTEGER, placementsIn, type Placement } from './placements';

export function typeErrorsIn(declaration: Declaration, facts: FileFacts, analysis: Analysis): Span[] {
  const { expressions, opAssignments } = facts.of(declaration);
  const operations = [
    ...expressions.flatMap(({ node, operands }) => ('operator' in node ? { node, operands } : [])),
    ...opAssignments.map(({ node, left, right }) => ({ node, operands: [left, right] })),
  ];
  const isBadCount = (count: Fact | undefined): boolean =>
    !languageHas(analysis, 'signed shift counts') && count?.mode === 'value' && !basicOf(count.type)?.unsigned;
  return [
    ...placementsIn(declaration, facts).flatMap((placement) => (isMisplaced(placement) ? placement.value.node : [])),
    ...operations.flatMap(({ node, operands }) => {
      const needsIntegers =
        node.operator === '%' || (isBitwise(node.operator) && (node.operator !== '&' || operands.length > 1));
      return (needsIntegers && operands.some(isFloat)) || (isShift(node.operator) && isBadCount(operands.at(1)))
        ? node
        : [];
    }),
  ];
}

function isMisplaced({ value, given, wanted }: Placement): boolean {
  return wanted === ANY_INTEGER ? isFloat(value) : isUnassignable(given, wanted);
}

function isUnassignable(given: Type, wanted: Type): boolean {
  if (isUntyped(given) || isUntyped(wanted) || given.kind === 'tuple') return false;
  const [from, to] = [underlying(given), underlying(wanted)];
  if (to.kind === 'interface') {
    return [...interfaceMethods(to).methods].some(([name, { slot, home }]) => {
      const member = findMember(given, name, home);
      return member?.kind === 'method' && differ(member.type, slot.type);
    });
  }
  if (from.kind === 'channel' && to.kind === 'channel') return differ(from.element, to.element);
  const bothHaveNames = [given, wanted].every(({ kind }) => kind === 'named' || kind === 'basic');
  return bothHaveNames ? differ(given, wanted) : differ(from, to);
}

/** Whether two types surely differ. Unknown types and lengths, type parameters and interfaces match anything. */
function differ(first: Type, second: Type): boolean {
  let budget = MAX_TYPE_PARTS;
  const isOpen = (type: Type): boolean =>
    ['unknown', 'type-parameter', 'interface'].includes(type.kind) ||
    (type.kind === 'array' && type.length === undefined);
  const mayMatch = (a: Type, b: Type): boolean =>
    a === b || budget-- <= 0 || isOpen(a) || isOpen(b) || sameShape(a, b, mayMatch);
  return !mayMatch(first, second);
}

/** Whether an operand is a run-time float. Constants are left to the checker, since `1.0` is a valid shift count. */
function isFloat({ type, mode }: Fact): boolean {
  return mode === 'value' && !isUntyped(type) && basicOf(type)?.category === 'float';
}
