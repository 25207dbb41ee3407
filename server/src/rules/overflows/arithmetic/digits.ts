/** `total = total*10 + digit` in a loop over a text of any length, with no limit inside the loop. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { operatorOf, partsOf, wholeValue, withParens } from '../../../check/operands';
import { originOf } from '../../../flow/domain/origins';
import { isSingle } from '../../../flow/domain/ranges';
import type { RunNumber } from '../../../flow/results';
import { comparisonWithConstant } from '../../../queries/comparisons';
import { assignedTo, localNamedBy, nodeAround } from '../../../queries/surroundings';
import { isComparison } from '../../../syntax/operators';
import { contains } from '../../../syntax/spans';
import { usesOf, usesOnward } from '../evidence';
import { integerOf, withoutConversions } from '../integers';
import type { Shape } from '../shape';
import type { Detector, Site, Suspect } from '../sites';
import { factorOf, loopAround, mostRounds, operandFact, varyingOperand, wrapAt } from './wraps';

/** The bases of digits, and of the groups of a varint. */
const BASES = new Set([8n, 10n, 16n, 128n]);
const GROUP_MASK = 0x7fn;

export const piledDigits: Detector = {
  suspects: ({ operations, isInTest, facts }) =>
    operations.filter(
      (operation) => !isInTest && baseOf(operation, facts) !== undefined && mayPileUp(operation, facts),
    ),
  faultAt(site) {
    const wrap = wrapAt(site, 'max');
    const { operand: total, index = 0 } = (wrap && varyingOperand(wrap)) ?? {};
    const loop = loopAround(site);
    if (!wrap || !total || total.step || !loop) return undefined;
    const [base, variable] = [factorOf(wrap.number), operandFact(site, wrap.step, index)];
    const [sum] = usesOf(site, wrap.number).flatMap((use) => sumWithDigit(site, use, base) ?? []);
    if (!BASES.has(base) || !sum || !isCarried(site, sum, variable)) return undefined;
    // Any comparison of the total inside the loop is taken for its limit.
    const isTested = (use: Fact): boolean => contains(loop, use.node) && isComparison(operatorOf(use.parent));
    if ([total, wrap.number, sum].some((number) => usesOnward(site, number, () => true).some(isTested))) return;
    let digits = 0n;
    while (base ** digits <= wrap.step.type.whole.max) digits++;
    if (mostRounds(site, loop) <= digits) return undefined;
    return {
      // One limit in the loop mends each of its branches.
      sameAs: partsOf(variable).find(({ entity }) => entity?.kind === 'variable')?.entity,
      message:
        `nothing in the loop limits ${site.code(variable)}, so an input of ${digits + 1n} ` +
        `${base === 128n ? 'groups' : 'digits'} wraps in ${wrap.basic.name}, and is taken for another number.`,
    };
  },
};

/** `total |= uint64(b&0x7F) << shift`, where the loop raises `shift` and nothing limits it. */
export const shiftedGroups: Detector = {
  suspects: ({ operations, isInTest }) =>
    operations.filter(
      ({ fact, update, operator }) =>
        !isInTest &&
        !update &&
        operator === '<<' &&
        !fact.operands[1].value &&
        partsOf(fact.operands[0]).some((part) => wholeValue(part) === GROUP_MASK),
    ),
  faultAt(site) {
    const [group, count] = site.number?.operands ?? [];
    const [loop, basic] = [loopAround(site), integerOf(site.fact.type)];
    if (!loop || !basic || !count || group.range.max !== GROUP_MASK || !originOf(group.origins, 'byte'))
      return undefined;
    const bits = BigInt(site.sizes.bitsOf(basic));
    const counter = partsOf(site.fact.operands[1]).find(({ entity }) => entity?.kind === 'variable')?.entity;
    // Any comparison in the loop of a count with a constant is taken for its limit.
    const isLimit = (fact: Fact): boolean => {
      const comparison = contains(loop, fact.node) ? comparisonWithConstant(fact) : undefined;
      const subject = comparison && (wholeValue(comparison.bound) ?? 0n) > 1n && site.flow.numberAt(comparison.subject);
      return !!subject && !originOf(subject.origins, 'byte');
    };
    const groups = (bits + 6n) / 7n;
    if (count.range.max < bits || count.isCompared || mostRounds(site, loop) <= groups) return undefined;
    if (site.facts.at(loop.start)?.expressions.some(isLimit)) return undefined;
    return {
      sameAs: counter,
      // The low bits stay right, so the harm is only that an overlong input is accepted.
      severity: 'hint',
      message: `nothing in the loop limits ${site.code(withoutConversions(site.fact.operands[1]))}, so an input of ${groups + 1n} groups loses its high bits in ${basic.name}, and is taken for another number.`,
    };
  },
};

/** The constant factor of a product or a shift, if it is a base. */
function baseOf({ fact, update, operator }: Shape['operations'][number], facts: FileFacts): bigint | undefined {
  if (operator !== '*' && operator !== '<<') return undefined;
  const operands = update?.kind === 'OpAssignment' ? [facts.factOf(update.right)] : fact.operands;
  const constant = operands.map((operand) => operand && wholeValue(operand)).find((value) => value !== undefined);
  const base = operator === '*' ? constant : constant !== undefined && constant < 8n ? 1n << constant : undefined;
  // A shift by three or four packs bits more often than it reads a number.
  return base !== undefined && BASES.has(base) && (operator === '*' || base === 128n) ? base : undefined;
}

/** Whether a product is part of what is assigned to the variable that it multiplies. */
function mayPileUp({ fact, update }: Suspect, facts: FileFacts): boolean {
  let whole = fact;
  while (whole.parent && (whole.parent.node.kind === 'Binary' || whole.parent.node.kind === 'Paren'))
    whole = whole.parent;
  const variable = whole.parent ? undefined : localNamedBy(assignedTo(whole, facts), facts);
  return update !== undefined || (variable !== undefined && partsOf(fact).some(({ entity }) => entity === variable));
}

/** The result of adding a digit, that comes from a byte, to a use of the product. */
function sumWithDigit({ flow, facts }: Site, use: Fact, base: bigint): RunNumber | undefined {
  const statement = use.parent ? undefined : nodeAround(use.node, facts);
  const sum = statement?.kind === 'OpAssignment' ? flow.numberAt(statement) : use.parent && flow.numberAt(use.parent);
  if (sum?.step?.operator !== '+' && sum?.step?.operator !== '|') return undefined;
  const isDigit = ({ range, origins }: RunNumber): boolean =>
    !isSingle(range) && originOf(origins, 'byte') !== undefined && range.min >= 0n && range.max - range.min < base;
  return sum.operands.some(isDigit) ? sum : undefined;
}

/** Whether the sum goes back into the variable that was multiplied. */
function isCarried({ flow, facts }: Site, sum: RunNumber, total: Fact): boolean {
  const variable = partsOf(total).find(({ entity }) => entity?.kind === 'variable')?.entity;
  const isStored = (fact: Fact): boolean => {
    const whole = operatorOf(withParens(fact).parent) === '-' ? (withParens(fact).parent ?? fact) : fact;
    return localNamedBy(assignedTo(whole, facts), facts) === variable;
  };
  return variable !== undefined && (sum.step?.update !== undefined || flow.expressionsWith(sum).some(isStored));
}
