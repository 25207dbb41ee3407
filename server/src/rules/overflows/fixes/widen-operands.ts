/** `int64(sector * 4096)` to `int64(sector) * 4096`. */
import type { Fact } from '../../../check/facts';
import { calleeName } from '../../../flow/callees';
import { comparisonOf } from '../../../queries/comparisons';
import { mayHaveEffects, operatorOf, withoutParens, withParens } from '../../../queries/operands';
import { convertedInteger, EVERY_SIZES, holdsAllOf, integerOf } from '../integers';
import { isDecoded, type NarrowResult } from '../narrow-operations';
import type { Site } from '../sites';
import { sourceOf, usesOf } from '../../../queries/surroundings';
import { BASIC, isUntyped } from '../../../types/basic';
import { typeText } from '../../../types/type-text';
import type { BasicType, Type } from '../../../types/types';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';

const WIDENED = new Set<string | undefined>(['+', '-', '*', '/', '|', '<<']);

export function widenOperands({ facts }: Site, result: NarrowResult): Proposal | undefined {
  const { whole, purpose, user } = result;
  const narrow = integerOf(whole.type);
  if (!narrow || narrow.bits === 64) return undefined;
  const isDirect = withParens(whole).parent === user;
  const isOwnType = purpose === 'widened' && isDirect && holdsResult(user.type, narrow);
  const type = isOwnType ? user.type : plainTypeFor(narrow);
  return {
    title: `Work it out in ${typeText(type, facts.package)}`,
    preferred: true,
    write(draft) {
      const name = isOwnType ? draft.text(user.operands[0].node) : draft.type(type, whole.node);
      const code = widened(draft, whole, name, true);
      draft.replace(isOwnType ? user.node : whole.node, code);
      if (isOwnType) return;
      // The variable or the expression has another type now, which not every use takes.
      const own = draft.analysis.primary.facts;
      for (const use of usesOf(whole, own)) {
        const bound = use.parent && comparisonOf(use.parent, use)?.bound;
        const length = bound && convertedInteger(withoutParens(bound));
        if (length) draft.replace(bound.node, converted(draft, withoutParens(bound), name));
        else if (bound ? !isUntyped(bound.type) : !takesAnyInteger(use)) draft.abandon();
      }
    },
  };
}

/** The same for each of the expressions that one narrow variable spoils. */
export function widenAll(proposals: readonly (Proposal | undefined)[]): Proposal {
  return {
    title: `Work out all ${proposals.length} in a wider type`,
    preferred: true,
    write(draft) {
      for (const proposal of proposals) {
        if (proposal) proposal.write(draft);
        else draft.abandon();
      }
    },
  };
}

/** A negative operand would change in an unsigned type, and a quotient in a float. */
function holdsResult(type: Type, narrow: BasicType): boolean {
  const wide = integerOf(type);
  return wide !== undefined && (narrow.unsigned || !wide.unsigned);
}

function plainTypeFor(narrow: BasicType): BasicType {
  if (narrow.bits === 8 || narrow.bits === 16) return BASIC.int;
  return narrow.unsigned ? BASIC.uint64 : BASIC.int64;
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
  const inner = convertedInteger(operand);
  const isExact = inner && EVERY_SIZES.every((sizes) => holdsAllOf(operand.type, inner.type, sizes));
  const bare = inner && (isExact || calleeName(inner) === 'len') ? inner : operand;
  return typeText(bare.type) === type ? draft.operand(bare.node, '*') : `${type}(${draft.text(bare.node)})`;
}

/** No type is wider than 64 bits, so `size < header+n` becomes `size < n || size < header+n`. */
export function checkTermFirst({ whole, purpose, user }: NarrowResult): Proposal | undefined {
  const comparison = withParens(whole).parent === user ? comparisonOf(user, withParens(whole)) : undefined;
  const terms = whole.operands.filter((operand) => !operand.value);
  if (purpose !== 'length check' || !comparison || terms.length !== 1 || !isDecoded(terms[0])) return undefined;
  const [term] = terms;
  if (sourceOf(term) === withoutParens(term) || mayHaveEffects(comparison.bound)) return undefined;
  const rejects = comparison.operator.startsWith('>');
  return {
    title: 'Check the decoded number alone first',
    write(draft) {
      const first = `${draft.text(term.node)} ${comparison.operator} ${draft.text(comparison.bound.node)}`;
      draft.replace(user.node, `${first} ${rejects ? '||' : '&&'} ${draft.text(user.node)}`);
    },
  };
}
