/** A type's limit may take a number's place only where the code shows that the number means "the most there can be". */
import type { Fact } from '../../../check/facts';
import { operatorOf, parentOf, wholeValue, withoutParens, withWrappers } from '../../../check/operands';
import { wordsOf } from '../../../library/words';
import { ancestorsOf, enclosingFunction } from '../../../queries/destination';
import { mathNameOf, wordLimitName } from '../../../queries/math-names';
import type { BinaryOperator } from '../../../syntax/ast';
import { isComparison } from '../../../syntax/operators';
import { lastName } from '../../../syntax/walk';
import { UNTYPED } from '../../../types/basic';
import { abs, isPowerOfTwo } from '../../../values/bits';
import { hasOwnNames, isLow, loopCountedBy, reasonOf, type Misfit } from './misfit';

const BOUND_WORDS = new Set(
  `max maximum min minimum limit cap bound threshold quota budget ceiling floor upper lower most least largest smallest
  highest lowest best inf infinite infinity unlimited unbounded forever never sentinel`.split(/\s+/),
);
const FLAG_WORDS = new Set(['flag', 'flags', 'bit']);

/** Destinations where a number is a position or a size, so that a type's limit makes no sense. */
const POSITIONS = ['index', 'array-length', 'shift-count', 'shifted'];

/** How many rows on each side are looked at to see whether a constant is one of a set of flags. */
const NEIGHBOURS = 4;

const LARGEST_EVERYDAY_NUMBER = 1024n;

/**
 * Whether the number is a bound that can be cut down to the type's limit, or a wider type's limit used for this type's.
 */
export function meansLimit(misfit: Misfit): boolean {
  const { fact } = misfit;
  const whole = withWrappers(fact);
  const reason = reasonOf(misfit);
  if (POSITIONS.includes(reason?.kind ?? '') || (reason?.kind === 'builtin' && reason.role === 'size')) return false;
  if ((standsForCharacter(fact) && !isNamedAsBound(misfit)) || isFlag(misfit)) return false;
  const operator = reason?.kind === 'op-assignment' ? reason.statement.operator : operatorOf(whole.parent);
  if (operator) return suitsOperator(misfit, operator, whole.parent?.operands[0] === whole);
  if (isSentinel(misfit)) return true;
  if (reason?.kind === 'case' || reason?.kind === 'map-key') return false;
  // The largest number of a signed type lacks one of the mask's bits.
  if (!misfit.basic.unsigned && hasWord(receiverNames(misfit), new Set(['mask']))) return false;
  if (isNamedAsBound(misfit)) return true;
  // A computed value is near a limit only by chance.
  if (isWorkedOut(fact)) return false;
  const value = wholeValue(misfit);
  // A small literal such as 256 is too common to suggest a limit.
  const isTelling = withoutParens(fact).node.kind !== 'Literal' || abs(value ?? 0n) > LARGEST_EVERYDAY_NUMBER;
  const isNearLimit = isLimit(value) || (reason?.kind !== 'element' && isTelling && isOnePastLimit(value));
  // Nothing reads what goes to `_`, so no meaning can be lost there.
  return isNearLimit || receiverNames(misfit).includes('_');
}

/** Whether the number, or what it is given to, has a name such as `maxSize`. */
export function isNamedAsBound(misfit: Misfit): boolean {
  const reason = reasonOf(misfit);
  const callee = parentOf(misfit.fact)?.operands[0];
  if (reason && callee?.mode === 'builtin') return callee.entity?.name === (isLow(misfit) ? 'max' : 'min');
  const own = hasOwnNames(misfit.fact) ? withoutParens(misfit.fact).entity?.name : undefined;
  return hasWord([own, ...receiverNames(misfit)], BOUND_WORDS);
}

/** Whether the number is one of a set of single-bit flags. A limit in its place would overlap the others. */
function isFlag(misfit: Misfit): boolean {
  const { fact, type, facts } = misfit;
  if (!isSingleBit(misfit)) return false;
  const named = withoutParens(fact).entity;
  const names = [...receiverNames(misfit), named?.name, type.kind === 'named' ? type.definition.name : undefined];
  if (hasWord(names, FLAG_WORDS)) return true;
  if (hasWord(names, BOUND_WORDS)) return false;
  const [spec, declaration] = ancestorsOf(withWrappers(fact).node, facts);
  const row = named?.kind === 'constant' && named.origin?.file === facts.file ? named.row : undefined;
  const specs = row?.declaration.specs ?? (declaration?.kind === 'ConstDecl' ? declaration.specs : []);
  const index = row?.iota ?? specs.findIndex((each) => each === spec);
  const near = [
    ...specs.slice(Math.max(index - NEIGHBOURS, 0), index),
    ...specs.slice(index + 1, index + 1 + NEIGHBOURS),
  ];
  return near.some(({ names: [name] }) => {
    const neighbour = name && facts.definitionOf(name);
    return neighbour?.kind === 'constant' && isSingleBit(neighbour);
  });
}

function isSingleBit(constant: Pick<Fact, 'value'>): boolean {
  const value = wholeValue(constant) ?? 0n;
  return value > 0n && isPowerOfTwo(value);
}

function hasWord(names: readonly (string | undefined)[], words: ReadonlySet<string>): boolean {
  return names.some((name) => wordsOf(name).some((word) => words.has(word)));
}

/** The names of what gets the number, through any conversions: a variable, a field, a parameter or a function. */
function receiverNames(misfit: Misfit): (string | undefined)[] {
  const { node, parent } = withWrappers(misfit.fact);
  const reason = reasonOf(misfit);
  if (parent) {
    const parameter = reason?.kind === 'argument' ? reason.parameter.name : undefined;
    return parent.node.kind === 'Call' ? [lastName(parent.node.callee), parameter] : [];
  }
  const holder = ancestorsOf(node, misfit.facts).at(0);
  switch (holder?.kind) {
    case 'VarSpec':
    case 'ConstSpec':
      return [holder.names[holder.values.indexOf(node)]?.name];
    case 'Assignment':
      return holder.left.filter((_, index) => holder.right[index] === node).map(lastName);
    case 'Return': {
      const owner = enclosingFunction(node, misfit.facts);
      return [owner?.kind === 'FuncDecl' ? owner.name.name : undefined];
    }
    case 'KeyedElement':
      return holder.value === node ? [lastName(holder.key)] : [];
    default:
      return reason?.kind === 'field' ? [reason.field.name] : [];
  }
}

/** All bits set, or a limit of the 64-bit word in a type that has the word's size. */
function isSentinel(misfit: Misfit): boolean {
  const value = wholeValue(misfit);
  return (value === -1n && !isWorkedOut(misfit.fact)) || wordLimitName(value, misfit.basic) !== undefined;
}

function isWorkedOut(fact: Fact): boolean {
  return withoutParens(fact).node.kind === 'Binary' && hasOwnNames(fact);
}

/**
 * Whether the limit can replace the operand: the result must stay the same, unless the operand is a sentinel for the
 * limit.
 */
function suitsOperator(misfit: Misfit, operator: BinaryOperator, isLeft: boolean): boolean {
  const value = wholeValue(misfit);
  const isWordLimit = value !== -1n && isSentinel(misfit);
  if (operator === '==' || operator === '!=') return isSentinel(misfit);
  // `math.MaxInt64 - b` and `math.MaxInt64 / b` are how a guard against overflow is written.
  if (!isComparison(operator))
    return operator === '&' || operator === '^' ? isSentinel(misfit) : isWordLimit && isLeft && '-/'.includes(operator);
  if (isWordLimit) return true;
  if (loopCountedBy(misfit) || (isLow(misfit) && misfit.basic.unsigned)) return false;
  // `x > limit` and `x <= limit` hold for the same x as with any larger number, and `x < limit` does not.
  const isStrict = operator.length === 1;
  const pointsOutward = (operator.startsWith('>') !== isLeft) !== isLow(misfit);
  return isStrict === pointsOutward && (isLimit(value) || isOnePastLimit(value) || isNamedAsBound(misfit));
}

function isLimit(value: bigint | undefined): boolean {
  return value !== undefined && mathNameOf(value) !== undefined;
}

function isOnePastLimit(value: bigint | undefined): boolean {
  return value !== undefined && isLimit(value < 0n ? value + 1n : value - 1n);
}

export function standsForCharacter(fact: Fact): boolean {
  return withoutParens(fact).node.kind !== 'Binary' && fact.type === UNTYPED.rune;
}
