/** An expression with no value of its own is often hovered for the sake of one constant in it. */
import { isUntypedShift } from '../../check/assignability';
import type { Fact } from '../../check/facts';
import { convertedOperand, operatorOf, withoutParens } from '../../check/operands';
import type { Span } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { definingFact, misfitsOf, type View } from './view';

/** The operand that does not fit, the `1` of `1 << n`, or the `100` of `T(100)` for a type parameter. */
export function focusOf(view: View): Span | undefined {
  // The declaration of a constant that is only used here is not in the view's source.
  const whole = view.fact ?? definingFact(view);
  if (!whole) return undefined;
  const fact = withoutParens(whole);
  const converted = convertedOperand(fact);
  if (fact.failed && (converted || fact.node.kind !== 'Call')) {
    return misfitsOf(view).find((misfit) => contains(fact.node, misfit.fact.node))?.fact.node;
  }
  const operand = isShiftOfUntyped(fact) ? fact.operands[0] : converted;
  return operand?.value && operand.destination && fact.mode === 'value' ? operand.node : undefined;
}

/** The view of an operand, however deep. */
export function narrowed(view: View, part: Span): View {
  let fact = view.fact ?? definingFact(view);
  while (fact && fact.node !== part) fact = fact.operands.find(({ node }) => contains(node, part));
  return { ...view, node: fact?.node ?? view.node, fact, entity: fact?.entity };
}

function isShiftOfUntyped(fact: Fact): boolean {
  return isUntypedShift(fact) && (operatorOf(fact) === '<<' || operatorOf(fact) === '>>');
}
