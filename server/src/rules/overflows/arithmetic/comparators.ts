/** `return int(a.time - b.time)` in a comparator: the sign of a difference that wraps orders nothing. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { convertedOperand, isNegation, operatorOf, withoutParens, withWrappers } from '../../../check/operands';
import { calleeName, promiseFor } from '../../../flow/calls/callees';
import { wrap } from '../../../flow/domain/number-types';
import { holds } from '../../../flow/domain/ranges';
import { isDuration } from '../../../flow/run/units';
import { COMPARING_WORD, wordsOf } from '../../../library/words';
import { assignedTo, enclosing, nodeAround } from '../../../queries/surroundings';
import { declarationsMentioning } from '../../../syntax/mentions';
import { isComparison } from '../../../syntax/operators';
import { lastName } from '../../../syntax/walk';
import { BASIC } from '../../../types/basic';
import { displayInteger } from '../../../values/display';
import { isConverted, isFree, usesOnward } from '../evidence';
import { compareDirectly } from '../fixes/compare-directly';
import { integerOf, withoutConversions } from '../integers';
import { shapeOf, suspectsAmong } from '../shape';
import type { Detector, Site } from '../sites';

/** A difference whose sign a comparator returns. */
export interface Ordering {
  /** `a - b`, or `a.Sub(b)` for times. */
  readonly difference: Fact;
  readonly left: Fact;
  readonly right: Fact;
  /** The difference with the conversions that stand around it. */
  readonly result: Fact;
}

export const comparator: Detector = {
  suspects({ operations, calls, facts }) {
    const differences = operations
      .filter(({ operator, update }) => operator === '-' && !update)
      .map(({ fact }) => fact);
    const subtractions = calls.filter((call) => isDuration(call.type) && calleeName(call) === 'time.Time.Sub');
    return suspectsAmong([...differences, ...subtractions].filter((fact) => isInComparator(fact, facts)));
  },
  mayDifferByWord: () => true,
  faultAt(site) {
    const { fact, number, sizes, facts } = site;
    const isTime = fact.node.kind === 'Call';
    const exact = isTime ? number?.range : number?.exact;
    if (!exact || (!isTime && !number?.operands.every((operand) => isFree(operand) || isConverted(operand))))
      return undefined;
    const isPassed = (user: Fact): boolean =>
      !!convertedOperand(user) || isNegation(user) || calleeName(user) === 'cmp.Or';
    const uses = usesOnward(site, number, (_, user) => isPassed(user));
    const isReturned = (use: Fact): boolean => !use.parent && nodeAround(use.node, facts)?.kind === 'Return';
    const isHarmless = (use: Fact): boolean =>
      !!use.parent && (isPassed(use.parent) || isComparison(operatorOf(use.parent)));
    if (!uses.some(isReturned) || !uses.every((use) => isReturned(use) || isHarmless(use))) return undefined;
    const types = [
      fact.type,
      ...uses.flatMap(({ parent }) => (parent && convertedOperand(parent) ? parent.type : [])),
      BASIC.int,
    ];
    const basics = types.flatMap((type) => integerOf(type) ?? []);
    const after = (gap: bigint): bigint => basics.reduce((value, basic) => wrap(value, basic, sizes), gap);
    const gaps = [-1n, ...basics.map((basic) => sizes.integerRange(basic).max + 1n).sort((a, b) => Number(a - b))];
    const farthest = farthestApart(site);
    const gap = gaps.find((each) => each < farthest && holds(exact, each) && after(each) * each <= 0n);
    if (gap === undefined) return undefined;
    const [left, right] = operandsOf(fact);
    const result = withoutParens(withWrappers(fact));
    return {
      message:
        `a difference of ${displayInteger(gap)} is returned as ${displayInteger(after(gap))}, ` +
        'so this comparator can give the wrong order.',
      fixes: () => [result.type === BASIC.int ? compareDirectly({ difference: fact, left, right, result }) : undefined],
    };
  },
};

/** Times, sizes and ids are never half of a wide type's range apart. Hashes are, and so are the values of a narrow type. */
function farthestApart({ fact, number, sizes }: Site): bigint {
  const types = operandsOf(fact).map((operand) => integerOf(withoutConversions(operand).type));
  const bits = Math.max(...types.map((basic) => (basic ? sizes.bitsOf(basic) : 64)));
  const fillsType = bits < 32 || !!number?.origins.some(({ kind }) => kind === 'hash' || kind === 'random');
  return 1n << BigInt(fillsType ? bits : bits - 1);
}

function operandsOf({ node, operands }: Fact): readonly Fact[] {
  return node.kind === 'Call' ? [operands[0].operands[0], operands[1]] : operands;
}

/** A function of two things that returns one `int`, and is named for comparing or is given where a comparator goes. */
export function isInComparator(difference: Fact, facts: FileFacts): boolean {
  const operands = operandsOf(difference);
  // Two plain `int`s are counts or positions, whose difference fits.
  const isPlain = (operand: Fact): boolean => integerOf(withoutConversions(operand).type)?.canonical === 'int';
  if (operands.some((operand) => !operand || operand.value) || operands.every(isPlain)) return false;
  const owner = enclosing(difference.node, facts, 'FuncDecl', 'FuncLit');
  const [result, ...more] = owner?.type.results ?? [];
  if (!owner || !result || more.length > 0 || facts.factOf(result.type)?.type !== BASIC.int) return false;
  const literal = owner.kind === 'FuncLit' ? facts.factOf(owner) : undefined;
  const holder = literal ? assignedTo(literal, facts) : owner.kind === 'FuncDecl' ? owner.name : undefined;
  if (literal && !holder) return owner.type.parameters.flatMap(({ names }) => names).length === 2;
  const name = lastName(holder) ?? '';
  const isIt = ({ entity }: Fact): boolean =>
    entity !== undefined && 'origin' in entity && entity.origin?.name === holder;
  const isGiven = (call: Fact): boolean => {
    const argument = call.operands.at((promiseFor(call)?.comparator ?? -1) + 1);
    return argument !== undefined && argument !== call.operands[0] && isIt(withoutParens(argument));
  };
  return (
    wordsOf(name).some((word) => COMPARING_WORD.test(word)) ||
    declarationsMentioning(name, facts.file).some((each) => shapeOf(facts.of(each), facts).calls.some(isGiven))
  );
}
