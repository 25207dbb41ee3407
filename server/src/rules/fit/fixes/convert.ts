/** Remedies that keep the value, by a conversion to a type that holds it. */
import type { Fact } from '../../../check/facts';
import { isHex, isLength, operatorOf } from '../../../check/operands';
import { excerpt } from '../../../queries/phrases';
import { targetGroupsOf } from '../../../queries/portability';
import { spelledLimit } from '../../../queries/spelled-limits';
import type { Expr } from '../../../syntax/ast';
import { unparen } from '../../../syntax/walk';
import { BASIC, isWordSized } from '../../../types/basic';
import { basicsOf } from '../../../types/type-sets';
import type { BasicType, Type } from '../../../types/types';
import { displayValue } from '../../../values/display';
import { integer } from '../../../values/value';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { holds, isOnFurtherTarget, operationOf, reasonOf, destinationOf, widerTypes, type Misfit } from './misfit';

/** `fmt.Println(uint64(math.MaxUint64))`, where the constant would take its default type. */
export function convertConstant(misfit: Misfit): Proposal[] {
  const { fact, value, facts } = misfit;
  const destination = destinationOf(misfit);
  if (!destination?.defaulted || misfit.implicitRow) return [];
  const types = widerTypes(misfit, [value]);
  if (types.length === 0 && holds(BASIC.float64, value, facts)) types.push(BASIC.float64);
  if (isOnFurtherTarget(misfit) && holds(BASIC.uint32, value, facts)) types.push(BASIC.uint32);

  const { node } = fact;
  const limit = isHex(fact) ? undefined : spelledLimit(fact)?.name;
  return types.flatMap((type) => {
    const effect = `which keeps the ${type === BASIC.float64 ? 'nearest value to' : 'value'} ${displayValue(value)}`;
    const plain: Proposal = {
      title: `Convert to ${type.name}, ${effect}`,
      preferred: type !== BASIC.float64,
      write: (draft) => writeConversion(draft, node, type),
    };
    if (!limit) return [plain];
    const named: Proposal = {
      title: `Use ${type.name}(math.${limit}), ${effect}`,
      preferred: plain.preferred,
      write: (draft) => draft.replace(node, `${draft.type(type, node)}(${draft.member('math', limit, node)})`),
    };
    return [named, plain];
  });
}

/** `int32(1 << 40)` to `int64(1 << 40)`. */
export function widenConversion(misfit: Misfit): Proposal | undefined {
  const { value } = misfit;
  const reason = reasonOf(misfit);
  const [type] = widerTypes(misfit, [value]);
  if (reason?.kind !== 'conversion' || misfit.type.kind !== 'basic' || !type) return undefined;
  return {
    title: `Convert to ${type.name} instead, which keeps the value ${displayValue(value)}`,
    write: (draft) => draft.edit(reason.call.callee, draft.type(type, reason.call)),
  };
}

/** `uint32(fs.Type) == 0x9123683E`. An `int32` with these bits is negative, so widening it would never match. */
export function compareLowBits(misfit: Misfit): Proposal | undefined {
  const { basic } = misfit;
  const { operation, other = tagOf(misfit) } = operationOf(misfit) ?? {};
  const operator = operation ? operatorOf(operation) : '==';
  if (!other || (operator !== '==' && operator !== '!=') || !isOnFurtherTarget(misfit)) return undefined;
  if (basic.canonical !== 'int32') return undefined;
  return converting(misfit, other, BASIC.uint32, 'compares its low 32 bits with');
}

/** `switch int64(n) {`, where some target's type reaches the case. */
export function widenTag(misfit: Misfit): Proposal | undefined {
  const tag = isReachable(misfit) ? tagOf(misfit) : undefined;
  const type = tag && losslessType(misfit, [tag]);
  return type && converting(misfit, tag, type, 'holds');
}

/** Whether the type holds the constant on another target, or for another type argument. */
export function isReachable(misfit: Misfit): boolean {
  return isWordSized(misfit.basic) || isOnFurtherTarget(misfit) || misfit.type.kind === 'type-parameter';
}

function converting({ facts, value }: Misfit, { node }: Fact, type: BasicType, effect: string): Proposal {
  return {
    title: `Convert ${excerpt(facts, node)} to ${type.name}, which ${effect} ${displayValue(value)}`,
    preferred: true,
    write: (draft) => writeConversion(draft, node, type),
  };
}

function tagOf(misfit: Misfit): Fact | undefined {
  const reason = reasonOf(misfit);
  return reason?.kind === 'case' ? reason.tag : undefined;
}

export function writeConversion(draft: Draft, node: Expr, type: Type): void {
  draft.replace(node, conversionCode(draft, type, node));
}

export function conversionCode(draft: Draft, type: Type, operand: Expr): string {
  return `${draft.type(type, operand)}(${draft.text(unparen(operand))})`;
}

/** A type that holds the constant and, on every target, all that the operands can be. */
export function losslessType({ analysis, value, facts }: Misfit, operands: readonly Fact[]): BasicType | undefined {
  const values = [value];
  let isUnsigned = false;
  for (const other of operands)
    for (const target of targetGroupsOf(analysis, other.node)) {
      const basics = basicsOf(target.facts.factOf(other.node)?.type ?? other.type);
      if (!basics?.every(({ category }) => category === 'integer')) return undefined;
      for (const basic of basics) {
        const { min, max } = target.facts.sizes.integerRange(basic);
        values.push(integer(isLength(other) ? 0n : min), integer(max));
        isUnsigned ||= basic.unsigned;
      }
    }
  const holdsAll = (type: BasicType): boolean => values.every((each) => holds(type, each, facts));
  if (holdsAll(BASIC.int32)) return BASIC.int;
  return (isUnsigned ? [BASIC.uint64, BASIC.int64] : [BASIC.int64, BASIC.uint64]).find(holdsAll);
}
