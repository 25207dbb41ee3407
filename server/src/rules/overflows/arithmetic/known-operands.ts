/** `most + 1` for a variable that holds its type's limit, and other operations on values that are known. */
import { mayInvolve } from '../../../check/definitions';
import type { Fact } from '../../../check/facts';
import { isHex, partsOf, wholeValue, withWrappers } from '../../../check/operands';
import { operate } from '../../../flow/domain/arithmetic';
import { BY_TYPE } from '../../../flow/domain/causes';
import { outsideOrigin } from '../../../flow/domain/origins';
import { between, causeOf, greater, isSingle, isWithin, lesser } from '../../../flow/domain/ranges';
import type { Step } from '../../../flow/domain/run-values';
import type { RunNumber } from '../../../flow/results';
import { mathNameOf } from '../../../queries/math-names';
import { assignedTo, localNamedBy } from '../../../queries/surroundings';
import { isBitwise } from '../../../syntax/operators';
import { walk } from '../../../syntax/walk';
import { isWordSized } from '../../../types/basic';
import { SIZES_32 } from '../../../types/sizes';
import { abs } from '../../../values/bits';
import { displayInteger } from '../../../values/display';
import { integerOf } from '../integers';
import { isHash } from '../meant-wraps';
import type { Shape } from '../shape';
import type { Detector, Site, Suspect } from '../sites';
import { looksAtWrap, operandFact, wrapAt, wrappedResult, type Wrap } from './wraps';

const STEPPING = new Set<string>(['+', '-', '*']);

export const knownOperand: Detector = {
  suspects({ operations, largestStored, declaration, facts }) {
    if (largestStored < 16n) return [];
    // A stored value, with a constant or with another one, must be able to leave the type.
    const isNear = ({ fact, update, operator, basic }: Shape['operations'][number]): boolean => {
      const operands = update?.kind === 'OpAssignment' ? [facts.factOf(update.right)] : fact.operands;
      const constant = operands.find((operand) => operand?.value);
      // A hexadecimal factor without a sign scrambles bits.
      if (constant && basic.unsigned && operator === '*' && mayInvolve(constant, isHex)) return false;
      const other = constant ? abs(wholeValue(constant) ?? 0n) : largestStored;
      return (operator === '*' ? largestStored * other : largestStored + other) >= 1n << BigInt((basic.bits || 32) - 1);
    };
    const suspects: Suspect[] = operations.filter((each) => STEPPING.has(each.operator) && isNear(each));
    if (mathNameOf(largestStored) === undefined && mathNameOf(-largestStored) === undefined) return suspects;
    walk(declaration.declaration, (node) => {
      const isNegated = node.kind === 'Unary' && node.operator === '-';
      const fact = node.kind === 'IncDec' ? facts.factOf(node.operand) : isNegated ? facts.factOf(node) : undefined;
      if (fact?.mode === 'value') suspects.push({ fact, update: node.kind === 'IncDec' ? node : undefined });
    });
    return suspects;
  },
  mayDifferByWord({ number, fact, sizes }) {
    const basic = integerOf(fact.type);
    const exact = basic && isWordSized(basic) && sizes.wordBits === 64 ? number?.step?.exact : undefined;
    return !!basic && !!exact && isSingle(exact) && !isWithin(exact, SIZES_32.integerRange(basic));
  },
  faultAt(site) {
    // Counting down from an unsigned zero is the usual way to all ones.
    const wrap = wrapAt(site, 'max') ?? (integerOf(site.fact.type)?.unsigned ? undefined : wrapAt(site, 'min'));
    if (!wrap || isHash(wrap.number) || outsideOrigin(wrap.number.origins)) return undefined;
    const { number, step, exact, basic, side } = wrap;
    const isAlways = isSingle(exact);
    const index = number.operands.findIndex(
      (operand, at) =>
        isWritten(site, step, at) && (isAlways || holdsLimit(site, operandFact(site, step, at), operand, wrap)),
    );
    if (index < 0 || looksAtWrap(site, wrap) || (basic.unsigned && holdsBits(site, number.operands[index])))
      return undefined;
    const [operand, other] = [number.operands[index].range, number.operands[1 - index].range];
    const value = isAlways ? operand.min : operand[side];
    // The least step that the other operand can make.
    const least = step.operator === '*' ? 2n : 1n;
    const amount = greater(other.min, lesser(other.max, least));
    const pair = [value, amount].map((n) => between(n, n, BY_TYPE));
    const result = operate(step.operator, pair[index], pair[1 - index], step.fact)?.min ?? 0n;
    if (isWithin({ min: result, max: result }, step.type.whole)) return undefined;
    return {
      message:
        `${site.code(operandFact(site, step, index))} ${isAlways ? 'is' : 'can be'} ${displayInteger(value)} here, so ` +
        `this wraps in ${basic.name}: ${displayInteger(result)} becomes ${displayInteger(wrappedResult(site, wrap, result))}.`,
      startsWithCode: true,
      needsProof: true,
    };
  },
};

/** Whether an operand is an expression that is no constant. The 0 of `-x` and the 1 of `x++` are none. */
function isWritten(site: Site, step: Step, at: number): boolean {
  const isImplied = step.update
    ? step.update.kind === 'IncDec' && at === 1
    : step.fact.node.kind === 'Unary' && at === 0;
  return !isImplied && !operandFact(site, step, at).value;
}

/** Whether the code stores the end of the type in this very variable. Once a search copies it on, it has been replaced. */
function holdsLimit({ facts }: Site, operand: Fact, { range }: RunNumber, { step, side }: Wrap): boolean {
  const { kind, fact } = causeOf(range, side);
  const left =
    range[side] === step.type.whole[side] && kind === 'constant' && fact
      ? assignedTo(withWrappers(fact), facts)
      : undefined;
  const variable = localNamedBy(left, facts);
  return left !== undefined && (!variable || partsOf(operand).some(({ entity }) => entity === variable));
}

/** A huge number that is no limit is a seed. So is a variable that is also masked or shifted. */
function holdsBits({ fact: { node, entity }, facts, update }: Site, { range }: RunNumber): boolean {
  const updates = (update && facts.at(node.start)?.opAssignments) ?? [];
  const isSeed = range.max >> 32n > 0n && mathNameOf(range.max) === undefined;
  return isSeed || updates.some((each) => each.left.entity === entity && isBitwise(each.node.operator));
}
