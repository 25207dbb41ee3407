/** Puts `if n < 0 || n > math.MaxUint16 { return … }` above the statement that converts `n`. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { convertedOperand, isLength, mayHaveEffects, withoutParens } from '../../../queries/operands';
import type { Side } from '../integers';
import { excerpt } from '../../../queries/phrases';
import { enclosing, nameOf, nodeAround } from '../../../queries/surroundings';
import type { Expr, FuncDecl, FuncLit, Node, Statement } from '../../../syntax/ast';
import { contains } from '../../../syntax/spans';
import { walk } from '../../../syntax/walk';
import type { BasicType } from '../../../types/types';
import { underlying } from '../../../types/underlying';
import type { Analysis } from '../../../workspace/analysis';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { freeName } from '../../../edits/free-name';
import { isOrderKept, typeForLimit, writeLimit } from './type-limits';

export function guardConversion(
  analysis: Analysis,
  fact: Fact,
  basic: BasicType,
  sides: readonly Side[],
): Proposal | undefined {
  const { facts } = analysis.primary;
  const operand = withoutParens(fact.operands[1]);
  const { node, type } = operand;
  const owner = enclosing(node, facts, 'FuncDecl', 'FuncLit');
  if (!owner) return undefined;
  const results = resultsOf(owner);
  const last = results.at(-1) && facts.factOf(results[results.length - 1])?.type;
  const fails = last?.kind === 'named' && last.definition.name === 'error' && !last.definition.home;
  return {
    title: `${fails ? 'Return an error' : 'Panic'} if ${excerpt(analysis, node)} does not fit ${basic.name}`,
    write(draft) {
      const statement = statementToPrecede(operand, facts);
      if (!statement) return draft.abandon();
      const lines: string[] = [];
      let value = draft.text(node);
      if (!isPlace(operand)) {
        if (hasGoto(owner)) return draft.abandon();
        const name = freeName(['n', 'v', 'value'], owner, facts);
        lines.push(`${name} := ${value}`);
        draft.replace(node, (value = name));
      }
      const tests = sides.map((side) => {
        const wide = typeForLimit(type, basic, side);
        if (!isOrderKept(type, wide) && (side === 'min' || (!basic.unsigned && sides.includes('min')))) draft.abandon();
        const tested = wide ? `${draft.type(wide, statement)}(${value})` : value;
        return `${tested} ${side === 'min' ? '<' : '>'} ${writeLimit(draft, basic, side, statement)}`;
      });
      const format = `"${subjectOf(operand)} %d is out of range for ${basic.name}", ${value}`;
      const error = (): string => `${draft.member('fmt', 'Errorf', statement)}(${format})`;
      const exit = fails
        ? `return ${[...results.slice(0, -1).map((result) => zeroOf(draft, result, statement)), error()].join(', ')}`
        : `${draft.builtin('panic', statement)}(${draft.member('fmt', 'Sprintf', statement)}(${format}))`;
      draft.insertBefore(statement, [...lines, `if ${tests.join(' || ')} {`, `\t${exit}`, '}'].join('\n'));
    },
  };
}

function resultsOf({ type }: FuncDecl | FuncLit): Expr[] {
  return type.results.flatMap((group) => (group.names.length > 0 ? group.names.map(() => group.type) : [group.type]));
}

/** The statement that is sure to evaluate the operand once, to the value that it would have just above it. */
function statementToPrecede(operand: Fact, facts: FileFacts): Statement | undefined {
  let inner: Node = operand.node;
  for (let outer = nodeAround(inner, facts); outer; inner = outer, outer = nodeAround(inner, facts)) {
    if (outer.kind === 'Block' || outer.kind === 'CaseClause' || outer.kind === 'CommClause') {
      const statement = outer.statements.find((each) => each === inner);
      return statement && !mayChangeFirst(statement, operand, facts) ? statement : undefined;
    }
    if (!isEvaluatedFirst(inner, outer)) return undefined;
  }
  return undefined;
}

function isEvaluatedFirst(inner: Node, outer: Node): boolean {
  switch (outer.kind) {
    case 'Binary':
      return inner === outer.left || (outer.operator !== '&&' && outer.operator !== '||');
    case 'If':
      return inner === (outer.init ?? outer.condition);
    case 'Switch':
      return inner === (outer.init ?? outer.tag);
    case 'TypeSwitch':
      return inner === (outer.init ?? outer.subject);
    case 'For':
      return inner === outer.init;
    case 'VarDecl':
      return inner === outer.specs[0];
    // A `goto` would jump past the guard.
    case 'Labeled':
      return false;
    default:
      return true;
  }
}

/** Whether a call or a receive comes earlier in the statement, and the order of the two can matter. */
function mayChangeFirst(statement: Statement, operand: Fact, facts: FileFacts): boolean {
  const { entity } = operand;
  if (entity?.kind === 'variable' && entity.origin.local && !entity.mutated) return false;
  let isPreceded = false;
  walk(statement, (node) => {
    if (node.start >= operand.node.start || node.kind === 'FuncLit') return false;
    const fact = (node.kind === 'Call' || node.kind === 'Unary') && !contains(node, operand.node) && facts.factOf(node);
    if (fact && mayHaveEffects(fact)) isPreceded = true;
    return !isPreceded;
  });
  return isPreceded;
}

/** A variable, a field, or the length of one. Anything else gets a variable, so that it is worked out once. */
function isPlace(fact: Fact): boolean {
  const { node, operands } = fact;
  if (node.kind === 'Name') return true;
  if (node.kind === 'Selector') return operands.length === 0 || isPlace(operands[0]);
  return node.kind === 'Call' && isLength(fact) && isPlace(operands[1]);
}

function hasGoto(owner: FuncDecl | FuncLit): boolean {
  let found = false;
  walk(owner, (node) => void (found ||= node.kind === 'Branch' && node.keyword === 'goto'));
  return found;
}

/** What the message calls the number. */
function subjectOf(operand: Fact): string {
  if (operand.node.kind === 'Call' && isLength(operand)) return 'length';
  return (convertedOperand(operand) ? undefined : nameOf(operand.node)) ?? 'value';
}

function zeroOf(draft: Draft, result: Expr, at: Statement): string {
  const { facts } = draft.analysis.primary;
  const type = facts.factOf(result)?.type;
  const base = type && underlying(type);
  if (base?.kind === 'basic' && base.category !== 'unsafe-pointer') {
    return base.category === 'string' ? '""' : base.category === 'boolean' ? draft.builtin('false', at) : '0';
  }
  if (!base || base.kind === 'unknown') draft.abandon();
  if (base?.kind !== 'struct' && base?.kind !== 'array' && base?.kind !== 'type-parameter')
    return draft.builtin('nil', at);
  // A variable such as `url` can hide the package or the type that the result names.
  walk(result, (node) => {
    const entity = node.kind === 'Name' ? facts.lookup(node.name, at.start) : undefined;
    if (entity && entity !== facts.lookup(entity.name, result.start)) draft.abandon();
  });
  return base.kind === 'type-parameter'
    ? `*${draft.builtin('new', at)}(${draft.text(result)})`
    : `${draft.text(result)}{}`;
}
