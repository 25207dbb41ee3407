/** Where the values of a declaration go. The checker records that for constants only. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { ANY } from '../../check/universe';
import type { CompositeLit, Declaration, Expr, ForRange, FuncType, Node } from '../../syntax/ast';
import { isShift } from '../../syntax/operators';
import { forEachChild } from '../../syntax/walk';
import { BASIC, UNTYPED } from '../../types/basic';
import { keyedField } from '../../types/selection';
import { coreType } from '../../types/type-sets';
import { UNKNOWN, type Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';

/** A value, and the type that it must be assignable to. */
export interface Placement {
  readonly value: Fact;
  /** The value's type, or that of one of a call's several results. */
  readonly given: Type;
  /** `UNKNOWN` if the destination's type is not known, and `ANY_INTEGER` for an index, a size or a count. */
  readonly wanted: Type;
  /** The call of which it is an argument. */
  readonly call?: Fact;
}

export const ANY_INTEGER: Type = { ...UNTYPED.int };

/** Skips literals unless they go into an interface, so that a huge table takes little memory. */
export function placementsIn(declaration: Declaration, facts: FileFacts): Placement[] {
  const finder = new Finder(facts);
  const pending: [Node, FuncType | undefined][] = [[declaration, undefined]];
  for (let next; (next = pending.pop());) {
    const [node, outer] = next;
    const signature = node.kind === 'FuncDecl' || node.kind === 'FuncLit' ? node.type : outer;
    finder.visit(node, signature);
    if (node.kind === 'FuncBody') facts.file.blockOf(node);
    forEachChild(node, (child) => void (child.kind === 'Literal' || pending.push([child, signature])));
  }
  return finder.found;
}

class Finder {
  readonly found: Placement[] = [];

  constructor(private readonly facts: FileFacts) {}

  visit(node: Node, signature: FuncType | undefined): void {
    switch (node.kind) {
      case 'VarSpec':
      case 'ConstSpec':
        return this.placeAll(node.values, node.type ? node.names.map(() => this.typeOf(node.type)) : []);
      case 'Assignment':
        return this.placeAll(
          node.right,
          node.left.map((left) => this.typeOfLeft(left, node.declares)),
        );
      case 'OpAssignment':
        return isShift(node.operator) ? undefined : this.place(node.right, this.typeOf(node.left));
      case 'Return': {
        const results = signature?.results.flatMap(({ names, type }) =>
          names.length > 0 ? names.map(() => type) : type,
        );
        return this.placeAll(node.values, results?.map((type) => this.typeOf(type)) ?? []);
      }
      case 'Binary':
        return isShift(node.operator) ? undefined : this.meet(node.left, node.right);
      case 'Switch':
        for (const value of node.clauses.flatMap(({ values }) => values)) if (node.tag) this.meet(node.tag, value);
        return;
      case 'Send': {
        const channel = this.coreOf(node.channel);
        return this.place(node.value, channel?.kind === 'channel' ? channel.element : UNKNOWN);
      }
      case 'Index': {
        const base = this.coreOf(node.base) ?? UNKNOWN;
        const key = base.kind === 'map' ? base.key : base.kind === 'unknown' ? UNKNOWN : ANY_INTEGER;
        return this.placeAll(node.indices, [key]);
      }
      case 'SliceExpr':
        for (const bound of this.facts.factOf(node)?.operands.slice(1) ?? []) this.place(bound.node, ANY_INTEGER);
        return;
      case 'ForRange':
        return this.range(node);
      case 'Call':
        return this.arguments(this.facts.factOf(node), node.spread);
      case 'CompositeLit':
        return this.elements(node);
      default:
        return;
    }
  }

  private arguments(call: Fact | undefined, spread: boolean): void {
    const [callee, ...values] = call?.operands ?? [];
    if (!call || !callee) return;
    const core = coreType(callee.type);
    values.forEach(({ node, type: given }, index) => {
      if (callee.mode === 'builtin') this.place(node, wantedByBuiltin(callee, values, index, spread), call);
      else if (callee.mode === 'type') this.place(node, core.kind === 'interface' ? callee.type : undefined);
      else if (core.kind !== 'function') this.place(node, UNKNOWN, call);
      else if (given.kind !== 'tuple') {
        const { parameters, variadic } = core;
        const type = parameters.at(Math.min(index, parameters.length - 1))?.type;
        const isRest = variadic && !spread && index >= parameters.length - 1 && type?.kind === 'slice';
        this.place(node, isRest ? type.element : type, call);
      }
    });
  }

  private range({ subject, variables, declares }: ForRange): void {
    const value = this.facts.factOf(subject);
    if (!value) return;
    const core = coreType(value.type);
    const isNumber = core.kind === 'basic' && core.category !== 'string';
    if (isNumber) this.place(subject, ANY_INTEGER);
    const base = core.kind === 'pointer' ? coreType(core.element) : core;
    const element = 'element' in base ? base.element : UNKNOWN;
    const key = base.kind === 'map' ? base.key : base.kind === 'slice' || base.kind === 'array' ? BASIC.int : element;
    (declares ? [] : variables).forEach((variable, index) => {
      const wanted = this.typeOf(variable);
      if (wanted) this.found.push({ value, given: index > 0 ? element : isNumber ? value.type : key, wanted });
    });
  }

  private elements(literal: CompositeLit): void {
    const type = this.coreOf(literal);
    const base = type?.kind === 'pointer' ? coreType(type.element) : type;
    literal.elements.forEach((element, index) => {
      const key = element.kind === 'KeyedElement' ? element.key : undefined;
      const value = element.kind === 'KeyedElement' ? element.value : element;
      if (base?.kind === 'struct') {
        this.place(value, (key?.kind === 'Name' ? keyedField(base, key.name)?.field : base.fields[index])?.type);
      } else this.place(value, base && 'element' in base ? base.element : UNKNOWN);
      if (key && base?.kind === 'map') this.place(key, base.key);
    });
  }

  /** Two operands must have one type, unless one of them is an interface that takes the other. */
  private meet(left: Expr, right: Expr): void {
    if (this.coreOf(right)?.kind === 'interface') this.place(left, this.typeOf(right));
    else this.place(right, this.typeOf(left));
  }

  private placeAll(values: readonly Expr[], wanted: readonly (Type | undefined)[]): void {
    const only = values.length === 1 && wanted.length > 1 ? this.facts.factOf(values[0]) : undefined;
    if (!only) return values.forEach((value, index) => this.place(value, wanted[index]));
    // The second value of `v, ok = m[key]` is a boolean.
    const given =
      only.type.kind === 'tuple'
        ? only.type.types
        : only.type.kind === 'unknown'
          ? wanted.map(() => UNKNOWN)
          : [only.type];
    given.forEach((type, index) => {
      const place = wanted[index];
      if (place) this.found.push({ value: only, given: type, wanted: place });
    });
  }

  private place(node: Expr, wanted: Type | undefined, call?: Fact): void {
    if (!wanted || (node.kind === 'Literal' && underlying(wanted).kind !== 'interface')) return;
    const value = this.facts.factOf(node);
    if (value) this.found.push({ value, given: value.type, wanted, call });
  }

  /** `:=` only assigns to a name that is already declared in its scope, so that name keeps its type. */
  private typeOfLeft(left: Expr, declares: boolean): Type | undefined {
    if (!declares || left.kind !== 'Name') return this.typeOf(left);
    const variable = this.facts.definitionOf(left) ? undefined : this.facts.lookup(left.name, left.start);
    return variable?.kind === 'variable' ? variable.type : undefined;
  }

  private typeOf(node: Expr | undefined): Type | undefined {
    return node && this.facts.factOf(node)?.type;
  }

  private coreOf(node: Expr): Type | undefined {
    const type = this.typeOf(node);
    return type && coreType(type);
  }
}

function wantedByBuiltin(callee: Fact, values: readonly Fact[], index: number, spread: boolean): Type | undefined {
  const name = callee.entity?.name;
  const first = coreType(values[0].type);
  switch (name) {
    case 'min':
    case 'max':
      return (values.find(({ type }) => !basicOf(type)?.untyped) ?? values[0]).type;
    case 'append':
    case 'copy': {
      const isWhole = spread || name === 'copy';
      // A string can be appended or copied only to a `[]byte`.
      if (isWhole && basicOf(values.at(1)?.type ?? UNKNOWN)?.category === 'string')
        return index === 0 ? BYTES : undefined;
      if (index === 0) return undefined;
      return first.kind !== 'slice' ? UNKNOWN : isWhole ? first : first.element;
    }
    case 'delete':
      return index === 0 ? undefined : first.kind === 'map' ? first.key : UNKNOWN;
    case 'make':
      return ANY_INTEGER;
    case 'panic':
      return ANY;
    default:
      return ['len', 'cap', 'print', 'println', 'clear', 'new'].includes(name ?? '') ? undefined : UNKNOWN;
  }
}

const BYTES: Type = { kind: 'slice', element: BASIC.uint8 };
