/** `for b := uint8(0); b <= 255; b++` counts in an `int` instead, and makes its `b` from that. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { freeName } from '../../../edits/naming';
import { surveyAt } from '../../../flow/run/survey';
import type { Comparison } from '../../../queries/comparisons';
import { convertedOperand, isLength, operatorOf, partsOf, wholeValue, withoutParens } from '../../../check/operands';
import { enclosing, localNamedBy, mentionsOf } from '../../../queries/surroundings';
import type { For } from '../../../syntax/ast';
import { contains } from '../../../syntax/spans';
import { BASIC, defaultType, isUntyped } from '../../../types/basic';
import { identical } from '../../../types/identity';
import type { BasicType } from '../../../types/types';
import { displayInteger } from '../../../values/display';
import { integerOf } from '../integers';

export function countWider(
  loop: For,
  { fact, subject, operator, bound }: Comparison,
  facts: FileFacts,
): Proposal | undefined {
  const { init, post, body } = loop;
  const variable = localNamedBy(subject.node, facts);
  const start = variable?.initializer && withoutParens(variable.initializer);
  const basic = integerOf(subject.type);
  const step = post?.kind === 'IncDec' ? post.operand : post?.kind === 'OpAssignment' ? post.left : undefined;
  if (!variable || !start || !basic || !step || init?.kind !== 'Assignment' || init.left.length !== 1) return undefined;
  const isDown = operator[0] === '>';
  const isStepped = post && 'operator' in post && post.operator[0] === (isDown ? '-' : '+');
  if (variable.origin.name !== init.left[0] || localNamedBy(step, facts) !== variable || !isStepped) return undefined;
  // No type is wider than 64 bits. A count down from above the signed half would not end in a lifetime.
  if ((basic.bits === 0 || basic.bits === 64) && !(isDown && basic.unsigned)) return undefined;
  const wide = basic.bits < 32 ? BASIC.int : BASIC.int64;
  return {
    title: `Count in ${wide.name}, so that the loop ends after ${displayInteger(wholeValue(bound) ?? 0n)}`,
    write(draft) {
      const owner = enclosing(loop, facts, 'FuncDecl', 'FuncLit');
      if (!owner || surveyAt(facts, loop)?.isChangedIn(variable, body) !== false) return draft.abandon();
      const counter = freeName(['i', 'n', 'count'], owner, facts);
      const type = draft.type(wide, loop);
      draft.edit(init, `${counter} := ${widened(draft, start, wide, type)}`);
      const limit = isUntyped(bound.type) ? draft.text(bound.node) : `${type}(${draft.text(bound.node)})`;
      draft.edit(fact.node, `${counter} ${operator} ${limit}`);
      draft.edit(step, counter);
      if (!mentionsOf(variable, facts).some(({ node }) => contains(body, node))) return;
      draft.insertBefore(body.statements[0], `${variable.name} := ${draft.type(variable.type, loop)}(${counter})`);
    },
  };
}

/** The `n - 1` that starts a count down is -1 for an `n` of 0, and then there is no round. */
function widened(draft: Draft, start: Fact, wide: BasicType, type: string): string {
  const [left, right] = start.operands;
  if (operatorOf(start) === '-' && isUntyped(right.type)) {
    return `${widened(draft, withoutParens(left), wide, type)} - ${draft.text(right.node)}`;
  }
  const inner = convertedOperand(start);
  const isExact = inner && (inner.value ?? partsOf(inner).some(isLength));
  const { node, type: own } = isExact ? inner : start;
  return identical(defaultType(own), wide) ? draft.text(node) : `${type}(${draft.text(node)})`;
}
