/** Finds the constant that a hover is about, even where an error has left the expression itself without a value. */
import type { Constant } from '../../check/entities';
import type { Fact, Destination } from '../../check/facts';
import { convertedOperand, withoutParens } from '../../check/operands';
import { defaultType, isNumericType, isUntyped } from '../../types/basic';
import { represent } from '../../types/represent';
import { basicsOf } from '../../types/type-sets';
import type { BasicType, Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import type { Value } from '../../values/value';
import { definingFact, misfitsOf, type View } from './view';

export interface Subject extends View {
  readonly value: Value;
  readonly type: Type;
  /** The named constant, if it is one. */
  readonly constant: Constant | undefined;
  /** The expression that has the value. Undefined on the declaration of a sound constant. */
  readonly use: Fact | undefined;
}

/** The type that a value must fit: its destination's, or else its default type. */
export interface Demand {
  readonly type: Type;
  readonly value: Value;
  readonly destination: Destination | undefined;
  /** The expression that has the destination: the subject, or an untyped constant expression around it. */
  readonly carrier: Fact | undefined;
  readonly isAboutWhole: boolean;
}

export function subjectOf(view: View): Subject | undefined {
  const constant = view.entity?.kind === 'constant' ? view.entity : undefined;
  const { fact } = view;
  if (fact?.value) return { ...view, constant, value: fact.value, type: fact.type, use: fact };
  if (constant?.value) return { ...view, constant, value: constant.value, type: constant.type, use: undefined };

  const faulty = definingFact(view);
  const found = faulty && lastGoodValue(faulty, view);
  // A conversion that fails has no value, so the hover is headed by its operand.
  return found && { ...view, constant, ...found, node: constant ? view.node : found.use.node };
}

export function demandOn(subject: Subject): Demand {
  for (let fact = subject.use; fact; fact = fact.parent) {
    const { destination, value, parent } = fact;
    // The count of a constant shift is folded away, so look on to the shift's destination.
    const isFolded = destination?.reason.kind === 'shift-count' && parent?.operands[0].value && fact.converted;
    if (destination && value && !isFolded) {
      const isAboutWhole = withoutParens(fact) !== withoutParens(subject.use ?? fact);
      const asked = askedDestination(fact, destination);
      return { type: asked.type, value, destination: asked, carrier: fact, isAboutWhole };
    }
    if (!parent?.value || !(parent.node.kind === 'Paren' || (isUntypedNumber(fact) && isUntypedNumber(parent)))) break;
  }
  const { type, value, use } = subject;
  return { type: defaultType(type), value, destination: undefined, carrier: use, isAboutWhole: false };
}

/** The basic type, of those that the subject has to fit, that cannot hold it. */
export function misfitOf(subject: Subject): BasicType | undefined {
  const { type, value } = demandOn(subject);
  return basicsOf(type)?.find((basic) => typeof represent(value, basic, subject.package.sizes) === 'string');
}

/** An untyped constant with no destination is no error, whatever its size. */
export function isRequired(subject: Subject): boolean {
  return demandOn(subject).destination !== undefined || !isUntyped(subject.type);
}

/** In `T(100)` the compiler checks the default type after the type parameter. That matters only if it fails. */
function askedDestination({ parent, converted }: Fact, destination: Destination): Destination {
  const isGeneric = destination.reason.kind === 'conversion' && parent?.type.kind === 'type-parameter';
  return isGeneric && converted ? { ...destination, type: parent.type, defaulted: false } : destination;
}

/** The value that did not fit. */
function lastGoodValue(faulty: Fact, view: View): { value: Value; type: Type; use: Fact } | undefined {
  const fact = withoutParens(faulty);
  if (fact.value) return { value: fact.value, type: fact.type, use: fact };
  const operand = convertedOperand(fact);
  if (operand?.value && operand.destination && !operand.converted && fact.mode === 'unknown') {
    return { value: operand.value, type: operand.type, use: operand };
  }
  // At a use of a constant, the view holds the problems of the use and not of the declaration.
  if (view.fact && view.fact !== faulty) return undefined;
  const misfit = misfitsOf(view).find((each) => each.fact.node === fact.node);
  return misfit && { value: misfit.value, type: misfit.type, use: fact };
}

function isUntypedNumber({ type }: Fact): boolean {
  const basic = basicOf(type);
  return basic !== undefined && isUntyped(type) && isNumericType(basic);
}
