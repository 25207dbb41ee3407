/** Comparisons that the range of a type decides, and the reasons for which people write them on purpose. */
import type { Fact } from '../../../check/facts';
import { valuesWhere } from '../../../flow/domain/comparisons';
import { comparisonWithConstant, type Comparison } from '../../../queries/comparisons';
import { MAX_STEPS, mayInvolve } from '../../../check/definitions';
import { ancestorsOf } from '../../../queries/destination';
import { isIota } from '../../../queries/iota';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../../check/operands';
import { holdsOnOtherTargets, mayDependOnTarget, NARROWEST_WORD, widestRangeOf } from '../../../queries/portability';
import { nodeAround } from '../../../queries/surroundings';
import type { ComparisonOperator, Expr, For } from '../../../syntax/ast';
import { isComparison, OPPOSITE } from '../../../syntax/operators';
import { spansIn } from '../../../syntax/spans';
import { mathLimitsOf } from '../../../types/math-limits';
import type { IntegerRange } from '../../../types/sizes';
import { basicsOf } from '../../../types/type-sets';
import type { Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import type { Analysis } from '../../../workspace/analysis';

const LADDER_STEP = /(case|else if) $/;

/** The innermost operand whose type limits the compared value, with that type's range. */
interface Source extends IntegerRange {
  readonly fact: Fact;
}

export interface Verdict {
  readonly result: boolean;
  readonly source: Source;
}

export function verdictOf({ subject, operator, bound }: Comparison): Verdict | undefined {
  const limit = wholeValue(bound);
  const range = limit === undefined ? undefined : widestRangeOf(subject.type);
  // A bound that the type cannot hold is an error already.
  if (limit === undefined || !range || limit < range.min || limit > range.max) return undefined;
  const source = sourceOf(subject, range);
  const result = decide(source, operator, limit);
  return result === undefined ? undefined : { result, source };
}

function decide({ min, max }: IntegerRange, operator: ComparisonOperator, limit: bigint): boolean | undefined {
  const [canHold, canFail] = [operator, OPPOSITE[operator]].map((each) => valuesWhere({ min, max }, each, limit));
  return canHold && canFail ? undefined : canHold !== undefined;
}

/** Looks through conversions that keep every value, so that `int(b) > 255` is judged as a byte. */
function sourceOf(subject: Fact, outer: IntegerRange): Source {
  let source: Source = { fact: subject, min: outer.min, max: outer.max };
  for (let inner = convertedOperand(withoutParens(subject)); inner; inner = convertedOperand(withoutParens(inner))) {
    const range = widestRangeOf(inner.type);
    if (!range || range.min < source.min || range.max > source.max || !fitsEveryWord(range, source.fact.type)) break;
    source = { fact: inner, min: range.min, max: range.max };
  }
  return source;
}

/** `int(u32)` keeps every value only where `int` has 64 bits. */
function fitsEveryWord({ min, max }: IntegerRange, type: Type): boolean {
  return (basicsOf(type) ?? []).every((basic) => {
    const wrap = basic.unsigned ? BigInt.asUintN : BigInt.asIntN;
    return wrap(basic.bits || NARROWEST_WORD, min) === min && wrap(basic.bits || NARROWEST_WORD, max) === max;
  });
}

export function isDeliberate(comparison: Comparison, { result, source }: Verdict, analysis: Analysis): boolean {
  const { fact, bound } = comparison;
  const limit = wholeValue(bound);
  const agrees = (other: Fact): boolean => {
    const there = comparisonWithConstant(other);
    return there !== undefined && wholeValue(there.bound) === limit && verdictOf(there)?.result === result;
  };
  return (
    (isAdjustable(bound, source) && !loopTestedBy(fact, analysis)) ||
    isPartOfRangeCheck(comparison, analysis) ||
    (result && endsLadder(comparison, analysis)) ||
    mayDependOnTarget(source.fact, analysis.file) ||
    (!isOwnLimit(bound, source.fact.type) &&
      (mayDependOnTarget(bound, analysis.file) || !holdsOnOtherTargets(analysis, fact, agrees)))
  );
}

/** `math.MaxInt` differs by target just as `int` does. */
function isOwnLimit({ entity }: Fact, type: Type): boolean {
  const basic = basicOf(type);
  return basic !== undefined && entity !== undefined && Object.values(mathLimitsOf(basic)).includes(entity.name);
}

/**
 * A check against `firstKind`, or against a generous `maxLength`, is there for the day when that constant changes.
 * A `maxPort` that is the type's own maximum is only another name for it.
 */
function isAdjustable(bound: Fact, { min, max }: Source): boolean {
  const isOwn = ({ entity }: Fact): boolean => entity?.kind === 'constant' && entity.origin?.package.path !== 'math';
  if (!mayInvolve(bound, isOwn)) return false;
  const limit = wholeValue(bound);
  const isMember = mayInvolve(bound, (part) => isIota(part) || part.type.kind === 'named');
  return isMember || (limit !== max && limit !== min);
}

/** A loop that cannot end, or cannot start, is wrong today, whatever its bound is called. */
export function loopTestedBy(fact: Fact, { primary }: Analysis): For | undefined {
  const around = fact.parent ? undefined : nodeAround(fact.node, primary.facts);
  return around?.kind === 'For' ? around : undefined;
}

/** `0 <= u && u < n` states both ends of a range, although the type guards one. */
function isPartOfRangeCheck(comparison: Comparison, analysis: Analysis): boolean {
  let condition = withParens(comparison.fact);
  for (let steps = 0; steps < MAX_STEPS && condition.parent && isLogical(condition.parent); steps++) {
    condition = withParens(condition.parent);
  }
  const parts = [condition];
  for (const part of parts) {
    if (parts.length > MAX_STEPS) return true;
    if (isLogical(part) || part.node.kind === 'Paren') parts.push(...part.operands);
    else if (limitsSameSubject(part, comparison, analysis)) return true;
  }
  return false;
}

/** `case b < 0x80: … case b <= 0xFF:` names the end of the last range. */
function endsLadder(comparison: Comparison, analysis: Analysis): boolean {
  const { node } = withParens(comparison.fact);
  // Finding a node's statement is slow, and few comparisons follow these words.
  if (!LADDER_STEP.test(analysis.file.text.slice(Math.max(node.start - 'else if '.length, 0), node.start)))
    return false;
  const [inner, outer] = ancestorsOf(node, analysis.primary.facts);
  let earlier: Expr | undefined;
  if (outer?.kind === 'If' && outer.otherwise === inner) earlier = outer.condition;
  if (outer?.kind === 'Switch' && inner.kind === 'CaseClause') {
    const [previous] = spansIn(outer.clauses, { start: inner.start - 1, end: inner.start });
    earlier = previous?.values[0];
  }
  const step = earlier && analysis.primary.facts.factOf(earlier);
  return step !== undefined && limitsSameSubject(withoutParens(step), comparison, analysis);
}

/** Whether another comparison puts a real bound on the same operand. */
function limitsSameSubject(other: Fact, { subject }: Comparison, { file }: Analysis): boolean {
  const operator = operatorOf(other);
  if (!isComparison(operator) || operator === '==' || operator === '!=') return false;
  const bare = (fact: Fact): string => {
    const { node } = withoutParens(convertedOperand(withoutParens(fact)) ?? fact);
    return file.text.slice(node.start, node.end);
  };
  const withConstant = comparisonWithConstant(other);
  return (
    other.operands.some((operand) => bare(operand) === bare(subject)) && !(withConstant && verdictOf(withConstant))
  );
}

function isLogical(fact: Fact): boolean {
  return operatorOf(fact) === '&&' || operatorOf(fact) === '||';
}
