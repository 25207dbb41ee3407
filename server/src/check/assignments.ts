/** The specification's "Assignment statements" and "Short variable declarations". */
import type { Assignment, Expr, OpAssignment } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { UNKNOWN } from '../types/types';
import { assign } from './assignability';
import { operandType } from './context';
import type { Context } from './context';
import { evaluate } from './expressions';
import type { Fact, Reason } from './facts';
import { dividesByZero } from './operators';
import { checkShift } from './shifts';
import { inferredType, localVariable, markMutated, unpackedTypes } from './variables';

export function checkAssignment(cx: Context, statement: Assignment): void {
  const { left, declares } = statement;
  const isNew = left.map((expr) => declares && expr.kind === 'Name' && !cx.scope?.own(expr.name));
  const destinations = left.map((expr, index) => (isNew[index] ? undefined : evaluateDestination(cx, expr)));
  const values = statement.right.map((expr) => evaluate(cx, expr));
  const paired = values.length === left.length;
  const unpacked = !paired && values.length === 1 ? unpackedTypes(values[0], left.length) : undefined;
  left.forEach((expr, index) => {
    const value = paired ? values[index] : undefined;
    if (isNew[index] && expr.kind === 'Name') {
      const reason: Reason = { kind: 'variable', name: expr.name, statement };
      const type = value ? inferredType(cx, value, reason) : (unpacked?.[index] ?? UNKNOWN);
      cx.declare(localVariable(cx, expr, type, value), statement);
    } else if (value) {
      const destination = destinations[index];
      assign(cx, value, destination && operandType(destination), { kind: 'assignment', left: destination, statement });
    }
  });
}

export function checkOpAssignment(cx: Context, statement: OpAssignment): void {
  const { operator } = statement;
  const left = evaluate(cx, statement.left);
  const right = evaluate(cx, statement.right);
  markMutated(cx, left);
  cx.recorder?.opAssignments.push({ node: statement, left, right });
  if (left.mode !== 'value' && left.mode !== 'unknown') return;
  if (operator === '<<' || operator === '>>') checkShift(cx, left, right);
  else if (assign(cx, right, operandType(left), { kind: 'op-assignment', left, statement }))
    dividesByZero(cx, operator, left, right);
}

/** The fact of an operand that is assigned to. Undefined for `_`. */
export function evaluateDestination(cx: Context, expr: Expr): Fact | undefined {
  const inner = unparen(expr);
  if (inner.kind === 'Name' && inner.name === '_') return undefined;
  const fact = evaluate(cx, expr);
  markMutated(cx, fact);
  return fact;
}
