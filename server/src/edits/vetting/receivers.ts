/**
 * Vets the uses of a value that the checker cannot judge: passing it to an interface, a generic function or a missing
 * package, or converting it to a type of the same structure. The types that reach these receivers are counted before
 * and after a change, and the counts are compared.
 */
import type { Fact } from '../../check/facts';
import { formatIndexOf, isFloatVerb, verbOf } from '../../queries/format-verbs';
import { convertedOperand } from '../../check/operands';
import type { Declaration } from '../../syntax/ast';
import { defaultType, isNumericType, isUntyped } from '../../types/basic';
import { basicsOf } from '../../types/type-sets';
import { typeText } from '../../types/type-text';
import type { Type, TypeParameter } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { placementsIn, type Placement } from './placements';
import type { Reached } from './reach';

/**
 * A receiver that `keeps` a value may assert its type later. A receiver that `depends` on the type may stop compiling
 * or print something else.
 */
type Receiver = 'keeps' | 'depends';

/** How often each type description reaches a receiver. */
type Tally = Map<string, number>;

const PRINTING_PACKAGES = ['fmt', 'log', 'log/slog', 'testing'];

/** A warning where an interface gets another type. Undefined where a receiver depends on the old one. */
export function receiverCaveats({ before, after, old, fresh }: Reached): string[] | undefined {
  const [former, latter] = [talliesIn(before, old), talliesIn(after, fresh)];
  const changeOf = (receiver: Receiver): [string, string] | undefined => {
    const [lost, gained] = [surplus(former[receiver], latter[receiver]), surplus(latter[receiver], former[receiver])];
    return lost && gained ? [lost, gained] : undefined;
  };
  if (changeOf('depends')) return undefined;
  const change = changeOf('keeps');
  return change ? [`an interface then holds ${change[1]}, which may break code that expects ${change[0]}`] : [];
}

function surplus(more: Tally, fewer: Tally): string | undefined {
  return [...more].find(([key, count]) => count > (fewer.get(key) ?? 0))?.[0];
}

function talliesIn({ primary: { facts } }: Analysis, declarations: readonly Declaration[]): Record<Receiver, Tally> {
  const tallies: Record<Receiver, Tally> = { keeps: new Map(), depends: new Map() };
  const count = (receiver: Receiver, seen: string | undefined): void => {
    if (seen !== undefined) tallies[receiver].set(seen, (tallies[receiver].get(seen) ?? 0) + 1);
  };
  for (const declaration of declarations) {
    for (const placement of placementsIn(declaration, facts)) {
      const type = defaultType(placement.given);
      if (underlying(placement.wanted).kind !== 'interface') count('depends', uncheckedText(placement));
      else if (type.kind === 'unknown') continue;
      else if (isKept(placement)) count('keeps', typeText(type, facts.package));
      else count('depends', outputText(placement, type));
    }
    for (const fact of facts.of(declaration).expressions) {
      count('depends', conversionText(fact) ?? constrainedText(fact));
    }
  }
  return tallies;
}

/** Describes the two types of a placement, if either is unknown or generic. */
function uncheckedText({ value, given, wanted, call }: Placement): string | undefined {
  const own = isUntyped(given) ? (value.destination?.type ?? given) : given;
  if (own.kind === 'unknown' && (value.failed || wanted.kind === 'unknown')) return undefined;
  const text = `${typeText(own)} as ${typeText(wanted)}`;
  const isGeneric =
    [own, wanted].some(({ kind }) => kind === 'type-parameter') ||
    (call && typeParametersOf(call.operands[0]).length > 0);
  return isGeneric || text.includes('?') ? text : undefined;
}

/**
 * Describes a conversion such as `string(letters)` or `(*uint8)(&flag)`, which compiles only if its types' structures
 * match.
 */
function conversionText(fact: Fact): string | undefined {
  const operand = convertedOperand(fact);
  if (!operand || operand.value || underlying(fact.type).kind === 'interface') return undefined;
  const kinds = [operand, fact].map(({ type }) => basicsOf(type)?.every(isNumericType));
  if (kinds.every(Boolean)) return undefined;
  const [from, to] = [layoutText(operand.type), layoutText(fact.type)];
  return from === to ? 'a type to its like' : `${from} to ${to}`;
}

/** Describes which arguments of a generic call or type meet a constraint such as `~uint8`. */
function constrainedText({ node, operands }: Fact): string | undefined {
  if (node.kind !== 'Call' && node.kind !== 'Index') return undefined;
  const sets = operands.slice(0, 1).flatMap(typeParametersOf).map(basicsOf);
  const met = sets.flatMap((basics) =>
    (basics ? operands.slice(1) : []).map(({ type }) => {
      const parts = layoutText(type).split(/\W+/);
      return basics?.some(({ canonical }) => parts.includes(canonical));
    }),
  );
  return met.length > 0 ? `constraints met: ${met.join()}` : undefined;
}

function typeParametersOf({ entity, type }: Fact): readonly TypeParameter[] {
  return (entity?.kind === 'type' ? entity : type.kind === 'function' ? type : undefined)?.typeParameters ?? [];
}

/** Whether an interface value may go anywhere, and is not just printed or encoded. */
function isKept({ call, value }: Placement): boolean {
  const callee = call?.operands[0];
  const signature = callee && underlying(callee.type);
  if (!call || !callee || signature?.kind !== 'function') return true;
  if (formatIndexOf(call) !== undefined) return verbOf(value) === 'T';
  const home = packageOf(callee) ?? '';
  return home !== 'encoding/binary' && !(signature.variadic && PRINTING_PACKAGES.includes(home));
}

/** Describes the part of a type that affects the output of `encoding/binary`, or of a verb such as `%d`. */
function outputText({ call, value }: Placement, type: Type): string | undefined {
  if (!call) return undefined;
  if (formatIndexOf(call) === undefined) {
    return packageOf(call.operands[0]) === 'encoding/binary' ? `bytes of ${layoutText(type)}` : undefined;
  }
  const verb = verbOf(value);
  return verb === 'v' || isFloatVerb(verb) ? undefined : `verb for ${basicOf(type)?.category}`;
}

/** The package of a function, or of the type that has a method. */
function packageOf({ entity, operands }: Fact): string | undefined {
  if (entity?.kind === 'function') return entity.origin.package.path;
  const receiver = operands.at(0)?.type;
  const named = receiver?.kind === 'pointer' ? receiver.element : receiver;
  return named?.kind === 'named' ? named.definition.home?.path : undefined;
}

/** Describes the basic types that a value is made of. Four levels are enough for the header of a file format. */
function layoutText(type: Type, depth = 4): string {
  const base = underlying(type);
  if (base.kind === 'basic') return base.canonical;
  if (depth === 0 || base.kind === 'function') return typeText(base);
  const parts =
    base.kind === 'struct' ? base.fields.map((field) => field.type) : 'element' in base ? [base.element] : [];
  return `${base.kind === 'array' ? base.length : ''}{${parts.map((part) => layoutText(part, depth - 1)).join()}}`;
}
