/** Does a whole calculation in a type that holds the constant, and converts its result to the type that is wanted. */
import type { Fact } from '../../check/facts';
import type { BinaryOperator, OpAssignment } from '../../syntax/ast';
import { BASIC, isUntyped } from '../../types/basic';
import { identical } from '../../types/identity';
import { typeText } from '../../types/type-text';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { displayValue } from '../../values/display';
import { applyEdits } from '../edits';
import type { Proposal } from '../fix';
import type { Draft } from '../draft';
import { MAX_STEPS } from '../../queries/definitions';
import { wantedType } from '../../queries/destination';
import { convertedOperand, mayHaveEffects, operatorOf, parentOf, withParens } from '../../queries/operands';
import { agreedType } from '../../queries/portability';
import { isArithmetic, isBitOperator, isComparison } from '../../syntax/operators';
import { bindingOf, precedenceOf } from '../../syntax/precedence';
import { conversionCode, losslessType } from './convert';
import { constantResult, fractionOf } from './fractions';
import { isOnFurtherTarget, operationAround, otherOperandOf, type Misfit } from './misfit';

interface Calculation {
  /** The outermost expression that is computed in the new type. */
  readonly whole: Fact;
  /** The operands that have a type, and so need a conversion. */
  readonly typed: readonly Fact[];
  readonly result: Type;
  /** The statement `x op= whole`, if the constant is all of its right side. */
  readonly statement?: OpAssignment;
}

/** `n * 1.5` to `int(float64(n) * 1.5)`, or to `float64(n) * 1.5` where a float is wanted. */
export function computeInFloat(misfit: Misfit): Proposal | undefined {
  const { operator } = operationAround(misfit) ?? {};
  const calculation = isArithmetic(operator) && fractionOf(misfit) ? calculationOf(misfit, BASIC.float64) : undefined;
  if (!calculation) return undefined;
  const isTruncated = basicOf(calculation.result)?.category !== 'float';
  // Adding a fraction only to cut it off again is no use.
  if (isTruncated && operator !== '*' && operator !== '/') return undefined;
  const kept = `keeps ${displayValue(misfit.value)}`;
  return {
    title: `Compute in float64, which ${isTruncated ? (constantResult(misfit) ?? `${kept} and truncates the result`) : kept}`,
    write: (draft) => write(draft, calculation, BASIC.float64),
  };
}

/** `int(b * 1000)` to `int(b) * 1000` or, with `narrows`, `n % (1 << 32)` to `int(int64(n) % (1 << 32))`. */
export function computeInWider(misfit: Misfit, { narrows }: { narrows: boolean }): Proposal | undefined {
  const { value, basic, facts } = misfit;
  const operator = operationAround(misfit)?.operator;
  const other = otherOperandOf(misfit);
  if (!operator || isComparison(operator) || !other || basic.category !== 'integer') return undefined;
  const type = losslessType(misfit, other);
  const calculation = type && calculationOf(misfit, type);
  if (!type || !calculation || identical(calculation.result, type) === narrows) return undefined;
  // Where the constant fits on no target, its high bits would be cut off everywhere.
  if (narrows && !isOnFurtherTarget(misfit)) return undefined;
  const ending = narrows ? `, and cut the result to ${typeText(calculation.result, facts.package)}` : '';
  return {
    title: `Compute in ${type.name}, which holds ${displayValue(value)}${ending}`,
    write: (draft) => write(draft, calculation, type),
  };
}

function calculationOf(misfit: Misfit, type: BasicType): Calculation | undefined {
  const statement = operationAround(misfit);
  const other = otherOperandOf(misfit);
  const { analysis, facts } = misfit;
  const own = other && agreedType(analysis, other);
  if (!own || misfit.implicitRow) return undefined;
  if (statement?.kind === 'OpAssignment') {
    return mayHaveEffects(other) ? undefined : { whole: misfit.fact, typed: [other], result: own, statement };
  }
  let whole = parentOf(misfit.fact) ?? misfit.fact;
  const typed = [other];
  // Converting back too early would lose what a later factor or divisor needs.
  for (let next; (next = parentOf(whole)) && typed.length < MAX_STEPS; whole = next) {
    const inner = withParens(whole);
    const operand = next.operands.find((each) => each !== inner);
    if (!operand || !goesOn(operatorOf(next), operand, type)) break;
    if (!isUntyped(operand.type)) typed.push(operand);
  }
  const wanted = agreedType(analysis, whole, wantedType);
  if (!wanted && wantedType(whole, facts)) return undefined;
  const basic = wanted && basicOf(wanted);
  const isMixed = typed.some((operand) => identical(operand.type, type));
  const isWanted = wanted && (basic?.category === 'integer' || basic?.category === 'float');
  return { whole, typed, result: isWanted ? wanted : isMixed ? type : own };
}

function goesOn(operator: BinaryOperator | undefined, operand: Fact, { category }: BasicType): boolean {
  const isInteger = category === 'integer';
  const scales = operator === '*' || operator === '/' || (isInteger && operator === '%');
  if (!isUntyped(operand.type)) return scales && basicOf(operand.type) !== undefined;
  return operand.value !== undefined && (scales || isArithmetic(operator) || (isInteger && isBitOperator(operator)));
}

function write(draft: Draft, { whole, typed, result, statement }: Calculation, type: BasicType): void {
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
    .filter((operand) => !identical(operand.type, type))
    .map(({ node }) => ({
      start: node.start - offset,
      end: node.end - offset,
      text: conversionCode(draft, type, node),
    }));
  const outer = parentOf(whole);
  // A conversion that is there already gives way to the new one.
  const { node } = outer && convertedOperand(outer) && identical(outer.type, result) ? outer : whole;
  draft.replace(node, converted(applyEdits(draft.text(whole.node), edits)));
}
