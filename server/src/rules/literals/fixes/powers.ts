/** Remedies for a `^` that was meant as a power. */
import type { Fact } from '../../../check/facts';
import { MAX_STEPS, mayInvolve } from '../../../check/definitions';
import { wantedType } from '../../../queries/destination';
import { mathNameOf, wordLimitName } from '../../../queries/math-names';
import {
  convertedOperand,
  isNegation,
  operatorOf,
  parentOf,
  partsOf,
  wholeValue,
  withParens,
} from '../../../check/operands';
import { excerpt } from '../../../queries/phrases';
import { mostBitsOf } from '../../../queries/portability';
import type { Expr, Span } from '../../../syntax/ast';
import { isArithmetic } from '../../../syntax/operators';
import { ADDITIVE, bindingOf } from '../../../syntax/precedence';
import { contains } from '../../../syntax/spans';
import { unparen } from '../../../syntax/walk';
import { BASIC, isUntyped } from '../../../types/basic';
import { typeText } from '../../../types/type-text';
import { UNKNOWN, type Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import { exceedsUntypedLimit } from '../../../values/arithmetic';
import { bitLength, isPowerOfTwo } from '../../../values/bits';
import { displayInteger } from '../../../values/display';
import type { Analysis } from '../../../workspace/analysis';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { integerLiteral } from '../../../edits/versions';
import { boundsOf } from '../../../edits/bounds';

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
    ...asShift(power, meant, analysis),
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
    preferred: true,
    write: (draft) => draft.replace(node, draft.member('math', name, node)),
  };
}

function asShift(power: Power, meant: bigint | undefined, analysis: Analysis): Proposal[] {
  const { radix, exponent } = power;
  const result = meant === undefined ? '' : `, which is ${displayInteger(meant)}`;
  if (exponent.node.kind === 'Literal') {
    if (meant === undefined || !isPowerOfTwo(radix)) return [];
    const code = `1 << ${bitLength(meant) - 1}`;
    return [{ title: `Write ${code}${result}`, preferred: true, write: (draft) => write(draft, power, code, true) }];
  }
  if (radix !== 2n || basicOf(exponent.type)?.category !== 'integer') return [];
  const title = `Write 1 << ${excerpt(analysis, exponent.node)}${result}`;
  const shift = (draft: Draft, one: string): void =>
    write(draft, power, `${one} << ${draft.text(exponent.node)}`, true);
  if (exponent.value) return [{ title, preferred: meant !== undefined, write: (draft) => shift(draft, '1') }];
  return typesOfShift(power, analysis).map(({ type, isImplied }, index) => {
    const { bits = 0, unsigned } = basicOf(type) ?? {};
    const last = BigInt(unsigned ? bits - 1 : bits - 2);
    const isTight = bits > 0 && bits < 64 && (boundsOf(analysis, exponent)?.max ?? last + 1n) > last;
    const name = typeText(type, analysis.primary.facts.package);
    return {
      title: isTight
        ? `${title}, which ${name} holds for counts up to ${last}`
        : index > 0
          ? `${title} in ${name}`
          : title,
      preferred: !isTight,
      write: (draft) => shift(draft, isImplied ? '1' : `${draft.type(type, power)}(1)`),
    };
  });
}

/**
 * The types to try, best first. Exclusive or has the exponent's type, which is often too narrow for the power.
 * `isImplied` says that a bare 1 gets the type from its context.
 */
function typesOfShift({ xor, exponent }: Power, analysis: Analysis): { type: Type; isImplied: boolean }[] {
  let whole = xor;
  for (let steps = 0, next; steps < MAX_STEPS && (next = parentOf(whole)); steps++, whole = next) {
    if (!isArithmetic(operatorOf(next)) && !isNegation(next)) break;
  }
  const isTypedLeaf = (part: Fact): boolean =>
    !isUntyped(part.type) && !contains(part.node, exponent.node) && !contains(exponent.node, part.node);
  if (partsOf(whole).some(isTypedLeaf)) return [{ type: exponent.type, isImplied: true }];
  const wanted = wantedType(whole, analysis.primary.facts);
  const category = wanted && basicOf(wanted)?.category;
  if (wanted && category === 'integer') return [{ type: wanted, isImplied: true }];
  const isNarrow = (mostBitsOf(exponent.type) ?? 64) < 64;
  const isInt = exponent.type === BASIC.int;
  if (category) return [{ type: isNarrow || isInt ? BASIC.int64 : exponent.type, isImplied: false }];
  const own = { type: exponent.type, isImplied: isInt };
  return isNarrow ? [{ type: BASIC.int, isImplied: true }, own] : [own];
}

function asNumber(power: Power, meant: bigint, analysis: Analysis): Proposal | undefined {
  if (exceedsUntypedLimit(meant) || !isUntyped(power.exponent.type)) return undefined;
  // A literal result would not track `iota` or a named constant.
  if (mayInvolve(power.exponent, ({ entity }) => entity !== undefined)) return undefined;
  return {
    title: `Write ${displayInteger(meant)}`,
    preferred: true,
    write: (draft) => write(draft, power, integerLiteral(meant, analysis), false),
  };
}

/** `10 ^ -3` to `1e-3`. Offered only if the context gives the expression its type. */
function asFraction(power: Power, count: bigint): Proposal | undefined {
  if (withParens(power.xor).destination?.defaulted !== false) return undefined;
  return { title: `Write 1e${count}`, preferred: true, write: (draft) => write(draft, power, `1e${count}`, false) };
}

/** `10 ^ digits`. The result has the exponent's type, as the exclusive or had. */
function asPow10(power: Power): Proposal | undefined {
  const { radix, exponent } = power;
  if (radix !== 10n || exponent.value) return undefined;
  return {
    title: 'Compute the power with math.Pow10',
    write(draft) {
      const call = `${draft.member('math', 'Pow10', power)}(${draft.text(unparen(exponent.node))})`;
      const { node } = power.xor;
      const outer = node.start === power.start && node.end === power.end ? parentOf(power.xor) : undefined;
      // Going through int would lose the powers below 1 and above its limit.
      if (outer && convertedOperand(outer) && outer.type === BASIC.float64) draft.replace(outer.node, call);
      else write(draft, power, `${draft.type(BASIC.int, power)}(${call})`, false);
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
