/** Remedies for a constant whose type matches its place on the primary target, and not on a further one. */
import { FileFacts } from '../../check/file-facts';
import type { Mismatch } from '../../check/problems';
import { operatorOf, parentOf, wholeValue } from '../../queries/operands';
import { excerpt } from '../../queries/phrases';
import { agreedType, targetGroupsOf, widestRangeOf } from '../../queries/portability';
import { BASIC, isUntyped } from '../../types/basic';
import { typeText } from '../../types/type-text';
import { basicOf } from '../../types/underlying';
import { platformName, type Analysis } from '../../workspace/analysis';
import type { Proposal } from '../../edits/fix';
import { holdsRange } from '../../edits/bounds';
import { conversionCode, writeConversion } from '../fit/fixes/convert';

/** Converts the side whose type differs to the type that it has where the line builds. */
export function matchTypes({ fact, reason }: Mismatch, facts: FileFacts, analysis: Analysis): Proposal | undefined {
  const other = reason.kind === 'operand' ? reason.other : reason.kind === 'case' ? reason.tag : undefined;
  const varying = agreedType(analysis, fact) ? other : fact;
  const type = varying && analysis.primary.facts.factOf(varying.node)?.type;
  const categories = [type, varying?.type].map((each) => each && basicOf(each)?.category);
  if (!varying || !type || isUntyped(type) || !categories[0] || categories[0] !== categories[1]) return undefined;
  const { node } = varying;
  const start = `Convert ${excerpt(facts, node)} to ${typeText(type, facts.package)}`;
  const theres = targetGroupsOf(analysis, node).flatMap((group) => group.facts.factOf(node) ?? []);

  // A magic number is negative in an int32, so it never equals that once widened.
  const value = varying === other ? (wholeValue(fact) ?? 0n) : 0n;
  const isEquality = reason.kind === 'case' || ['==', '!='].includes(operatorOf(parentOf(fact)) ?? '');
  if (isEquality && value >> 31n === 1n && theres.some((there) => basicOf(there.type)?.canonical === 'int32')) {
    return {
      title: `${start} by way of uint32, which compares its low 32 bits`,
      write: (draft) => draft.replace(node, `${draft.type(type, node)}(${conversionCode(draft, BASIC.uint32, node)})`),
    };
  }
  // The compiler checks the conversion of a constant.
  const keepsValue = theres.every(
    (there) => there.value ?? (typeText(there.type) === typeText(type) || holdsRange(type, widestRangeOf(there.type))),
  );
  return {
    title: `${start}, its type on ${platformName(analysis.primary.platform)}`,
    preferred: keepsValue,
    write: (draft) => writeConversion(draft, node, type),
  };
}
