/** Code that is pointless on one target is often needed on another, whether or not that one is checked. */
import type { Origin } from '../check/entities';
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import { entityOfType } from '../check/members';
import { readHeader } from '../syntax/header';
import type { SourceFile } from '../syntax/source-file';
import { isUntyped, isWordSized } from '../types/basic';
import { Sizes, type IntegerRange } from '../types/sizes';
import { basicsOf } from '../types/type-sets';
import { typeText } from '../types/type-text';
import type { Type } from '../types/types';
import { basicOf } from '../types/underlying';
import type { Analysis, PlatformFacts } from '../workspace/analysis';
import { tagsOfFileName } from '../workspace/targets/constraints';
import { mayInvolve } from './definitions';

/** The bits of `int`, `uint` and `uintptr` over all targets. */
export const NARROWEST_WORD = 32;
const WIDEST_WORD = 64;

/** All that an integer type holds on any target, and for any type argument. */
export function widestRangeOf(type: Type): IntegerRange | undefined {
  const basics = isUntyped(type) ? undefined : basicsOf(type);
  if (!basics?.every((basic) => basic.category === 'integer')) return undefined;
  const sizes = new Sizes(WIDEST_WORD);
  return basics
    .map((basic) => sizes.integerRange(basic))
    .reduce((a, b) => ({ min: a.min < b.min ? a.min : b.min, max: a.max > b.max ? a.max : b.max }));
}

/** The most bits that an integer type has on any target, and for any type argument. */
export function mostBitsOf(type: Type): number | undefined {
  const basics = widestRangeOf(type) && basicsOf(type);
  return basics && Math.max(...basics.map(({ bits }) => bits || WIDEST_WORD));
}

/** Whether a value or a type may differ by target: it comes from the size of a word, or from a file that only some build. */
export function mayDependOnTarget(fact: Fact, file: SourceFile): boolean {
  return mayInvolve(
    fact,
    (part) =>
      measuresWord(part) ||
      isPerTarget(part.entity && 'origin' in part.entity ? part.entity.origin : undefined, file) ||
      isPerTarget(originOfType(part.type), file),
  );
}

/** Whether a name may have another declaration on another target that builds `file`. */
export function isPerTarget(origin: Origin | undefined, file: SourceFile): boolean {
  return origin !== undefined && origin.file !== file && isConstrained(origin.file);
}

export function holdsOnOtherTargets(analysis: Analysis, fact: Fact, test: (other: Fact) => boolean): boolean {
  return analysis.others.every(({ facts }) => {
    const other = facts.factOf(fact.node);
    return other !== undefined && test(other);
  });
}

function measuresWord({ node, type, value, entity }: Fact): boolean {
  if (entity?.kind === 'builtin') return entity.name.startsWith('unsafe.');
  const basic = value && node.kind === 'Unary' && node.operator === '^' ? basicOf(type) : undefined;
  return basic !== undefined && basic.unsigned && isWordSized(basic);
}

function originOfType(type: Type): Origin | undefined {
  const named = type.kind === 'pointer' ? type.element : type;
  return named.kind === 'named' ? entityOfType(named)?.origin : undefined;
}

function isConstrained({ path, text }: SourceFile): boolean {
  const { buildConstraint, legacyConstraints } = readHeader(text);
  const name = path.slice(path.search(/[^\\/]*$/));
  return buildConstraint !== undefined || legacyConstraints.length > 0 || tagsOfFileName(name).length > 0;
}

/**
 * The type that `ask` finds for an expression of the file, if it is the same on every checked target. A fix can spell
 * out no other: `Timespec.Sec` is an `int64` on one and an `int32` on the next.
 */
export function agreedType(
  analysis: Analysis,
  { node }: Fact,
  ask: (fact: Fact, facts: FileFacts) => Type | undefined = ({ type }) => type,
): Type | undefined {
  const [first, ...rest] = targetsOf(analysis).map(({ facts }) => {
    const fact = facts.factOf(node);
    return fact && ask(fact, facts);
  });
  return first && rest.every((type) => type && typeText(type) === typeText(first)) ? first : undefined;
}

export function targetsOf(analysis: Analysis): PlatformFacts[] {
  return [analysis.primary, ...analysis.others];
}
