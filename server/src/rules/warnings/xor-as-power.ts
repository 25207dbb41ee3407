/** `2 ^ 16`, written by someone who reads `^` as a power that binds tighter than `*`. */
import type { Entity } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Expr, Span } from '../../syntax/ast';
import { BASIC, isUntyped } from '../../types/basic';
import { basicOf } from '../../types/underlying';
import { exceedsUntypedLimit, UNTYPED_INTEGER_BITS } from '../../values/arithmetic';
import { abs, bitLength, isPowerOfTwo } from '../../values/bits';
import { displayInteger } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Proposal, Rule, RuleContext } from '../finding';
import type { Draft } from '../fixing/draft';
import { integerLiteral } from '../fixing/literals';
import { languageHas } from '../fixing/versions';
import { MAX_STEPS, mayInvolve } from '../reading/definitions';
import { mathNameOf } from '../reading/math-names';
import {
  convertedOperand,
  isDecimalLiteral,
  isNegation,
  operatorOf,
  wholeValue,
  withParens,
} from '../reading/operands';
import { isBitOperator, isShift } from '../source/operators';
import { excerpt } from '../source/phrases';
import { ADDITIVE, bindingOf } from '../source/precedence';
import { oncePerFile } from './listening';

/** The numbers that programs raise to a power. */
const BASES = new Set([2n, 10n, 256n, 1000n, 1024n]);

const keysOfFile = oncePerFile(keysIn);

/** The operands that stand next to the `^`, and the span from one to the other. */
interface Power extends Span {
  readonly xor: Fact;
  readonly base: Fact;
  readonly exponent: Fact;
  readonly radix: bigint;
}

export const xorAsPower: Rule = {
  code: 'xor-as-power',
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
  // A variable's past says nothing of this line, but a constant that is defined as a mask is one.
  if (!exponent.value) return isBitOperation(exponent.operands[0]) || basicOf(exponent.type)?.name === 'byte';
  return mayInvolve(
    exponent,
    (part) => isBitOperation(part) || (part.node.kind === 'Literal' && !isDecimalLiteral(part)),
  );
}

function isKey({ entity }: Fact, context: RuleContext): boolean {
  return entity !== undefined && keysOfFile(context).has(entity);
}

/** The operands of each exclusive or that can be no power: `1 ^ key` shows that `2 ^ key` is none either. */
function keysIn(facts: FileFacts): Set<Entity | undefined> {
  const expressions = facts.declarations().flatMap((declaration) => declaration.expressions);
  const xors = expressions.filter((fact) => operatorOf(fact) === '^' && !powerAt(fact));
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
  context.report(power, `^ is exclusive or, not a power${result}${instead}.`, () => [
    meant === undefined ? undefined : asLimit(power, meant),
    asShift(power, meant, analysis),
    meant === undefined ? undefined : asNumber(power, meant, analysis),
    count !== undefined && count < 0n && power.radix === 10n ? asFraction(power, count) : undefined,
    keepXor(power),
  ]);
}

/** `2 ^ 64 - 1` and `-2 ^ 31`. */
function asLimit({ xor, base, exponent }: Power, meant: bigint): Proposal | undefined {
  const [left, right] = xor.operands;
  if (right !== exponent || exponent.node.kind !== 'Literal') return undefined;
  const { parent } = withParens(xor);
  const isLessOne = left === base && parent && operatorOf(parent) === '-' && wholeValue(parent.operands[1]) === 1n;
  const isNegated = left === base.parent && isNegation(left);
  const name = isLessOne ? mathNameOf(meant - 1n) : isNegated ? mathNameOf(-meant) : undefined;
  const { node } = isLessOne ? parent : xor;
  if (!name) return undefined;
  return {
    title: `Change to math.${name} (${displayInteger(isLessOne ? meant - 1n : -meant)})`,
    write: (draft) => draft.replace(node, draft.member('math', name, node)),
  };
}

function asShift(power: Power, meant: bigint | undefined, analysis: Analysis): Proposal | undefined {
  const { radix, exponent } = power;
  const result = meant === undefined ? '' : ` (${displayInteger(meant)})`;
  if (exponent.node.kind === 'Literal') {
    if (meant === undefined || !isPowerOfTwo(radix)) return undefined;
    const code = `1 << ${bitLength(meant) - 1}`;
    return { title: `Change to ${code}${result}`, write: (draft) => write(draft, power, code, true) };
  }
  const basic = basicOf(exponent.type);
  if (radix !== 2n || basic?.category !== 'integer') return undefined;
  if (!exponent.value && !basic.unsigned && !languageHas(analysis, 'signed shift counts')) return undefined;
  return {
    title: `Change to 1 << ${excerpt(analysis, exponent.node)}${result}`,
    write(draft) {
      // Exclusive or has the exponent's type, but a shift has that of its left operand.
      const one = basic.untyped || suitsUntypedOne(power) ? '1' : `${draft.type(exponent.type, power)}(1)`;
      write(draft, power, `${one} << ${draft.text(exponent.node)}`, true);
    },
  };
}

/** Whether `1 << n` with a variable count would get an integer type that fits where the power stands. */
function suitsUntypedOne({ xor, exponent }: Power): boolean {
  if (exponent.value) return false;
  let user = xor.parent;
  for (let steps = 0; steps < MAX_STEPS && user && user.node.kind !== 'Call'; steps++) user = user.parent;
  if (!user || !convertedOperand(user)) return exponent.type === BASIC.int;
  return user === withParens(xor).parent && basicOf(user.type)?.category === 'integer';
}

function asNumber(power: Power, meant: bigint, analysis: Analysis): Proposal | undefined {
  if (exceedsUntypedLimit(meant) || !isUntyped(power.exponent.type)) return undefined;
  // A number in the place of `iota` or of a name would no longer follow it.
  if (mayInvolve(power.exponent, ({ entity }) => entity !== undefined)) return undefined;
  return {
    title: `Change to ${displayInteger(meant)}`,
    write: (draft) => write(draft, power, integerLiteral(meant, analysis), false),
  };
}

/** `10 ^ -3`. A float may stand only where the whole expression is a constant that becomes one. */
function asFraction(power: Power, count: bigint): Proposal | undefined {
  const { target } = withParens(power.xor);
  if (!target || basicOf(target.type)?.category !== 'float') return undefined;
  return { title: `Change to 1e${count}`, write: (draft) => write(draft, power, `1e${count}`, false) };
}

function keepXor({ base, radix }: Power): Proposal {
  const hex = `0x${radix.toString(16).toUpperCase()}`;
  return { title: `Keep the exclusive or, and write ${hex}`, write: (draft) => draft.replace(base.node, hex) };
}

/** Rewrites the whole `^` expression, since the power need not be a node of the tree. */
function write(draft: Draft, power: Power, code: string, isShift: boolean): void {
  const { xor, base, exponent } = power;
  const { node } = xor;
  const isInProduct = [base, exponent].some(({ parent }) => parent !== xor && parent && bindsTightly(parent.node));
  const before = draft.text({ start: node.start, end: power.start });
  const after = draft.text({ start: power.end, end: node.end });
  draft.replace(node, `${before}${isShift && isInProduct ? `(${code})` : code}${after}`);
}

function bindsTightly(node: Expr): boolean {
  return bindingOf(node) > ADDITIVE;
}
