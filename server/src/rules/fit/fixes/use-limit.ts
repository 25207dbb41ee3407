/** Replaces a value that does not fit with its type's own limit. */
import { wordLimitName } from '../../../queries/math-names';
import { isHex, wholeValue, withoutParens } from '../../../check/operands';
import { limitMeaning } from '../../../queries/phrases';
import { unparen } from '../../../syntax/walk';
import { BASIC, defaultType, isUntyped, isWordSized, UNTYPED } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { mathLimitsOf } from '../../../types/math-limits';
import { typeText } from '../../../types/type-text';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { languageHas } from '../../../edits/versions';
import { isNamedAsBound, meansLimit } from './limit-evidence';
import {
  destinationOf,
  hasOwnNames,
  isLow,
  isOnFurtherTarget,
  isReplaceable,
  operationAround,
  reasonOf,
  type Misfit,
} from './misfit';

export function useLimit(misfit: Misfit): Proposal | undefined {
  const { fact, type, basic, facts } = misfit;
  if (!isReplaceable(misfit) || !meansLimit(misfit)) return undefined;
  // On a target where the value fits, any other limit would change working code for the worse.
  if (isOnFurtherTarget(misfit) && wordLimitOf(misfit) === undefined) return undefined;

  const limit = limitOf(misfit);
  if (!limit) return undefined;
  const destination = destinationOf(misfit);
  const untypedDefault = defaultType(basic.category === 'float' ? UNTYPED.float : UNTYPED.int);
  const losesType = !destination || (destination.defaulted && isUntyped(fact.type) && !identical(type, untypedDefault));
  const typed = (code: string, typeName: () => string): string => (losesType ? `${typeName()}(${code})` : code);
  return {
    title: `Use ${typed(limit.text, () => typeText(type, facts.package))}, ${limit.meaning}`,
    preferred: isLimitMeant(misfit),
    write: (draft) =>
      draft.replace(
        fact.node,
        typed(limit.code(draft), () => draft.type(type, fact.node)),
      ),
  };
}

/** `min(1<<40, math.MaxInt)`: a size or a bound stays as it is on the targets where it fits. */
export function capAtLimit(misfit: Misfit): Proposal | undefined {
  const { fact, basic, facts } = misfit;
  const destination = destinationOf(misfit);
  const whole = wholeValue(misfit);
  if (!destination || whole === undefined || !isOnFurtherTarget(misfit) || !isWordSized(basic) || wordLimitOf(misfit))
    return undefined;
  // A flag, a seed, a factor or a value that is looked for means nothing once it is capped.
  const isBound = isNamedAsBound(misfit) || (withoutParens(fact).entity !== undefined && !hasOwnNames(fact));
  if (destination.boxedIn || operationAround(misfit) || !isBound || !meansLimit(misfit)) return undefined;
  const [builtin, side] = whole < 0n ? (['max', 'min'] as const) : (['min', 'max'] as const);
  const name = mathLimitsOf(basic)[side];
  const { node } = fact;
  if (!name || !isUntyped(fact.type) || !isReplaceable(misfit)) return undefined;
  return {
    title: `Cap at math.${name}, which changes the value only where ${basic.name} has ${facts.sizes.wordBits} bits`,
    write: (draft) =>
      draft.replace(
        node,
        `${draft.builtin(builtin, node)}(${draft.text(unparen(node))}, ${draft.member('math', name, node)})`,
      ),
  };
}

/** Whether the code shows that the limit is what its author was after. */
function isLimitMeant(misfit: Misfit): boolean {
  const { basic, facts } = misfit;
  if (basic.category !== 'integer') return false;
  const isConversion = reasonOf(misfit)?.kind === 'conversion';
  const whole = wholeValue(misfit);
  const isOneOff = whole === facts.sizes.integerRange(basic).max + 1n && !basic.unsigned && !isHex(misfit.fact);
  const { node } = withoutParens(misfit.fact);
  const isAllOnes = whole === -1n && (isConversion || (node.kind === 'Unary' && node.operator === '^'));
  return (
    isAllOnes || (isConversion && isOneOff) || (wordLimitOf(misfit) !== undefined && !destinationOf(misfit)?.boxedIn)
  );
}

interface Limit {
  readonly text: string;
  readonly meaning: string;
  code(draft: Draft): string;
}

function limitOf(misfit: Misfit): Limit | undefined {
  const { fact, type, basic, analysis, facts } = misfit;
  const low = isLow(misfit);
  const named = (name: string, meaning: string, sign = ''): Limit => ({
    text: `${sign}math.${name}`,
    meaning,
    code: (draft) => sign + draft.member('math', name, fact.node),
  });
  const { max } = mathLimitsOf(basic);
  if (basic.category !== 'integer') {
    return max ? named(max, `the ${low ? 'lowest' : 'largest'} ${basic.name}`, low ? '-' : '') : undefined;
  }
  // In an unsigned type only -1 stands for a limit: all bits set.
  if (low && basic.unsigned && wholeValue(misfit) !== -1n) return undefined;
  const side = low && !basic.unsigned ? 'min' : 'max';
  const wordLimit = wordLimitOf(misfit);
  const limited = wordLimit ? (wordLimit === 'MaxUint' ? BASIC.uint : BASIC.int) : basic;
  const meaning = limitMeaning(limited, side, facts.sizes.integerRange(limited));
  const name = mathLimitsOf(limited)[side];
  if (wordLimit === 'MaxInt' && type === BASIC.int && !languageHas(analysis, 'math.MaxInt')) {
    const code = (draft: Draft): string =>
      `${draft.type(type, fact.node)}(^${draft.type(BASIC.uint, fact.node)}(0) >> 1)`;
    return { text: 'int(^uint(0) >> 1)', meaning, code };
  }
  if (name) return named(name, meaning);
  if (type !== BASIC.uintptr) return undefined;
  return { text: '^uintptr(0)', meaning, code: (draft) => `^${draft.type(type, fact.node)}(0)` };
}

function wordLimitOf(misfit: Misfit): string | undefined {
  return wordLimitName(wholeValue(misfit), misfit.basic);
}
