/** Remedies for a number whose type matches its place on one target, and not on another. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { Mismatch } from '../../../check/problems';
import { holdsRange } from '../../../edits/bounds';
import type { Proposal } from '../../../edits/fix';
import { operatorOf, parentOf, wholeValue } from '../../../check/operands';
import { excerpt, listText } from '../../../queries/phrases';
import { agreedType, targetGroupsOf, widestRangeOf } from '../../../queries/portability';
import { isComparison, isShift } from '../../../syntax/operators';
import { BASIC, isUntyped } from '../../../types/basic';
import { typeText } from '../../../types/type-text';
import type { Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import type { Analysis } from '../../../workspace/analysis';
import { conversionCode, writeConversion } from '../../fit/fixes/convert';

/** Converts the side whose type differs between targets to the type of the other side. */
export function matchTypes(mismatch: Mismatch, facts: FileFacts, analysis: Analysis): Proposal | undefined {
  const { fact, reason } = mismatch;
  const other = reason.kind === 'operand' ? reason.other : reason.kind === 'case' ? reason.tag : undefined;
  const sides = other ? [fact, other].sort((a, b) => a.node.start - b.node.start) : [fact];
  const varying = sides.filter((side) => !agreedType(analysis, side));
  const convertsOther = other !== undefined && varying.length === 1 && varying[0] === other;
  const onPrimary = analysis.primary.facts.factOf(fact.node)?.type;
  const type = convertsOther || varying.length === 2 ? onPrimary : mismatch.type;
  // If only the destination's type varies by target, no conversion suits all targets.
  if (!type || (varying.length === 0 && !analysis.primaryIsFurther)) return undefined;
  const parts = (varying.length > 0 ? varying : [fact]).flatMap((side) => partsToConvert(side, analysis));
  const category = basicOf(type)?.category;
  if (!category || isUntyped(type) || parts.some((part) => basicOf(part.type)?.category !== category)) return undefined;
  const start = `Convert ${listText(parts.map(({ node }) => excerpt(facts, node)))} to ${typeText(type, facts.package)}`;
  const versions = parts.flatMap(({ node }) =>
    targetGroupsOf(analysis, node).flatMap((group) => group.facts.factOf(node) ?? []),
  );

  // A 32-bit magic number is negative in an int32, so widening the int32 would never match it.
  const value = convertsOther ? (wholeValue(fact) ?? 0n) : 0n;
  const isEquality = reason.kind === 'case' || ['==', '!='].includes(operatorOf(parentOf(fact)) ?? '');
  if (isEquality && value >> 31n === 1n && versions.some((each) => basicOf(each.type)?.canonical === 'int32')) {
    return {
      title: `${start} by way of uint32, which compares its low 32 bits`,
      write(draft) {
        for (const { node } of parts) {
          draft.replace(node, `${draft.type(type, node)}(${conversionCode(draft, BASIC.uint32, node)})`);
        }
      },
    };
  }
  // The compiler checks the conversion of a constant.
  const lossy = versions.find((each) => !each.value && !holdsAll(type, each.type));
  return {
    title: lossy ? `${start}, which may change the value where it is ${typeText(lossy.type, facts.package)}` : start,
    preferred: !lossy,
    write(draft) {
      for (const { node } of parts) writeConversion(draft, node, type);
    },
  };
}

/** The operands are converted rather than their result, since `ts.Sec*1e9 + ts.Nsec` would wrap in an `int32`. */
function partsToConvert(whole: Fact, analysis: Analysis): Fact[] {
  const parts: Fact[] = [];
  const pending = [whole];
  for (let fact; (fact = pending.pop());) {
    const varying = operandsOfItsType(fact).filter((operand) => !agreedType(analysis, operand));
    if (varying.length > 0) pending.push(...varying.reverse());
    else parts.push(fact);
  }
  return parts;
}

function operandsOfItsType({ node, value, operands }: Fact): readonly Fact[] {
  if (value) return [];
  if (node.kind === 'Paren' || (node.kind === 'Unary' && ['+', '-', '^'].includes(node.operator))) return operands;
  if (node.kind !== 'Binary' || isComparison(node.operator)) return [];
  return isShift(node.operator) ? operands.slice(0, 1) : operands;
}

function holdsAll(type: Type, source: Type): boolean {
  const [to, from] = [basicOf(type), basicOf(source)];
  if (!to || !from || to.canonical === from.canonical) return true;
  return to.category === 'integer' ? holdsRange(type, widestRangeOf(source)) : to.bits >= from.bits;
}
