/** The specification's "Assignment statements" and "Short variable declarations". */
import type { Assignment, Expr, Name, OpAssignment } from '../syntax/ast';
import { unparen } from '../syntax/walk';
import { UNKNOWN } from '../types/types';
import { assign, assignResult, isJudged } from './assignability';
import { operandType } from './context';
import type { Context } from './context';
import { evaluate, evaluateAll } from './expressions';
import type { Fact } from './facts';
import { dividesByZero } from './operators';
import { checkShift } from './shifts';
import { inferredType, localVariable, markMutated, unpackedTypes } from './variables';

export function checkAssignment(cx: Context, statement: Assignment): void {
  const { left } = statement;
  const destinations = new Array<Fact | undefined>(left.length);
  for (let index = 0; index < left.length; index++) {
    if (!declaresName(cx, statement, left[index])) destinations[index] = evaluateDestination(cx, left[index]);
  }
  const values = evaluateAll(cx, statement.right);
  const paired = values.length === left.length;
  const unpacked = !paired && values.length === 1 ? unpackedTypes(values[0], left.length) : undefined;
  for (let index = 0; index < left.length; index++) {
    const expr = left[index];
    const destination = destinations[index];
    const value = paired ? values[index] : undefined;
    if (!destination && declaresName(cx, statement, expr)) {
      const type = value
        ? inferredType(cx, value, { kind: 'variable', name: expr.name, statement })
        : (unpacked?.[index] ?? UNKNOWN);
      cx.declare(localVariable(cx, expr, type, value), statement);
    } else if (value && isJudged(cx, value)) {
      assign(cx, value, destination && operandType(destination), { kind: 'assignment', left: destination, statement });
    } else if (unpacked && destination) {
      assignResult(cx, values[0], unpacked[index], operandType(destination), {
        kind: 'assignment',
        left: destination,
        statement,
      });
    }
  }
}

function declaresName(cx: Context, statement: Assignment, expr: Expr): expr is Name {
  return statement.declares && expr.kind === 'Name' && !cx.scope?.own(expr.name);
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
