/**
 * The arithmetic around a constant that does not fit, which a fix can redo in another type. Converting only the
 * neighbour would be too late: in `done / total * 99.9` the quotient has lost its fraction by then.
 */
import type { Fact } from '../../../check/facts';
import { MAX_STEPS } from '../../../check/definitions';
import { wantedType } from '../../../queries/destination';
import { isFloatVerb, verbOf } from '../../../queries/format-verbs';
import {
  convertedOperand,
  isNegation,
  mayHaveEffects,
  operatorOf,
  parentOf,
  withoutParens,
  withParens,
} from '../../../check/operands';
import { agreedType } from '../../../queries/portability';
import type { OpAssignment } from '../../../syntax/ast';
import { isArithmetic, isBitwise, isComparison, isShift } from '../../../syntax/operators';
import { bindingOf, precedenceOf } from '../../../syntax/precedence';
import { contains } from '../../../syntax/spans';
import { BASIC, isUntyped, isWordSized } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { basicsOf } from '../../../types/type-sets';
import type { Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import type { Draft } from '../../../edits/draft';
import { applyEdits } from '../../../edits/edits';
import { mayWrap } from '../../../edits/bounds';
import { conversionCode } from './convert';
import { operationAround, otherOperandOf, type Misfit } from './misfit';

type Category = 'integer' | 'float';

export interface Calculation {
  /** The outermost expression that is computed in the new type. It is a comparison where one takes the result. */
  readonly whole: Fact;
  /** The operands that have a type, and so need a conversion. */
  readonly typed: readonly Fact[];
  /** The numeric type that the code around `whole` asks for, if it asks for one. */
  readonly wanted: Type | undefined;
  /** The statement `x op= whole`, if the constant is all of its right side. */
  readonly statement?: OpAssignment;
}

/** Undefined where it cannot be written in one way for every target. */
export function calculationOf(misfit: Misfit, category: Category): Calculation | undefined {
  const { analysis, facts } = misfit;
  const operation = operationAround(misfit);
  const other = otherOperandOf(misfit);
  if (!operation || !other || misfit.implicitRow) return undefined;
  if (operation.kind === 'OpAssignment') {
    const wanted = agreedType(analysis, other);
    return wanted && !mayHaveEffects(other)
      ? { whole: misfit.fact, typed: [other], wanted, statement: operation }
      : undefined;
  }
  const whole = extentOf(misfit, category);
  const typed = typedOperandsOf(whole, misfit, category);
  if (isComparison(operatorOf(whole))) return { whole, typed, wanted: undefined };
  if (isFloatVerb(verbOf(whole))) return { whole, typed, wanted: BASIC.float64 };
  const asked = wantedType(whole, facts);
  if (!asked || !basicsOf(asked)) return { whole, typed, wanted: undefined };
  const wanted = agreedType(analysis, whole, wantedType);
  return wanted && { whole, typed, wanted };
}

/** Converts the operands to `type` and, if `result` is another type, the whole to that. */
export function writeCalculation(
  draft: Draft,
  { whole, typed, statement }: Calculation,
  type: Type,
  result = type,
): void {
  const converted = (code: string): string =>
    identical(result, type) ? code : `${draft.type(result, whole.node)}(${code})`;
  if (statement) {
    const { left, operator, operatorStart, right, end } = statement;
    const operand = bindingOf(right) > precedenceOf(operator) ? draft.text(right) : `(${draft.text(right)})`;
    const code = converted(`${conversionCode(draft, type, left)} ${operator} ${operand}`);
    return draft.edit({ start: operatorStart, end }, `= ${code}`);
  }
  const offset = whole.node.start;
  const edits = typed
    .filter((operand) => !identical(agreedType(draft.analysis, operand) ?? { kind: 'unknown' }, type))
    .map(({ node }) => ({
      start: node.start - offset,
      end: node.end - offset,
      text: conversionCode(draft, type, node),
    }));
  const outer = parentOf(whole);
  // Replace an existing conversion to the result type instead of nesting a second one.
  const { node } = outer && convertedOperand(outer) && identical(outer.type, result) ? outer : whole;
  draft.replace(node, converted(applyEdits(draft.text(whole.node), edits)));
}

/** Whether a step is `/`, `%` or `>>`, whose result changes if an earlier step has wrapped. */
export function reduces({ whole, typed, statement }: Calculation): boolean {
  const isReducing = (operator: string | undefined): boolean =>
    operator === '/' || operator === '%' || operator === '>>';
  if (statement) return isReducing(statement.operator);
  return typed.some((operand) => {
    let part: Fact | undefined = operand;
    while (part && part !== whole && !isReducing(operatorOf(part.parent))) part = part.parent;
    return part !== whole;
  });
}

/**
 * The outermost expression to compute in the new type. Converting back sooner would lose what a later factor, divisor
 * or comparison needs.
 */
function extentOf(misfit: Misfit, category: Category): Fact {
  const first = parentOf(misfit.fact) ?? misfit.fact;
  if (isComparison(operatorOf(first))) return first;
  let [needed, top] = [first, first];
  for (let steps = 0, next; steps < MAX_STEPS && (next = parentOf(top)); steps++, top = next) {
    const operator = operatorOf(next);
    if (isComparison(operator)) return next;
    const isCount = isShift(operator) && next.operands[1] === withParens(top);
    const isIntegerStep = category === 'integer' && (operator === '%' || isBitwise(operator)) && !isCount;
    if (!isArithmetic(operator) && !isNegation(next) && !isIntegerStep) break;
    const other = next.operands.find((operand) => operand !== withParens(top));
    const isAddend = operator !== '*' && operator !== '/' && operator !== '%' && !isShift(operator);
    if (!other || !isAddend || isUntyped(other.type) || !identical(other.type, misfit.type)) needed = next;
  }
  const wanted = wantedType(top, misfit.facts);
  return wanted && identical(wanted, misfit.type) ? needed : top;
}

function typedOperandsOf(whole: Fact, misfit: Misfit, category: Category): Fact[] {
  return [whole].flatMap(function convertedIn(part): Fact[] {
    const inner = withoutParens(part);
    if (inner === withoutParens(misfit.fact)) return [];
    if (!contains(inner.node, misfit.fact.node) && !losesOnTheWay(inner, misfit, category, MAX_STEPS)) {
      return isUntyped(part.type) || part.failed ? [] : [part];
    }
    return stepOperandsOf(inner).flatMap(convertedIn);
  });
}

/** Whether an operand, computed in its own type, can differ from what the new type would give. */
function losesOnTheWay(part: Fact, misfit: Misfit, category: Category, depth: number): boolean {
  const operator = operatorOf(part);
  const isStep =
    isArithmetic(operator) || isNegation(part) || (category === 'integer' && (operator === '%' || isBitwise(operator)));
  if (!isStep || depth === 0 || (isUntyped(part.type) && !part.failed)) return false;
  if (part.failed || (category === 'float' && operator === '/' && basicOf(part.type)?.category !== 'float'))
    return true;
  if (stepOperandsOf(part).some((operand) => losesOnTheWay(withoutParens(operand), misfit, category, depth - 1)))
    return true;
  const basic = basicsOf(part.type)?.[0];
  if (part.value || basic?.category !== 'integer') return false;
  // A difference of unsigned counters wraps on purpose, and a 64-bit sum already has the widest type.
  const isSum = operator === '+' || (operator === '-' && !basic.unsigned);
  const isNarrow = isWordSized(basic) ? category === 'integer' : basic.bits < 64;
  return (operator === '*' || operator === '<<' || (isSum && isNarrow)) && mayWrap(misfit.analysis, part, part.type);
}

function stepOperandsOf(step: Fact): readonly Fact[] {
  return isShift(operatorOf(step)) ? step.operands.slice(0, 1) : step.operands;
}
