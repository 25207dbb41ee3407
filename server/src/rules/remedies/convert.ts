/** Remedies that keep the value, by a conversion to a type that holds it. */
import type { Fact } from '../../check/facts';
import type { Expr } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import { BASIC, isWordSized } from '../../types/basic';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { displayValue } from '../../values/display';
import { integer } from '../../values/value';
import type { Proposal } from '../finding';
import type { Draft } from '../fixing/draft';
import { canUseMember } from '../fixing/naming';
import { targetsOf } from '../fixing/uses';
import { parentOf } from '../reading/operands';
import { spelledLimit } from '../reading/spelled-limits';
import { isBitOperator, isComparison } from '../source/operators';
import { quote } from '../source/phrases';
import { holds, isOnFurtherTarget, operationOf, reasonOf, targetOf, widerTypes, type Misfit } from './misfit';
import { Retyping } from './retyping';

/** `fmt.Println(uint64(math.MaxUint64))`, where the constant would take its default type. */
export function convertConstant(misfit: Misfit): Proposal | undefined {
  const { fact, value, analysis, facts } = misfit;
  const target = targetOf(misfit);
  if (!target?.defaulted || misfit.implicitRow) return undefined;
  const [type = holds(BASIC.float64, value, facts) ? BASIC.float64 : undefined] = widerTypes(misfit, [value]);
  if (!type || !(target.boxedIn || new Retyping(analysis, type).suitsExpression(fact, facts))) return undefined;
  const effect = type === BASIC.float64 ? 'the nearest value to' : 'the value';
  return {
    title: `Convert to ${type.name}, which keeps ${effect} ${displayValue(value)}`,
    write: (draft) => {
      const limit = spelledLimit(fact)?.name;
      const isNamed = limit !== undefined && canUseMember(analysis, 'math', limit);
      convert(draft, fact.node, type, isNamed ? draft.member('math', limit, fact.node) : undefined);
    },
  };
}

/** `int32(1 << 40)` to `int64(1 << 40)`. */
export function widenConversion(misfit: Misfit): Proposal | undefined {
  const { fact, value, analysis, facts } = misfit;
  const reason = reasonOf(misfit);
  const conversion = parentOf(fact);
  const [type] = widerTypes(misfit, [value]);
  if (reason?.kind !== 'conversion' || misfit.type.kind !== 'basic' || !conversion || !type) return undefined;
  if (!new Retyping(analysis, type).suitsExpression(conversion, facts)) return undefined;
  return {
    title: `Convert to ${type.name} instead, which keeps the value ${displayValue(value)}`,
    write: (draft) => draft.edit(reason.call.callee, draft.type(type, reason.call)),
  };
}

/** `int64(len(buf)) > math.MaxUint32`. */
export function convertOtherOperand(misfit: Misfit): Proposal[] {
  const { value, basic, analysis, facts } = misfit;
  const { operation, other } = operationOf(misfit) ?? {};
  if (operation?.node.kind !== 'Binary' || !other || misfit.implicitRow || basic.category !== 'integer') return [];
  const { operator } = operation.node;
  const operand = quote(facts, other.node) ?? 'the other operand';
  const proposal = (type: BasicType, effect: string): Proposal => ({
    title: `Convert ${operand} to ${type.name}, which ${effect} ${displayValue(value)}`,
    write: (draft) => convert(draft, other.node, type),
  });
  const lossless = losslessType(misfit, other);
  if (!isComparison(operator)) {
    // A negative mask wants its bits kept, not a signed operand.
    if (isBitOperator(operator) && !holds(BASIC.uint64, value, facts)) return [];
    return lossless && new Retyping(analysis, lossless).suitsExpression(operation, facts)
      ? [proposal(lossless, 'holds')]
      : [];
  }
  // Where no target's type reaches the constant, a conversion would only hide that the comparison is pointless.
  if (!isWordSized(basic) && !isOnFurtherTarget(misfit)) return [];
  // A magic number in an int32 field is negative there, so it never equals the constant once widened.
  const isMagic = ['==', '!='].includes(operator) && basic.canonical === 'int32' && holds(BASIC.uint32, value, facts);
  if (isMagic) return [proposal(BASIC.uint32, 'compares its low 32 bits with')];
  return lossless ? [proposal(lossless, 'holds')] : [];
}

export function convert(draft: Draft, node: Expr, type: Type, operand = draft.text(unparen(node))): void {
  draft.replace(node, `${draft.type(type, node)}(${operand})`);
}

/** A type that holds the constant and, on every target, all that the other operand can be. */
function losslessType({ analysis, value, facts }: Misfit, other: Fact): BasicType | undefined {
  const isLength = ['len', 'cap'].includes(
    other.operands[0]?.entity?.kind === 'builtin' ? other.operands[0].entity.name : '',
  );
  const values = [value];
  let isUnsigned = false;
  for (const target of targetsOf(analysis)) {
    const basic = basicOf(target.facts.factOf(other.node)?.type ?? other.type);
    if (basic?.category !== 'integer') return undefined;
    const { min, max } = target.facts.sizes.integerRange(basic);
    values.push(integer(isLength ? 0n : min), integer(max));
    isUnsigned ||= basic.unsigned;
  }
  const holdsAll = (type: BasicType): boolean => values.every((each) => holds(type, each, facts));
  if (holdsAll(BASIC.int32)) return BASIC.int;
  return (isUnsigned ? [BASIC.uint64, BASIC.int64] : [BASIC.int64, BASIC.uint64]).find(holdsAll);
}
