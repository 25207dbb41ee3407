/** A value that goes into an interface takes its type along, so a fix that compiles can still fail an assertion. */
import type { Fact } from '../../check/facts';
import { formatIndexOf, isFloatVerb, verbOf } from '../../queries/format-verbs';
import type { Declaration } from '../../syntax/ast';
import { defaultType } from '../../types/basic';
import { typeText } from '../../types/type-text';
import type { Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { placementsIn, type Placement } from './placements';
import type { Reached } from './reach';

/** What the receiver of an interface value does with it: anything, or it prints it, or it encodes its bytes. */
type Use = 'keeps' | 'prints' | 'prints as integer' | 'encodes';

const PRINTING_PACKAGES = ['fmt', 'log', 'log/slog', 'testing'];

/** A warning where an interface gets another type. Undefined where the new type is sure to give other output. */
export function dynamicTypeCaveats({ before, after, old, fresh }: Reached): string[] | undefined {
  const [former, latter] = [boxedIn(before, old), boxedIn(after, fresh)];
  const changeOf = (use: Use): [string, string] | undefined => {
    const [lost, gained] = [surplus(former.get(use), latter.get(use)), surplus(latter.get(use), former.get(use))];
    return lost && gained ? [lost, gained] : undefined;
  };
  if (changeOf('encodes') || changeOf('prints as integer')) return undefined;
  const change = changeOf('keeps');
  return change ? [`an interface then holds ${change[1]}, which may break code that expects ${change[0]}`] : [];
}

/** For each use, how often it gets each thing that it can tell apart. */
function boxedIn(
  { primary: { facts } }: Analysis,
  declarations: readonly Declaration[],
): Map<Use, Map<string, number>> {
  const tallies = new Map<Use, Map<string, number>>();
  for (const placement of declarations.flatMap((declaration) => placementsIn(declaration, facts))) {
    const type = defaultType(placement.given);
    if (underlying(placement.wanted).kind !== 'interface' || type.kind === 'unknown') continue;
    const use = useOf(placement);
    const seen =
      use === 'encodes'
        ? layoutText(type)
        : use === 'keeps'
          ? typeText(type, facts.package)
          : (basicOf(type)?.category ?? '');
    const tally = tallies.get(use) ?? new Map<string, number>();
    tallies.set(use, tally.set(seen, (tally.get(seen) ?? 0) + 1));
  }
  return tallies;
}

function surplus(
  more: ReadonlyMap<string, number> | undefined,
  fewer: ReadonlyMap<string, number> | undefined,
): string | undefined {
  return [...(more ?? [])].find(([key, count]) => count > (fewer?.get(key) ?? 0))?.[0];
}

function useOf({ call, value }: Placement): Use {
  const callee = call?.operands[0];
  const signature = callee && underlying(callee.type);
  if (!call || !callee || signature?.kind !== 'function') return 'keeps';
  const home = packageOf(callee);
  if (home === 'encoding/binary') return 'encodes';
  if (formatIndexOf(call) === undefined) {
    return signature.variadic && PRINTING_PACKAGES.includes(home ?? '') ? 'prints' : 'keeps';
  }
  const verb = verbOf(value);
  if (verb === 'T') return 'keeps';
  return verb === 'v' || isFloatVerb(verb) ? 'prints' : 'prints as integer';
}

/** The package of a function, or of the type that has a method. */
function packageOf({ entity, operands }: Fact): string | undefined {
  if (entity?.kind === 'function') return entity.origin.package.path;
  const receiver = operands.at(0)?.type;
  const named = receiver?.kind === 'pointer' ? receiver.element : receiver;
  return named?.kind === 'named' ? named.definition.home?.path : undefined;
}

/** The basic types that a value is made of, as far down as a header of a file format goes. */
function layoutText(type: Type, depth = 4): string {
  const base = underlying(type);
  if (depth === 0 || base.kind === 'basic') return typeText(base);
  const parts =
    base.kind === 'struct' ? base.fields.map((field) => field.type) : 'element' in base ? [base.element] : [];
  return `{${parts.map((part) => layoutText(part, depth - 1)).join()}}`;
}
