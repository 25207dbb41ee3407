/** The specification's "Switch statements". */
import type { Switch, TypeSwitch } from '../syntax/ast';
import { defaultType, UNTYPED } from '../types/basic';
import { UNKNOWN } from '../types/types';
import { assign } from './assignability';
import { operandType } from './context';
import type { Context } from './context';
import { Duplicates } from './duplicates';
import { evaluate, evaluateAll } from './expressions';
import { checkStatements } from './statements';
import { typeDenotedBy } from './type-expressions';
import { localVariable } from './variables';

export function checkSwitch(cx: Context, statement: Switch): void {
  const tag = statement.tag && evaluate(cx, statement.tag);
  const type = tag && assign(cx, tag, undefined, { kind: 'switch-tag' }) ? defaultType(operandType(tag)) : UNKNOWN;
  const cases = new Duplicates(cx, 'case');
  for (const clause of statement.clauses) {
    for (const expr of clause.values) {
      const value = evaluate(cx, expr);
      if (!tag) continue;
      assign(cx, value, type, { kind: 'case', tag });
      // The compiler lets booleans and complex numbers repeat.
      const kind = value.converted?.kind;
      if (kind !== 'boolean' && kind !== 'complex') cases.addConstant(value);
    }
    checkStatements(cx.inBlock(clause), clause.statements);
  }
}

export function checkTypeSwitch(cx: Context, statement: TypeSwitch): void {
  const subject = operandType(evaluate(cx, statement.subject));
  for (const clause of statement.clauses) {
    const listed = evaluateAll(cx, clause.values);
    const inner = cx.inBlock(clause);
    if (statement.binding) {
      const type = listed.length === 1 && listed[0].type !== UNTYPED.nil ? typeDenotedBy(listed[0]) : subject;
      inner.declare(localVariable(cx, statement.binding, type), clause.values.at(-1));
    }
    checkStatements(inner, clause.statements);
  }
}
