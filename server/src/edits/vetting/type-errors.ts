/**
 * The errors that a new type or array length causes where no constant is involved, so that the checker is silent.
 * Only what is sure to be an error is listed.
 */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { convertedOperand } from '../../queries/operands';
import type { Declaration, Span } from '../../syntax/ast';
import { isBitwise } from '../../syntax/operators';
import { isUntyped } from '../../types/basic';
import { sameShape } from '../../types/identity';
import { findMember, interfaceMethods } from '../../types/selection';
import { basicsOf, coreType } from '../../types/type-sets';
import { MAX_TYPE_PARTS, type Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import { placementsIn, type Placement } from './placements';

export function typeErrorsIn(declaration: Declaration, facts: FileFacts): Span[] {
  const { expressions, opAssignments } = facts.of(declaration);
  const placements = placementsIn(declaration, facts);
  return [
    ...placements.filter(({ given, wanted }) => isUnassignable(given, wanted)).map(({ value }) => value.node),
    ...badTypeArguments(placements),
    ...expressions.filter((fact) => lacksInteger(fact) || isInconvertible(fact)).map(({ node }) => node),
    ...opAssignments
      .filter(({ node, left, right }) => needsIntegers(node.operator) && [left, right].some(isFloat))
      .map(({ node }) => node),
  ];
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

/** An unknown type, a type parameter or an unknown length may be anything. Interfaces can be spelled in many ways. */
function differ(first: Type, second: Type): boolean {
  let budget = MAX_TYPE_PARTS;
  const isOpen = (type: Type): boolean =>
    ['unknown', 'type-parameter', 'interface'].includes(type.kind) ||
    (type.kind === 'array' && type.length === undefined);
  const mayMatch = (a: Type, b: Type): boolean =>
    a === b || budget-- <= 0 || isOpen(a) || isOpen(b) || sameShape(a, b, mayMatch);
  return !mayMatch(first, second);
}

/** The arguments of a generic call that fall outside their parameter's constraint, or disagree with one another. */
function badTypeArguments(placements: readonly Placement[]): Span[] {
  return placements
    .filter(({ given, wanted, call }, index) => {
      const basic = basicOf(given);
      if (!call || wanted.kind !== 'type-parameter' || !basic || basic.untyped) return false;
      const previous = placements[index - 1] as Placement | undefined;
      const isRival = previous?.call === call && previous.wanted === wanted && isUnassignable(given, previous.given);
      return isRival || basicsOf(wanted)?.every(({ canonical }) => canonical !== basic.canonical);
    })
    .map(({ value }) => value.node);
}

function lacksInteger({ node, operands }: Fact): boolean {
  if (node.kind === 'Binary' || node.kind === 'Unary') {
    const isAddress = node.kind === 'Unary' && node.operator === '&';
    return needsIntegers(node.operator) && !isAddress && operands.some(isFloat);
  }
  if (node.kind !== 'Index' && node.kind !== 'SliceExpr') return false;
  return (
    ['slice', 'array', 'basic'].includes(coreType(operands[0]?.type ?? { kind: 'unknown' }).kind) &&
    operands.slice(1).some(isFloat)
  );
}

function needsIntegers(operator: string): boolean {
  return operator === '%' || isBitwise(operator);
}

/** The checker judges constants, which may count a shift even in a float type. */
function isFloat({ type, mode }: Fact): boolean {
  return mode === 'value' && !isUntyped(type) && basicOf(type)?.category === 'float';
}

/** A conversion between two structs, arrays, slices, maps or pointers that are no longer built alike. */
function isInconvertible(fact: Fact): boolean {
  const operand = convertedOperand(fact);
  if (!operand) return false;
  const [from, to] = [underlying(operand.type), underlying(fact.type)];
  if (from.kind === 'pointer' && to.kind === 'pointer') return differ(underlying(from.element), underlying(to.element));
  return from.kind === to.kind && ['struct', 'array', 'slice', 'map'].includes(from.kind) && differ(from, to);
}
