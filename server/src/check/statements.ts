/** The specification's "Statements". */
import type { Block, Expr, For, If, Return, Select, Send, Statement, TypeDecl, VarDecl } from '../syntax/ast';
import { coreType } from '../types/type-sets';
import { assign, assignResult, isJudged } from './assignability';
import { checkAssignment, checkOpAssignment } from './assignments';
import { checkLocalConstants } from './constants';
import { operandType } from './context';
import type { Context } from './context';
import { evaluate } from './expressions';
import { checkRangeClause } from './ranges';
import { checkSwitch, checkTypeSwitch } from './switches';
import { DeclaredType } from './type-declarations';
import { checkVariables, markMutated } from './variables';

export function checkStatements(cx: Context, statements: readonly Statement[], first = 0): void {
  const { recorder } = cx;
  for (let index = first; index < statements.length; index++) {
    if (recorder?.isFull) return recorder.defer(checkStatements.bind(undefined, cx, statements, index));
    checkStatement(cx, statements[index]);
  }
}

function checkStatement(cx: Context, statement: Statement | undefined): void {
  switch (statement?.kind) {
    case 'Assignment':
      return checkAssignment(cx, statement);
    case 'ExprStatement':
      return void evaluate(cx, statement.expr);
    case 'If':
      return checkIf(cx, statement);
    case 'Return':
      return checkReturn(cx, statement);
    case 'OpAssignment':
      return checkOpAssignment(cx, statement);
    case 'VarDecl':
      return checkLocalVariables(cx, statement);
    case 'For':
      return checkFor(cx.inBlock(statement), statement);
    case 'ForRange': {
      const inner = cx.inBlock(statement);
      checkRangeClause(inner, statement);
      return checkBlock(inner, statement.body);
    }
    case 'IncDec':
      return markMutated(cx, evaluate(cx, statement.operand));
    case 'Switch':
      return checkSwitch(afterInit(cx, statement), statement);
    case 'TypeSwitch':
      return checkTypeSwitch(afterInit(cx, statement), statement);
    case 'GoOrDefer':
      return void evaluate(cx, statement.call);
    case 'Block':
      return checkBlock(cx, statement);
    case 'Labeled':
      return checkStatement(cx, statement.statement);
    case 'Send':
      return checkSend(cx, statement);
    case 'Select':
      return checkSelect(cx, statement);
    case 'ConstDecl':
      return checkLocalConstants(cx, statement);
    case 'TypeDecl':
      return checkLocalTypes(cx, statement);
    case 'Branch':
    case 'Bad':
    case undefined:
      return;
  }
}

function checkBlock(cx: Context, block: Block): void {
  checkStatements(cx.inBlock(block), block.statements);
}

/** The context inside a statement that may begin with a simple statement. */
function afterInit(cx: Context, statement: Statement & { init: Statement | undefined }): Context {
  if (!statement.init) return cx;
  const inner = cx.inBlock(statement);
  checkStatement(inner, statement.init);
  return inner;
}

function checkIf(outer: Context, first: If): void {
  let cx = outer;
  let branch: If | Block | undefined = first;
  for (; branch?.kind === 'If'; branch = branch.otherwise) {
    cx = afterInit(cx, branch);
    checkCondition(cx, branch.condition);
    checkBlock(cx, branch.body);
  }
  if (branch) checkBlock(cx, branch);
}

function checkFor(cx: Context, statement: For): void {
  checkStatement(cx, statement.init);
  if (statement.condition) checkCondition(cx, statement.condition);
  checkStatement(cx, statement.post);
  checkBlock(cx, statement.body);
}

function checkCondition(cx: Context, condition: Expr): void {
  const fact = evaluate(cx, condition);
  if (fact.value?.kind === 'boolean') assign(cx, fact, undefined, { kind: 'condition' });
}

function checkReturn(cx: Context, statement: Return): void {
  const { results } = cx;
  statement.values.forEach((expr, index) => {
    const value = evaluate(cx, expr);
    if (value.type.kind === 'tuple' && value.type.types.length === results.length) {
      value.type.types.forEach((given, place) => {
        const result = results[place];
        assignResult(cx, value, given, result.type, { kind: 'result', result, index: place, statement });
      });
    }
    if (!isJudged(cx, value) || statement.values.length !== results.length) return;
    assign(cx, value, results[index].type, { kind: 'result', result: results[index], index, statement });
  });
}

function checkSend(cx: Context, statement: Send): void {
  const channel = evaluate(cx, statement.channel);
  const value = evaluate(cx, statement.value);
  const core = coreType(operandType(channel));
  if (core.kind === 'channel') assign(cx, value, core.element, { kind: 'send', channel });
}

function checkSelect(cx: Context, statement: Select): void {
  for (const clause of statement.clauses) {
    const inner = cx.inBlock(clause);
    checkStatement(inner, clause.communication);
    checkStatements(inner, clause.statements);
  }
}

function checkLocalVariables(cx: Context, declaration: VarDecl): void {
  for (const spec of declaration.specs) {
    for (const variable of checkVariables(cx, spec)) cx.declare(variable, spec);
  }
}

function checkLocalTypes(cx: Context, declaration: TypeDecl): void {
  for (const spec of declaration.specs) {
    const type = new DeclaredType(cx, spec, true);
    cx.declare(type, spec.name);
    type.check(cx);
  }
}
