/** `var f float32 = 16777217`: the compiler silently rounds a constant to its float type. */
import { definitionOf } from '../../check/definitions';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { convertedOperand, operatorOf, partsOf, wholeValue, withoutParens, withWrappers } from '../../check/operands';
import { preferIf, type Proposal } from '../../edits/fix';
import { integerLiteral } from '../../edits/versions';
import { ASSUMED } from '../../flow/calls/policy';
import { flowAt } from '../../flow/flow';
import { usesInFile } from '../../flow/package/search';
import { comparisonWithConstant, type Comparison } from '../../queries/comparisons';
import { lineOf } from '../../queries/lines';
import { assignedTo } from '../../queries/surroundings';
import { MIRRORED } from '../../syntax/operators';
import { BASIC } from '../../types/basic';
import { represent } from '../../types/represent';
import { basicsOf } from '../../types/type-sets';
import type { BasicType } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { compare, isZero } from '../../values/arithmetic';
import { abs, bitLength, isPowerOfTwo } from '../../values/bits';
import { displayInteger, displayValue } from '../../values/display';
import { FLOAT_FORMATS } from '../../values/rounding';
import type { Value } from '../../values/value';
import type { Analysis } from '../../workspace/analysis';
import { onConstants } from '../listening';
import type { Rule, RuleContext } from '../rule';
import { widenConversion } from './fixes/convert';
import type { Misfit } from './fixes/misfit';
import { widenType } from './fixes/widen';

/** Every float type holds the whole numbers up to here. */
const ALWAYS_EXACT = 1n << BigInt(FLOAT_FORMATS[32].precision);
/** A float constant that no integer type could hold is not expected to be exact. */
const MAX_COUNT = 1n << 64n;

export const precisionLoss: Rule = {
  code: 'precision-loss',
  severity: 'info',
  title: 'Rounding changes a whole number, or makes a value zero.',
  expressions: onConstants(check),
};

function check(fact: Fact, context: RuleContext): void {
  const { value, destination } = fact;
  if (!value || !destination || (value.kind === 'integer' && abs(value.value) <= ALWAYS_EXACT)) return;
  if (value.kind !== 'integer' && value.kind !== 'float') return;
  // Tables of fractions are common, and the checker has rounded each already.
  if (value.kind === 'float' && value.denominator !== 1n && isNonZeroFloat(fact)) return;
  const floats = basicsOf(destination.type)?.filter(({ category }) => category === 'float');
  const type = floats?.find(({ bits }) => bits === 32) ?? floats?.[0];
  const stored = type && storedAs(value, type, context.analysis);
  if (!type || !stored || compare('==', value, stored)) return;

  if (isZero(stored)) {
    context.report(fact.node, `${displayValue(value)} is too small for ${type.name}, and becomes 0.`, () =>
      useFloat64(fact, value, type, context.analysis),
    );
    return;
  }
  const whole = wholeValue(fact);
  const rounded = wholeValue({ value: stored });
  if (
    whole === undefined ||
    rounded === undefined ||
    isMagnitude(fact, whole) ||
    onlyScales(fact, whole, context.analysis)
  )
    return;
  const comparison = comparisonAround(fact);
  if (comparison && !isUpsetBy(comparison, rounded > whole)) return;
  const guarded = comparison && conversionGuardedBy(comparison, rounded, context.analysis.primary.facts);
  const change = `${type.name} cannot hold ${displayInteger(whole)}: it becomes ${displayInteger(rounded)}.`;
  const line = guarded && lineOf(context.analysis.file, guarded.node.start) + 1;
  context.report(
    fact.node,
    guarded
      ? `${change} So ${powerText(rounded)} passes this guard, and overflows the conversion on line ${line}.`
      : change,
    () => [
      comparison && preferIf(guarded !== undefined, correctComparison(comparison, rounded)),
      ...(guarded
        ? []
        : [...useFloat64(fact, value, type, context.analysis), writeStored(fact, rounded, context.analysis)]),
    ],
    { severity: guarded && 'warning' },
  );
}

function isNonZeroFloat({ converted, destination }: Fact): boolean {
  return converted !== undefined && destination?.type.kind !== 'type-parameter' && !isZero(converted);
}

function storedAs(value: Value, type: BasicType, { primary }: Analysis): Value | undefined {
  const stored = represent(value, type, primary.facts.sizes);
  return typeof stored === 'object' ? stored : undefined;
}

/** Nobody expects `6.022e23` to be exact. */
function isMagnitude(fact: Fact, whole: bigint): boolean {
  if (fact.value?.kind === 'integer') return false;
  let written = withoutParens(fact);
  if (written.node.kind === 'Unary') written = withoutParens(written.operands[0]);
  const { node } = definitionOf(written) ?? written;
  return abs(whole) > MAX_COUNT || (node.kind === 'Literal' && /[ep]/i.test(node.text));
}

/** `float64(n) / math.MaxUint64` maps one range to another, and errs no more than the division itself. */
function onlyScales(fact: Fact, whole: bigint, { primary: { facts } }: Analysis): boolean {
  if (!isPowerOfTwo(abs(whole) + 1n)) return false;
  const name = assignedTo(withWrappers(fact), facts);
  const named = name?.kind === 'Name' ? facts.definitionOf(name) : undefined;
  if (named?.kind !== 'constant' && named?.kind !== 'variable') return isFactor(fact);
  const uses = usesInFile(named, facts);
  return uses.length > 0 && uses.every(isFactor);
}

function isFactor(fact: Fact): boolean {
  const { parent, destination } = withWrappers(fact);
  const scaling =
    destination?.reason.kind === 'op-assignment' ? destination.reason.statement.operator : operatorOf(parent);
  return scaling === '*' || scaling === '/';
}

/** The `int64(f)` after `f > math.MaxInt64`, whose type ends just below the rounded limit. */
function conversionGuardedBy({ fact, subject }: Comparison, rounded: bigint, facts: FileFacts): Fact | undefined {
  return facts.at(fact.node.start)?.expressions.find((each) => {
    const operand = each.node.start > fact.node.start ? convertedOperand(each) : undefined;
    const basic = operand && basicOf(operand.type)?.category === 'float' ? basicOf(each.type) : undefined;
    if (basic?.category !== 'integer' || facts.sizes.integerRange(basic).max + 1n !== rounded) return false;
    return partsOf(operand).some((part) => flowAt(facts, fact.node, ASSUMED).isSame(part, subject));
  });
}

function powerText(power: bigint): string {
  return `2${String(bitLength(power) - 1).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])}`;
}

function comparisonAround(fact: Fact): Comparison | undefined {
  const { parent } = withWrappers(fact);
  return parent && comparisonWithConstant(parent);
}

/**
 * Whether rounding the bound changes a comparison's result. It can do so only for the rounded bound itself, since no
 * float lies between the two.
 */
function isUpsetBy({ operator }: Comparison, roundedUp: boolean): boolean {
  return roundedUp ? operator !== '<' && operator !== '>=' : operator !== '>' && operator !== '<=';
}

/** `f <= math.MaxInt64` to `f < math.MaxInt64`. */
function correctComparison({ fact, subject, operator }: Comparison, rounded: bigint): Proposal | undefined {
  const { node } = fact;
  if (node.kind !== 'Binary' || operator === '==' || operator === '!=') return undefined;
  const corrected = ({ '<': '<=', '<=': '<', '>': '>=', '>=': '>' } as const)[operator];
  const text = subject === fact.operands[0] ? corrected : MIRRORED[corrected];
  return {
    title: `Compare with ${text}, which is right for ${displayInteger(rounded)} too`,
    write: (draft) => draft.edit({ start: node.operatorStart, end: node.operatorStart + operator.length }, text),
  };
}

/** Offers the fixes that `overflow` has for a type that is too narrow, where `float64` would keep the value. */
function useFloat64(fact: Fact, value: Value, basic: BasicType, analysis: Analysis): (Proposal | undefined)[] {
  const stored = storedAs(value, BASIC.float64, analysis);
  const isKept = stored && (wholeValue(fact) === undefined ? !isZero(stored) : compare('==', value, stored));
  if (!isKept || !fact.destination) return [];
  const { facts } = analysis.primary;
  const {
    node: at,
    destination: { type },
  } = fact;
  const misfit: Misfit = {
    kind: 'misfit',
    code: 'overflow',
    fact,
    value,
    type,
    basic,
    at,
    implicitRow: undefined,
    analysis,
    facts,
  };
  return [...widenType(misfit), widenConversion(misfit)];
}

function writeStored({ node }: Fact, rounded: bigint, analysis: Analysis): Proposal | undefined {
  if (node.kind !== 'Literal') return undefined;
  const code = integerLiteral(rounded, analysis) + (node.form === 'float' ? '.0' : '');
  return {
    title: `Write the value that is stored: ${displayInteger(rounded)}`,
    write: (draft) => draft.replace(node, code),
  };
}
