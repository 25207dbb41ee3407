/** `2 ^ 16`, written by someone who reads `^` as a power that binds tighter than `*`. */
import { mayInvolve } from '../../check/definitions';
import { derived } from '../../flow/derived';
import type { Entity } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { expressionsOf, isDecimalLiteral, isNegation, operatorOf, wholeValue, withParens } from '../../check/operands';
import { excerpt } from '../../queries/phrases';
import { isBitOperator, isShift } from '../../syntax/operators';
import { basicOf } from '../../types/underlying';
import { UNTYPED_INTEGER_BITS } from '../../values/arithmetic';
import { abs } from '../../values/bits';
import { displayInteger } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Rule, RuleContext } from '../rule';
import { powerRemedies, type Power } from './fixes/powers';

/** The numbers that programs raise to a power. */
const BASES = new Set([2n, 10n, 256n, 1000n, 1024n]);

const keysOfFile = derived((analysis: Analysis) => keysIn(analysis.primary.facts));

export const xorAsPower: Rule = {
  code: 'xor-as-power',
  severity: 'warning',
  title: '^ is used as if it raised to a power.',
  expressions: {
    Binary(fact, context) {
      const power = fact.node.operator === '^' ? powerAt(fact) : undefined;
      if (power && !isBitWork(power) && !isKey(power.exponent, context)) report(power, context);
    },
  },
};

function powerAt(xor: Fact): Power | undefined {
  let [base, exponent] = xor.operands;
  while (base.node.kind === 'Binary' || isNegation(base)) base = base.operands[base.operands.length - 1];
  const radix = isDecimalLiteral(base) ? wholeValue(base) : undefined;
  if (radix === undefined || !BASES.has(radix)) return undefined;
  while (exponent.node.kind === 'Binary') exponent = exponent.operands[0];
  return { xor, base, exponent, radix, start: base.node.start, end: exponent.node.end };
}

/** Whether anything nearby shows that the author is thinking in bits. */
function isBitWork({ xor, base, exponent }: Power): boolean {
  const count = wholeValue(exponent);
  if (count !== undefined && abs(count) > UNTYPED_INTEGER_BITS) return true;
  if (isBitOperation(withParens(xor).parent) || isBitOperation(base.parent, xor)) return true;
  if (isBitOperation(exponent.parent, xor)) return true;
  if (!exponent.value) return isBitOperation(exponent.operands[0]) || basicOf(exponent.type)?.name === 'byte';
  // A constant that is written in hex, octal or binary is a pattern of bits.
  return mayInvolve(exponent, (part) => part.node.kind === 'Literal' && !isDecimalLiteral(part));
}

function isKey({ entity }: Fact, context: RuleContext): boolean {
  return entity !== undefined && keysOfFile(context.analysis).has(entity);
}

/** The right operands of each `^` that is surely meant: `1 ^ key` shows that `2 ^ key` is an exclusive or too. */
function keysIn(facts: FileFacts): Set<Entity | undefined> {
  const xors = expressionsOf(facts).filter((fact) => operatorOf(fact) === '^' && !powerAt(fact));
  return new Set(xors.map(({ operands }) => operands[1].entity));
}

function isBitOperation(fact: Fact | undefined, except?: Fact): boolean {
  const operator = fact === except ? undefined : operatorOf(fact);
  return isBitOperator(operator) || isShift(operator);
}

function report(power: Power, context: RuleContext): void {
  const { analysis } = context;
  const count = wholeValue(power.exponent);
  const result = count === undefined ? '' : `: ${excerpt(analysis, power)} is ${displayInteger(power.radix ^ count)}`;
  const meant = count !== undefined && count >= 0n ? power.radix ** count : undefined;
  const instead = meant === undefined ? '' : `, not ${displayInteger(meant)}`;
  context.report(power, `^ is exclusive or, not a power${result}${instead}.`, () =>
    powerRemedies(power, meant, analysis),
  );
}
