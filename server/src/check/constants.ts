/** The specification's "Constant declarations" and "Iota". */
import type { ConstDecl, ConstSpec, Expr, Name } from '../syntax/ast';
import { isConstantType, isUntyped } from '../types/basic';
import { memoized } from '../types/target-dependence';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { underlying } from '../types/underlying';
import type { Value } from '../values/value';
import { assign, isMismatched } from './assignability';
import { operandType } from './context';
import type { Context } from './context';
import type { Constant, ConstRow, Origin } from './entities';
import { evaluate } from './expressions';
import type { Fact } from './facts';
import { Lazy } from './lazy';
import { resolveType } from './type-expressions';

interface Evaluation {
  readonly type: Type;
  readonly value: Value | undefined;
  readonly initializer: Fact | undefined;
}

const UNEVALUATED: Evaluation = { type: UNKNOWN, value: undefined, initializer: undefined };

/** The work charged for a row, counted in expressions, since an implicit row records none. */
const WORK_OF_A_ROW = 4;

export class DeclaredConstant implements Constant {
  readonly kind = 'constant';
  readonly name: string;
  readonly origin: Origin;
  private lazy: Lazy<Evaluation> | undefined = undefined;

  constructor(
    private readonly cx: Context,
    name: Name,
    readonly row: ConstRow,
    local: boolean,
  ) {
    this.name = name.name;
    this.origin = cx.originOf(name, local);
  }

  get type(): Type {
    return this.evaluation().get().type;
  }

  get value(): Value | undefined {
    return this.evaluation().get().value;
  }

  evaluation(): Lazy<Evaluation> {
    return (this.lazy ??= new Lazy(this, UNEVALUATED));
  }

  compute(): Evaluation {
    const cx = inRow(this.cx.silent(), this);
    const { type } = this.row.source;
    return evaluateRow(cx, this, type && resolveType(cx, type));
  }
}

/** The evaluation of a constant's own row, in whichever package it is declared. */
export function initializerOf(constant: Constant): Fact | undefined {
  return constant instanceof DeclaredConstant ? constant.evaluation().get().initializer : undefined;
}

export function constantsOf(cx: Context, declaration: ConstDecl, local: boolean): DeclaredConstant[] {
  const constants: DeclaredConstant[] = [];
  let source = declaration.specs[0];
  declaration.specs.forEach((spec, iota) => {
    if (spec.type || spec.values.length > 0) source = spec;
    spec.names.forEach((name, index) => {
      const row = { declaration, spec, iota, source, expression: source.values.at(index) };
      constants.push(new DeclaredConstant(cx, name, row, local));
    });
  });
  return constants;
}

export function checkLocalConstants(cx: Context, declaration: ConstDecl): void {
  const constants = constantsOf(cx, declaration, true);
  for (const constant of constants) cx.declare(constant, constant.row.spec);
  checkConstants(cx, constants);
}

/** Records the facts and the problems of one declaration's constants. */
export function checkConstants(outer: Context, constants: readonly DeclaredConstant[]): void {
  let declaredType: Type | undefined;
  outer.each(constants, (constant) => {
    const { spec, source } = constant.row;
    const cx = inRow(outer.copy(), constant);
    if (constant.origin.name === spec.names[0]) {
      declaredType =
        source.type && (spec === source ? checkType(cx, source.type) : resolveType(cx.silent(), source.type));
      const extra = source.values.at(spec.names.length);
      if (extra && !isDamaged(source)) cx.report({ kind: 'extra-value', code: 'invalid-constant' }, extra);
    }
    if (constant.origin.name === spec.names[source.values.length] && !isDamaged(source)) {
      cx.report({ kind: 'missing-value', code: 'invalid-constant', constant }, constant.origin.name);
    }
    const { initializer } = evaluateRow(cx, constant, declaredType);
    if (initializer?.mode === 'unknown' && leadsCycle(constant)) {
      cx.report({ kind: 'cycle', code: 'invalid-constant', constant }, constant.origin.name);
    }
    outer.recorder?.constants.push({ constant, initializer });
    outer.recorder?.spend(WORK_OF_A_ROW);
  });
}

/**
 * Sets up a fresh context for a row. An implicit row records no facts, since its nodes belong to the row that it
 * repeats.
 */
function inRow(cx: Context, constant: DeclaredConstant): Context {
  const { iota, spec, source } = constant.row;
  cx.iota = iota;
  if (spec !== source) {
    cx.implicitRow = constant;
    cx.standpoint ??= spec;
    cx.recorder = undefined;
  }
  return cx;
}

/** A faulty type is one error, however many rows repeat it. */
function checkType(cx: Context, written: Expr): Type {
  const problemsBefore = cx.problems?.length;
  const type = resolveType(cx, written);
  if (isNonConstantType(type) && cx.problems?.length === problemsBefore) {
    cx.report({ kind: 'not-constant-type', code: 'invalid-constant', type }, written);
  }
  return type;
}

function evaluateRow(cx: Context, constant: DeclaredConstant, declaredType: Type | undefined): Evaluation {
  const { expression } = constant.row;
  const initializer = expression && evaluate(cx, expression);
  if (declaredType && isNonConstantType(declaredType)) return { ...UNEVALUATED, initializer };
  const valueless = { type: declaredType ?? UNKNOWN, value: undefined, initializer };
  if (!initializer) return valueless;
  if (initializer.mode === 'unknown') return { ...valueless, type: declaredType ?? operandType(initializer) };
  if (initializer.mode !== 'constant') {
    cx.report({ kind: 'not-constant', code: 'invalid-constant', fact: initializer }, initializer.node);
    return valueless;
  }
  if (!declaredType) return { type: initializer.type, value: initializer.value, initializer };
  if (isMismatched(initializer.type, declaredType)) {
    cx.report(
      { kind: 'wrong-type', code: 'invalid-constant', fact: initializer, type: declaredType },
      initializer.node,
    );
    return valueless;
  }
  assign(cx, initializer, declaredType, { kind: 'constant', constant });
  const keepsOwnType = !isUntyped(initializer.type) && declaredType.kind === 'unknown';
  if (keepsOwnType) return { type: initializer.type, value: initializer.value, initializer };
  return { type: declaredType, value: initializer.converted, initializer };
}

function isNonConstantType(type: Type): boolean {
  const base = underlying(type);
  return base.kind === 'basic' ? !isConstantType(base) : base.kind !== 'unknown';
}

function isDamaged(spec: ConstSpec): boolean {
  return spec.type?.kind === 'Bad' || spec.values.some((value) => value.kind === 'Bad');
}

const leaderOf = memoized((cycle: readonly Origin[]) => cycle.reduce(earlier));

/** The compiler reports a cycle once, on the name that is declared first. */
function leadsCycle(constant: DeclaredConstant): boolean {
  const evaluation = constant.evaluation();
  evaluation.get();
  const { cycle } = evaluation;
  return cycle !== undefined && leaderOf(cycle) === constant.origin;
}

function earlier(a: Origin, b: Origin): Origin {
  if (a.file !== b.file) return a.file.path < b.file.path ? a : b;
  return a.name.start < b.name.start ? a : b;
}
