import type { Expr, Name, Span } from '../syntax/ast';
import type { Sizes } from '../types/sizes';
import { UNKNOWN } from '../types/types';
import type { Slot, Type } from '../types/types';
import type { Value } from '../values/value';
import type { Constant, Entity, Origin } from './entities';
import type { Fact, Mode } from './facts';
import type { FileScope } from './file-scope';
import { MAX_PROBLEMS, type Fault, type Problem, type Rejection } from './problems';
import type { Recorder } from './recorder';
import { Scope } from './scope';

/** A list that is no longer than this is never cut into steps. */
const SHORT_LIST = 16;

export const NO_OPERANDS: readonly Fact[] = [];

/**
 * Where an expression stands, and where its facts and problems go. Without a recorder only the result is wanted,
 * and the parts that cannot change it, such as function bodies, are passed over.
 */
export class Context {
  readonly sizes: Sizes;
  scope: Scope | undefined = undefined;
  recorder: Recorder | undefined = undefined;
  problems: Problem[] | undefined = undefined;
  /** The results of the enclosing function. */
  results: readonly Slot[] = [];
  iota: number | undefined = undefined;
  /** The constant whose row repeats the expression. */
  implicitRow: Constant | undefined = undefined;
  /** Where names are looked up, if not where they are written. */
  standpoint: Span | undefined = undefined;
  /** Only the type is wanted, so the elements of a literal do not matter. */
  typeOnly = false;
  /** Counts calls and receives, which keep the `len` of an array from being constant. */
  calls = 0;
  /** Counts what may be a call or a conversion. */
  possibleCalls = 0;

  constructor(readonly file: FileScope) {
    this.sizes = file.package.sizes;
  }

  /** The same place, with nothing recorded or reported. */
  silent(): Context {
    const copy = new Context(this.file);
    copy.scope = this.scope;
    copy.results = this.results;
    copy.iota = this.iota;
    copy.standpoint = this.standpoint;
    return copy;
  }

  copy(): Context {
    const copy = this.silent();
    copy.recorder = this.recorder;
    copy.problems = this.problems;
    copy.implicitRow = this.implicitRow;
    return copy;
  }

  inBlock(span: Span): Context {
    const inner = this.copy();
    inner.scope = new Scope(this.scope, span);
    return inner;
  }

  lookup(name: Name): Entity | undefined {
    return this.scope?.lookup(name.name, (this.standpoint ?? name).start) ?? this.file.lookup(name.name);
  }

  /** Declares a local name, visible from the end of `after`. */
  declare(entity: Entity, after: Span | undefined): void {
    this.recorder?.definitions.push(entity);
    if (!this.scope || entity.name === '_') return;
    if (this.scope.isEmpty) this.recorder?.scopes.push(this.scope);
    this.scope.declare(entity, after);
  }

  originOf(name: Name, local = true): Origin {
    const { file } = this;
    return { package: file.package, file: file.source, name, local, condition: local ? undefined : file.condition };
  }

  report(fault: Fault, node: Span): void {
    const { implicitRow, problems } = this;
    if (!problems || problems.length > MAX_PROBLEMS) return;
    const kept: Fault = problems.length < MAX_PROBLEMS ? fault : { kind: 'too-many', code: 'limit' };
    problems.push({ ...kept, at: implicitRow?.origin?.name ?? node, implicitRow });
  }

  reject(rejection: Rejection): void {
    const rejections = this.recorder?.rejections;
    if (rejections && rejections.length < MAX_PROBLEMS) rejections.push(rejection);
  }

  /** Checks the rows or elements of a list. The rest of a long list may be deferred to a later step. */
  each<Item>(items: readonly Item[], check: (item: Item, index: number) => void, first = 0): void {
    const recorder = items.length > SHORT_LIST ? this.recorder : undefined;
    for (let index = first; index < items.length; index++) {
      if (recorder?.isFull) {
        this.possibleCalls++;
        return recorder.defer(this.each.bind(this, items, check as (item: unknown, index: number) => void, index));
      }
      recorder?.spend(1);
      check(items[index], index);
    }
  }

  fact(node: Expr, mode: Mode, type: Type, operands = NO_OPERANDS, value?: Value): Fact {
    const fact: Fact = {
      node,
      mode,
      type,
      value,
      operands,
      entity: undefined,
      failed: false,
      parent: undefined,
      destination: undefined,
      converted: undefined,
    };
    for (let index = 0; index < operands.length; index++) operands[index].parent = fact;
    this.recorder?.expressions.push(fact);
    return fact;
  }

  constant(node: Expr, type: Type, value: Value, operands = NO_OPERANDS): Fact {
    return this.fact(node, 'constant', type, operands, value);
  }

  unknown(node: Expr, operands = NO_OPERANDS, type: Type = UNKNOWN): Fact {
    return this.fact(node, 'unknown', type, operands);
  }

  failure(node: Expr, operands = NO_OPERANDS, type: Type = UNKNOWN): Fact {
    const fact = this.unknown(node, operands, type);
    fact.failed = true;
    return fact;
  }
}

/** The type of an expression as an operand: unknown if it is in error, or no value at all. */
export function operandType(fact: Fact): Type {
  return fact.failed || fact.mode === 'type' ? UNKNOWN : fact.type;
}

/** The mode of an operation that cannot be folded: one operand that is surely no constant decides it. */
export function unfoldedMode(operands: readonly Fact[]): Mode {
  for (const { mode } of operands) if (mode === 'value') return mode;
  return 'unknown';
}

/** The type of a call's first argument, which may be the first of another call's results. */
export function firstResult(args: readonly Fact[]): Type {
  const type = args.length > 0 ? operandType(args[0]) : UNKNOWN;
  return type.kind === 'tuple' ? (type.types.at(0) ?? UNKNOWN) : type;
}
