/** `f * (1 / 3)`: the division is done in integers, whatever becomes of its result. */
import type { Constant } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { preferIf, type Proposal } from '../../edits/fix';
import { everyUse } from '../../edits/uses';
import { definitionOf, MAX_STEPS } from '../../check/definitions';
import {
  convertedOperand,
  isDecimalLiteral,
  operatorOf,
  wholeValue,
  withoutParens,
  withParens,
} from '../../check/operands';
import { excerpt } from '../../queries/phrases';
import { isUntyped } from '../../types/basic';
import { basicsOf } from '../../types/type-sets';
import type { Type } from '../../types/types';
import { abs } from '../../values/bits';
import { displayInteger, displayValue } from '../../values/display';
import { fraction } from '../../values/floats';
import type { Analysis } from '../../workspace/analysis';
import type { Rule, RuleContext } from '../rule';

/** From this quotient on, the remainder is less than one part in a million: `math.MaxInt64 / 2`. */
const NEGLIGIBLE_FROM = 1_000_000n;

interface Division {
  readonly fact: Fact;
  readonly dividend: bigint;
  readonly divisor: bigint;
}

export const integerDivision: Rule = {
  code: 'integer-division',
  severity: 'warning',
  title: 'A division drops a remainder, and the result is used as a float.',
  expressions: {
    Binary(fact, context) {
      const division = lossyDivision(fact);
      const whole = division && floatUse(fact, division.divisor);
      if (!division || !whole) return;
      const message = `${excerpt(context.analysis, fact.node)} ${lossText(division)}`;
      context.report(fact.node, message, () => [
        preferIf(division.dividend / division.divisor === 0n, divideAsFloats(division, whole)),
      ]);
    },
    Name: checkNamedRatio,
  },
};

/** `const ratio = 16 / 9`, which is wrong only once it is used as a float. */
function checkNamedRatio(fact: Fact, context: RuleContext): void {
  const constant = fact.value?.kind === 'integer' ? fact.entity : undefined;
  if (constant?.kind !== 'constant' || !isUntyped(fact.type)) return;
  const expression = constant.row?.expression;
  const definition = expression?.kind === 'Binary' || expression?.kind === 'Paren' ? definitionOf(fact) : undefined;
  const division = definition && lossyDivision(withoutParens(definition));
  // A quotient of named sizes, such as `width / 2`, is often meant to be whole.
  if (!division?.fact.operands.every(isDecimalLiteral) || !floatUse(fact, division.divisor)) return;
  const message = `${constant.name} = ${division.dividend} / ${division.divisor} ${lossText(division)}`;
  context.report(fact.node, message, () => [redefineAsFloat(constant, division, context.analysis)]);
}

function lossyDivision(fact: Fact): Division | undefined {
  if (fact.value?.kind !== 'integer' || operatorOf(fact) !== '/') return undefined;
  const [dividend, divisor] = fact.operands.map(wholeValue);
  if (dividend === undefined || !divisor || dividend % divisor === 0n) return undefined;
  if (abs(fact.value.value) >= NEGLIGIBLE_FROM || roundsUp(fact.operands[0], divisor)) return undefined;
  return { fact, dividend, divisor };
}

/** `(n + 7) / 8` and `(n + size - 1) / size`. */
function roundsUp(dividend: Fact, divisor: bigint): boolean {
  const sum = withoutParens(dividend);
  const operator = operatorOf(sum);
  if (operator !== '+' && operator !== '-') return false;
  const [left, right] = sum.operands;
  if (operator === '+') return divisor > 2n && wholeValue(right) === divisor - 1n;
  return wholeValue(right) === 1n && operatorOf(left) === '+' && wholeValue(left.operands[1]) === divisor;
}

/** The outermost integer expression around the quotient, if that is then used as a float. */
function floatUse(quotient: Fact, divisor: bigint): Fact | undefined {
  let whole = quotient;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const { parent, destination } = whole;
    if (destination && isFloat(destination.type)) return whole;
    if (!parent?.value || !carriesFraction(parent)) return undefined;
    if (isFloat(parent.type)) return whole;
    // `n / 8 * 8` rounds down on purpose.
    const isUndone =
      operatorOf(parent) === '*' && parent.operands.some((it) => it !== whole && wholeValue(it) === divisor);
    if (isUndone) return undefined;
    whole = parent;
  }
  return undefined;
}

function carriesFraction({ node }: Fact): boolean {
  if (node.kind === 'Binary' || node.kind === 'Unary') return ['+', '-', '*', '/'].includes(node.operator);
  return node.kind === 'Paren';
}

function isFloat(type: Type): boolean {
  return basicsOf(type)?.every(({ category }) => category === 'float' || category === 'complex') ?? false;
}

function lossText(division: Division): string {
  const quotient = displayInteger(division.dividend / division.divisor);
  return `is an integer division: it gives ${quotient}, not ${exactQuotient(division)}, although it is used as a float.`;
}

function exactQuotient({ dividend, divisor }: Division): string {
  return displayValue(fraction(dividend, divisor));
}

function divideAsFloats(division: Division, whole: Fact): Proposal | undefined {
  const { fact } = division;
  const title = `Divide as floats, which gives ${exactQuotient(division)}`;
  if (isUntyped(fact.type)) {
    // A float quotient would not compile beside the typed integers of the enclosing expression.
    if (!isUntyped(whole.type)) return undefined;
    const literal = fact.operands.find(isDecimalLiteral);
    if (literal) return { title, write: (draft) => draft.insert(literal.node.end, '.0') };
    const { node } = fact.operands[0];
    const factor = (text: string): string => (node.kind === 'Binary' ? `(${text})` : text);
    return { title, write: (draft) => draft.replace(node, `1.0 * ${factor(draft.text(node))}`) };
  }
  const conversion = withParens(fact).parent;
  if (!conversion || !convertedOperand(conversion)) return undefined;
  return {
    title,
    write(draft) {
      const type = draft.text(conversion.operands[0].node);
      const operands = fact.operands.map((operand) =>
        isDecimalLiteral(operand) ? draft.text(operand.node) : `${type}(${draft.text(withoutParens(operand).node)})`,
      );
      draft.replace(conversion.node, operands.join(' / '));
    },
  };
}

function redefineAsFloat(constant: Constant, division: Division, analysis: Analysis): Proposal | undefined {
  if (constant.origin?.file !== analysis.file) return undefined;
  // The rows that repeat the expression would change too.
  const rows = constant.row?.declaration.specs ?? [];
  if (rows[(constant.row?.iota ?? 0) + 1]?.values.length === 0) return undefined;
  const takesFloat = (use: Fact): boolean => {
    const whole = floatUse(use, division.divisor);
    return whole !== undefined && isUntyped(whole.type);
  };
  if (!everyUse(analysis, [constant], takesFloat)) return undefined;
  return {
    title: `Make ${constant.name} a float, which gives ${exactQuotient(division)}`,
    write: (draft) => draft.insert(division.fact.operands[0].node.end, '.0'),
  };
}
