/** `int64(sector * 4096)` to `int64(sector) * 4096`. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { calleeName } from '../../../flow/calls/callees';
import { outsideOrigin } from '../../../flow/domain/origins';
import { isWithin } from '../../../flow/domain/ranges';
import { flowAt } from '../../../flow/flow';
import { comparisonOf } from '../../../queries/comparisons';
import {
  convertedOperand,
  mayHaveEffects,
  operatorOf,
  wholeValue,
  withoutParens,
  withParens,
} from '../../../check/operands';
import { targetsOf } from '../../../queries/portability';
import { assignedTo, localNamedBy, mentionsOf } from '../../../queries/surroundings';
import { BASIC, isUntyped } from '../../../types/basic';
import { SIZES_32, type IntegerRange } from '../../../types/sizes';
import { typeText } from '../../../types/type-text';
import type { BasicType, Type } from '../../../types/types';
import { platformName } from '../../../workspace/analysis';
import type { NarrowResult } from '../arithmetic/narrow-results';
import { convertedInteger, EVERY_SIZES, holdsAllOf, integerOf } from '../integers';
import type { Site } from '../sites';

const WIDENED = new Set<string | undefined>(['+', '-', '*', '/', '|', '<<']);

export function widenOperands(site: Site, result: NarrowResult): Proposal | undefined {
  const { whole, purpose, user } = result;
  const narrow = integerOf(whole.type);
  if (!narrow || narrow.bits === 64) return undefined;
  const isDirect = withParens(whole).parent === user;
  const isOwnType = purpose === 'widened' && isDirect && holdsResult(user.type, narrow);
  const type = isOwnType ? user.type : plainTypeFor(narrow, exactRange(whole, site.facts));
  return {
    title: `Convert the operands to ${typeText(type, site.facts.package)} first`,
    preferred: true,
    write(draft) {
      const name = isOwnType ? draft.text(user.operands[0].node) : draft.type(type, whole.node);
      const code = widened(draft, whole, name, true);
      draft.replace(isOwnType ? user.node : whole.node, code);
      warnOfWrap(draft, whole, type);
      if (isOwnType) return;
      // The variable or the expression has another type now, which not every use takes.
      for (const use of mentionsOfResult(whole, draft.analysis.primary.facts)) {
        const bound = use.parent && comparisonOf(use.parent, use)?.bound;
        const length = bound && convertedInteger(withoutParens(bound));
        if (length) draft.replace(bound.node, converted(draft, withoutParens(bound), name));
        else if (bound ? !isUntyped(bound.type) : !takesAnyInteger(use)) draft.abandon();
      }
    },
  };
}

/** `part * 1e6 / whole` to `uint32(uint64(part) * 1e6 / uint64(whole))`. */
export function widenQuotient({ fact, facts }: Site): Proposal | undefined {
  const narrow = integerOf(fact.type);
  if (!narrow || narrow.bits !== 32) return undefined;
  const wide = narrow.unsigned ? BASIC.uint64 : BASIC.int64;
  if (withoutParens(fact.operands[0]).node.kind !== 'Binary') return undefined;
  return {
    title: `Multiply and divide in ${wide.name}, and convert the quotient to ${typeText(fact.type, facts.package)}`,
    preferred: true,
    write(draft) {
      const code = widened(draft, fact, draft.type(wide, fact.node), false);
      draft.replace(fact.node, `${draft.type(fact.type, fact.node)}(${code})`);
    },
  };
}

/** A negative operand would change in an unsigned type, and a quotient in a float. */
function holdsResult(type: Type, narrow: BasicType): boolean {
  const wide = integerOf(type);
  return wide !== undefined && (narrow.unsigned || !wide.unsigned);
}

function plainTypeFor(narrow: BasicType, exact: IntegerRange | undefined): BasicType {
  const isSmall = narrow.bits === 8 || narrow.bits === 16;
  if (isSmall && exact && isWithin(exact, SIZES_32.integerRange(BASIC.int))) return BASIC.int;
  return narrow.unsigned && !isSmall ? BASIC.uint64 : BASIC.int64;
}

/** The fix clears the finding, so its title must say if the new type is too narrow as well. */
function warnOfWrap(draft: Draft, whole: Fact, type: Type): void {
  const basic = integerOf(type);
  if (!basic || basic.bits === 64) return;
  const tooNarrow = targetsOf(draft.analysis).find(({ facts }) => {
    const [exact, held] = [exactRange(whole, facts), facts.sizes.integerRange(basic)];
    // A negative difference in an unsigned type is no matter of width.
    const fits = exact && exact.max <= held.max && (basic.unsigned || exact.min >= held.min);
    return facts.sizes.bitsOf(basic) < 64 && !fits;
  });
  if (!tooNarrow) return;
  const caveat = `may still wrap ${basic.bits === 0 ? `on ${platformName(tooNarrow.platform)}` : `in ${basic.name}`}`;
  if (!draft.caveats.includes(caveat)) draft.caveats.push(caveat);
}

/** The values of an expression on one target, if none of the operations that are widened were to wrap. */
function exactRange(part: Fact, facts: FileFacts): IntegerRange | undefined {
  const inner = withoutParens(part);
  const operator = operatorOf(inner);
  if (inner.value || !WIDENED.has(operator)) {
    const there = facts.factOf(inner.node);
    const value = there && wholeValue(there);
    return value === undefined ? there && flowAt(facts, there.node).rangeOf(there) : { min: value, max: value };
  }
  const [left, right] = inner.operands.map((operand) => exactRange(operand, facts));
  if (!left || !right) return undefined;
  if (operator === '/') return { min: left.min < 0n || right.min < 0n ? -magnitude(left) : 0n, max: magnitude(left) };
  const results = [left.min, left.max].flatMap((a) =>
    [right.min, right.max].map((b) => {
      if (operator === '<<') return a << (b < 0n ? 0n : b > 64n ? 64n : b);
      // The sum of two numbers is a bound for their `|`.
      return operator === '*' ? a * b : operator === '-' ? a - b : a + b;
    }),
  );
  return { min: results.reduce((a, b) => (a < b ? a : b)), max: results.reduce((a, b) => (a > b ? a : b)) };
}

function magnitude({ min, max }: IntegerRange): bigint {
  return -min > max ? -min : max;
}

/** The expression itself or, if it is stored in a local variable, the mentions of that. */
function mentionsOfResult(whole: Fact, facts: FileFacts): Fact[] {
  const variable = localNamedBy(assignedTo(whole, facts), facts);
  return (variable ? mentionsOf(variable, facts) : [whole]).map(withParens);
}

function takesAnyInteger({ parent }: Fact): boolean {
  if (parent?.node.kind === 'SliceExpr') return true;
  return parent?.node.kind === 'Call' && (parent.operands[0].mode === 'type' || calleeName(parent) === 'make');
}

/** The same operations on converted operands. A difference that is an operand may be meant to wrap, and stays whole. */
function widened(draft: Draft, part: Fact, type: string, mayDiffer: boolean): string {
  const { node, operands } = part;
  if (isUntyped(part.type)) return draft.text(node);
  const operator = operatorOf(withoutParens(part));
  const hasGrowth = (fact: Fact): boolean => /^(\+|\*|<<)$/.test(operatorOf(withoutParens(fact)) ?? '');
  const isKept = operator === '-' && !mayDiffer && !withoutParens(part).operands.some(hasGrowth);
  if (part.value || !WIDENED.has(operator) || isKept) return converted(draft, withoutParens(part), type);
  if (node.kind === 'Paren') return `(${widened(draft, operands[0], type, mayDiffer)})`;
  const [left, right] = operands;
  const between = draft.text({ start: left.node.end, end: right.node.start });
  const second = operator === '<<' ? draft.text(right.node) : widened(draft, right, type, false);
  return widened(draft, left, type, false) + between + second;
}

/** `uint16(b)` becomes `int(b)`, and not `int(uint16(b))`. */
function converted(draft: Draft, operand: Fact, type: string): string {
  const constant = operand.value && convertedOperand(operand);
  if (constant) return converted(draft, withoutParens(constant), type);
  const inner = convertedInteger(operand);
  const isExact = inner && EVERY_SIZES.every((sizes) => holdsAllOf(operand.type, inner.type, sizes));
  const bare = inner && (isExact || calleeName(inner) === 'len') ? inner : operand;
  return typeText(bare.type) === type ? draft.operand(bare.node, '*') : `${type}(${draft.text(bare.node)})`;
}

/** No type is wider than 64 bits, so `size < header+n` becomes `size < n || size < header+n`. */
export function checkTermFirst({ flow }: Site, { whole, purpose, user }: NarrowResult): Proposal | undefined {
  const comparison = withParens(whole).parent === user ? comparisonOf(user, withParens(whole)) : undefined;
  const terms = whole.operands.filter((operand) => outsideOrigin(flow.numberAt(operand)?.origins ?? []));
  if (purpose !== 'length check' || operatorOf(whole) !== '+' || !comparison || terms.length !== 1) return undefined;
  const [term] = terms;
  if (mayHaveEffects(term) || mayHaveEffects(comparison.bound) || !/^[<>]/.test(comparison.operator)) return undefined;
  const rejects = comparison.operator.startsWith('>');
  return {
    title: 'Check the decoded number alone first',
    write(draft) {
      const first = `${draft.text(term.node)} ${comparison.operator} ${draft.text(comparison.bound.node)}`;
      draft.replace(user.node, `${first} ${rejects ? '||' : '&&'} ${draft.text(user.node)}`);
    },
  };
}
