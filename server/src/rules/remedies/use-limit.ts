/** Replaces a value that does not fit with its type's own limit. */
import { BASIC, defaultType, isUntyped, isWordSized, UNTYPED } from '../../types/basic';
import { identical } from '../../types/identity';
import { mathLimitsOf } from '../../types/math-limits';
import { typeText } from '../../types/type-text';
import { compare } from '../../values/arithmetic';
import { displayInteger } from '../../values/display';
import { integer } from '../../values/value';
import type { Proposal } from '../finding';
import type { Draft } from '../fixing/draft';
import { wholeValue } from '../reading/operands';
import { isOnFurtherTarget, isReplaceable, reasonOf, targetOf, type Misfit } from './misfit';

const MAX_INT64 = (1n << 63n) - 1n;

/** Where a number is a position or a size, no limit is of any use. */
const POSITIONS = ['index', 'array-length', 'shift-count'];

export function useLimit(misfit: Misfit): Proposal | undefined {
  const { fact, type, basic, facts } = misfit;
  const reason = reasonOf(misfit);
  if (!isReplaceable(misfit) || POSITIONS.includes(reason?.kind ?? '')) return undefined;
  if (reason?.kind === 'builtin' && reason.role === 'size') return undefined;
  // On a target where the value fits, any other limit would change working code for the worse.
  if (isOnFurtherTarget(misfit) && wordLimitOf(misfit) === undefined) return undefined;

  const limit = limitOf(misfit);
  if (!limit) return undefined;
  const target = targetOf(misfit);
  const untypedDefault = defaultType(basic.category === 'float' ? UNTYPED.float : UNTYPED.int);
  const losesType = !target || (target.defaulted && isUntyped(fact.type) && !identical(type, untypedDefault));
  const typed = (code: string, typeName: () => string): string => (losesType ? `${typeName()}(${code})` : code);
  return {
    title: `Use ${typed(limit.text, () => typeText(type, facts.package))}, ${limit.meaning}`,
    write: (draft) =>
      draft.replace(
        fact.node,
        typed(limit.code(draft), () => draft.type(type, fact.node)),
      ),
  };
}

/** Whether the code shows that the limit is what its author was after. */
export function isLimitMeant(misfit: Misfit): boolean {
  const { basic, facts } = misfit;
  if (basic.category !== 'integer') return false;
  const isConversion = reasonOf(misfit)?.kind === 'conversion';
  const whole = wholeValue(misfit);
  const isOneOff = whole === facts.sizes.integerRange(basic).max + 1n && !basic.unsigned;
  return (
    (isConversion && (isOneOff || whole === -1n)) || (wordLimitOf(misfit) !== undefined && !targetOf(misfit)?.boxedIn)
  );
}

interface Limit {
  readonly text: string;
  readonly meaning: string;
  code(draft: Draft): string;
}

function limitOf(misfit: Misfit): Limit | undefined {
  const { fact, type, basic, value, facts } = misfit;
  const isLow = compare('<', value, integer(0n)) === true;
  const named = (name: string, meaning: string, sign = ''): Limit => ({
    text: `${sign}math.${name}`,
    meaning,
    code: (draft) => sign + draft.member('math', name, fact.node),
  });
  const { min, max } = mathLimitsOf(basic);
  if (basic.category !== 'integer') {
    return max ? named(max, `the ${isLow ? 'lowest' : 'largest'} ${basic.name}`, isLow ? '-' : '') : undefined;
  }
  // A negative number in an unsigned type stands for "all bits set", and for nothing else that is a limit.
  if (isLow && basic.unsigned && wholeValue(misfit) !== -1n) return undefined;
  const wordLimit = wordLimitOf(misfit);
  if (wordLimit)
    return named(
      wordLimit,
      `the ${isLow ? 'lowest' : 'largest'} ${wordLimit === 'MaxUint' ? 'uint' : 'int'} on each target`,
    );

  const range = facts.sizes.integerRange(basic);
  const isMin = isLow && !basic.unsigned;
  const meaning = isWordSized(basic)
    ? `the ${isMin ? 'lowest' : 'largest'} ${basic.name} on each target`
    : `which is ${displayInteger(isMin ? range.min : range.max)}`;
  const name = isMin ? min : max;
  if (name) return named(name, meaning);
  if (type !== BASIC.uintptr) return undefined;
  return { text: '^uintptr(0)', meaning, code: (draft) => `^${draft.type(type, fact.node)}(0)` };
}

/** The portable name, where a limit of the 64-bit `int` or `uint` is given to a type of the word's size. */
function wordLimitOf(misfit: Misfit): string | undefined {
  const { basic } = misfit;
  if (!isWordSized(basic)) return undefined;
  const whole = wholeValue(misfit);
  if (whole === MAX_INT64) return 'MaxInt';
  if (basic.unsigned) return whole === 2n * MAX_INT64 + 1n ? 'MaxUint' : undefined;
  return whole === -MAX_INT64 - 1n ? 'MinInt' : undefined;
}
