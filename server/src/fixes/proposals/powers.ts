/** Remedies for a `^` that was meant as a power. */
import type { Fact } from '../../check/facts';
import type { Expr, Span } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import { BASIC, isUntyped } from '../../types/basic';
import { UNKNOWN } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { exceedsUntypedLimit } from '../../values/arithmetic';
import { bitLength, isPowerOfTwo } from '../../values/bits';
import { displayInteger } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Proposal } from '../fix';
import type { Draft } from '../draft';
import { integerLiteral } from '../literals';
import { languageHas } from '../versions';
import { MAX_STEPS, mayInvolve } from '../../queries/definitions';
import { mathNameOf, wordLimitName } from '../../queries/math-names';
import { convertedOperand, isNegation, operatorOf, wholeValue, withParens } from '../../queries/operands';
import { excerpt } from '../../queries/phrases';
import { ADDITIVE, bindingOf } from '../../syntax/precedence';

/** The operands that stand next to the `^`, and the span from one to the other. */
export interface Power extends Span {
  readonly xor: Fact;
  readonly base: Fact;
  readonly exponent: Fact;
  readonly radix: bigint;
}

/** `meant` is the power's value, where that is a whole constant. */
export function powerRemedies(power: Power, meant: bigint | undefined, analysis: Analysis): (Proposal | undefined)[] {
  const count = wholeValue(power.exponent);
  return [
    meant === undefined ? undefined : asLimit(power, meant),
    asShift(power, meant, analysis),
    meant === undefined ? undefined : asNumber(power, meant, analysis),
    count !== undefined && count < 0n && power.radix === 10n ? asFraction(power, count) : undefined,
    asPow10(power),
    keepXor(power),
  ];
}

/** `2 ^ 64 - 1` and `-2 ^ 31`. */
function asLimit({ xor, base, exponent }: Power, meant: bigint): Proposal | undefined {
  const [left, right] = xor.operands;
  if (right !== exponent || exponent.node.kind !== 'Literal') return undefined;
  const { parent } = withParens(xor);
  const isLessOne = left === base && parent && operatorOf(parent) === '-' && wholeValue(parent.operands[1]) === 1n;
  const isNegated = left === base.parent && isNegation(left);
  const value = isLessOne ? meant - 1n : -meant;
  const whole = isLessOne ? parent : xor;
  const wordLimit = wordLimitName(value, basicOf(withParens(whole).destination?.type ?? UNKNOWN));
  const name = wordLimit ?? mathNameOf(value);
  if (!name || !(isLessOne || isNegated)) return undefined;
  const { node } = whole;
  return {
    title: `Use math.${name}, which is ${displayInteger(value)}${wordLimit ? ' on a 64-bit target' : ''}`,
    write: (draft) => draft.replace(node, draft.member('math', name, node)),
  };
}

function asShift(power: Power, meant: bigint | undefined, analysis: Analysis): Proposal | undefined {
  const { radix, exponent } = power;
  const result = meant === undefined ? '' : `, which is ${displayInteger(meant)}`;
  if (exponent.node.kind === 'Literal') {
    if (meant === undefined || !isPowerOfTwo(radix)) return undefined;
    const code = `1 << ${bitLength(meant) - 1}`;
    return { title: `Write ${code}${result}`, write: (draft) => write(draft, power, code, true) };
  }
  const basic = basicOf(exponent.type);
  if (radix !== 2n || basic?.category !== 'integer') return undefined;
  if (!exponent.value && !basic.unsigned && !languageHas(analysis, 'signed shift counts')) return undefined;
  return {
    title: `Write 1 << ${excerpt(analysis, exponent.node)}${result}`,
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
    title: `Write ${displayInteger(meant)}`,
    write: (draft) => write(draft, power, integerLiteral(meant, analysis), false),
  };
}

/** `10 ^ -3`. A float may stand only where the whole expression is a constant that becomes one. */
function asFraction(power: Power, count: bigint): Proposal | undefined {
  const { destination } = withParens(power.xor);
  if (!destination || basicOf(destination.type)?.category !== 'float') return undefined;
  return { title: `Write 1e${count}`, write: (draft) => write(draft, power, `1e${count}`, false) };
}

/** `10 ^ digits`. The result has the exponent's type, as the exclusive or had. */
function asPow10(power: Power): Proposal | undefined {
  const { radix, exponent } = power;
  if (radix !== 10n || exponent.value || exponent.type !== BASIC.int) return undefined;
  return {
    title: 'Compute the power with math.Pow10',
    write(draft) {
      const call = `${draft.member('math', 'Pow10', power)}(${draft.text(unparen(exponent.node))})`;
      write(draft, power, `${draft.type(BASIC.int, power)}(${call})`, false);
    },
  };
}

function keepXor({ base, radix }: Power): Proposal {
  const hex = `0x${radix.toString(16).toUpperCase()}`;
  return {
    title: `Keep the exclusive or, and write ${hex}`,
    silences: true,
    write: (draft) => draft.replace(base.node, hex),
  };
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
