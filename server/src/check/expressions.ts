/** The specification's "Expressions": the evaluator's entry point, and operands. */
import type { Expr, Literal, LiteralForm, Name, Paren, TypeAssertion } from '../syntax/ast';
import { UNTYPED } from '../types/basic';
import { noteCondition } from '../types/target-dependence';
import { UNKNOWN } from '../types/types';
import type { BasicType } from '../types/types';
import { parseLiteral } from '../values/literals';
import { integer } from '../values/value';
import { evaluateCall } from './calls';
import { evaluateCompositeLit } from './composite-literals';
import { noteOwnCondition } from './conditions';
import { NO_OPERANDS } from './context';
import type { Context } from './context';
import type { Entity } from './entities';
import type { Fact } from './facts';
import { foldedConstant } from './folding';
import { evaluateFuncLit } from './functions';
import { evaluateIndex, evaluateSlice } from './index-expressions';
import { nested } from './lazy';
import { evaluateBinary } from './operators';
import { rejectBareName } from './rejections';
import { evaluateSelector } from './selectors';
import { evaluateTypeLiteral, resolveType } from './type-expressions';
import { evaluateUnary } from './unary-operators';
import { IOTA, NIL } from './universe';

const LITERAL_TYPES: Record<LiteralForm, BasicType> = {
  int: UNTYPED.int,
  float: UNTYPED.float,
  imaginary: UNTYPED.complex,
  rune: UNTYPED.rune,
  string: UNTYPED.string,
};

export function evaluate(cx: Context, node: Expr): Fact {
  if (node.kind === 'Name') return evaluateName(cx, node);
  if (node.kind === 'Literal') return evaluateLiteral(cx, node);
  return nested(evaluateCompound, cx, node, undefined);
}

/** The facts of a list of expressions, after `first` if that is given. */
export function evaluateAll(cx: Context, nodes: readonly Expr[], first?: Fact): Fact[] {
  const offset = first ? 1 : 0;
  // An array that grows by `push` reserves room for 17.
  const facts = new Array<Fact>(offset + nodes.length);
  if (first) facts[0] = first;
  for (let index = 0; index < nodes.length; index++) facts[offset + index] = evaluate(cx, nodes[index]);
  return facts;
}

/** The fact of a name, qualified or not, that denotes `entity`. */
export function denotation(cx: Context, node: Expr, entity: Entity | undefined): Fact {
  if (!entity) return cx.unknown(node);
  const fact = entityFact(cx, node, entity);
  fact.entity = entity;
  return noteOwnCondition(fact);
}

function evaluateCompound(cx: Context, node: Exclude<Expr, Name | Literal>): Fact {
  switch (node.kind) {
    case 'Selector':
      return evaluateSelector(cx, node);
    case 'Call':
      return evaluateCall(cx, node);
    case 'Binary':
      return evaluateBinary(cx, node);
    case 'Unary':
      return evaluateUnary(cx, node);
    case 'Index':
      return evaluateIndex(cx, node);
    case 'CompositeLit':
      return evaluateCompositeLit(cx, node, UNKNOWN);
    case 'Paren':
      return evaluateParen(cx, node);
    case 'SliceExpr':
      return evaluateSlice(cx, node);
    case 'FuncLit':
      return evaluateFuncLit(cx, node);
    case 'TypeAssertion':
      return evaluateAssertion(cx, node);
    case 'Bad':
      return cx.failure(node);
    default:
      return evaluateTypeLiteral(cx, node);
  }
}

function evaluateName(cx: Context, node: Name): Fact {
  if (node.name === '_') return cx.unknown(node);
  const entity = cx.lookup(node);
  if (!entity) {
    noteCondition('same-target');
    rejectBareName(cx, node);
  }
  return denotation(cx, node, entity);
}

function entityFact(cx: Context, node: Expr, entity: Entity): Fact {
  switch (entity.kind) {
    case 'variable':
    case 'function':
      return cx.fact(node, 'value', entity.type);
    case 'type':
      return cx.fact(node, 'type', entity.type);
    case 'constant': {
      if (entity === IOTA) return evaluateIota(cx, node);
      const { type, value } = entity;
      return value ? cx.constant(node, type, value) : cx.unknown(node, NO_OPERANDS, type);
    }
    case 'package':
      return cx.fact(node, 'package', UNKNOWN);
    case 'builtin':
      return entity === NIL ? cx.fact(node, 'value', UNTYPED.nil) : cx.fact(node, 'builtin', UNKNOWN);
  }
}

function evaluateIota(cx: Context, node: Expr): Fact {
  if (cx.iota !== undefined) return cx.constant(node, UNTYPED.int, integer(BigInt(cx.iota)));
  cx.report({ kind: 'iota-outside', code: 'invalid-constant' }, node);
  return cx.failure(node);
}

function evaluateLiteral(cx: Context, node: Literal): Fact {
  return foldedConstant(cx, node, LITERAL_TYPES[node.form], parseLiteral(node.form, node.text), NO_OPERANDS);
}

function evaluateParen(cx: Context, node: Paren): Fact {
  const inner = evaluate(cx, node.inner);
  const fact = cx.fact(node, inner.mode, inner.type, [inner], inner.value);
  fact.failed = inner.failed;
  return fact;
}

function evaluateAssertion(cx: Context, node: TypeAssertion): Fact {
  const base = evaluate(cx, node.base);
  return cx.fact(node, 'value', node.type ? resolveType(cx, node.type) : UNKNOWN, [base]);
}
