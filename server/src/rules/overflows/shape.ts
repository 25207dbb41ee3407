/** What a declaration does with integers, by types alone. One pass serves every run-time rule, and spares most a run. */
import { derived } from '../../flow/derived';
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { operatorOf, partsOf } from '../../check/operands';
import { signalsOf, type Signals } from '../../flow/calls/signals';
import { finalType } from '../../flow/domain/number-types';
import { greater } from '../../flow/domain/ranges';
import type { BinaryOperator } from '../../syntax/ast';
import { isTestFile } from '../../syntax/source-file';
import { coreType } from '../../types/type-sets';
import type { BasicType } from '../../types/types';
import { abs } from '../../values/bits';
import { integerOf, integersOf, isNarrowing } from './integers';
import type { Suspect } from './sites';

export class Shape {
  /** Conversions to a type that lacks some values of the operand's, on some target. */
  readonly narrowings: Fact[] = [];
  /** Conversions of an integer to any number type. */
  readonly conversions: Fact[] = [];
  /** Binary operations and updates on integers, with their operators. */
  readonly operations: (Suspect & { readonly operator: BinaryOperator; readonly basic: BasicType })[] = [];
  /** `<`, `<=`, `>` and `>=` on integers. */
  readonly orderings: Fact[] = [];
  /** The 8 of `for i := range 8`. */
  readonly rangeCounts: bigint[] = [];
  readonly indexes: Fact[] = [];
  readonly slices: Fact[] = [];
  /** Calls of functions and builtins. */
  readonly calls: Fact[] = [];
  /** The largest magnitude of an integer constant that a variable may get, or be found to equal. */
  largestStored = 0n;

  constructor(
    readonly declaration: DeclarationFacts,
    readonly facts: FileFacts,
  ) {
    for (const fact of declaration.expressions) {
      if (fact.mode === 'value') this.add(fact);
      else if (fact.converted?.kind === 'integer' && fact.destination?.reason.kind === 'range')
        this.rangeCounts.push(fact.converted.value);
      else if (
        fact.converted?.kind === 'integer' &&
        (STORING.has(fact.destination?.reason.kind) || operatorOf(fact.parent) === '==')
      ) {
        this.largestStored = greater(this.largestStored, abs(fact.converted.value));
      }
    }
    for (const { node, left } of declaration.opAssignments) {
      const basic = integerOf(left.type);
      if (basic) this.operations.push({ fact: left, update: node, operator: node.operator, basic });
    }
  }

  get isInTest(): boolean {
    return isTestFile(this.facts.file);
  }

  get signals(): Signals {
    return signalsOf(this.facts, this.declaration);
  }

  get mayHaveOutsideNumber(): boolean {
    return !this.isInTest && this.signals.hasOutside;
  }

  private add(fact: Fact): void {
    const { node, operands } = fact;
    if (node.kind === 'Binary') {
      const isOrdering = node.operator[0] === '<' || node.operator[0] === '>';
      const basic = integerOf(finalType(fact));
      if (basic) this.operations.push({ fact, operator: node.operator, basic });
      else if (isOrdering && operands.some(({ type }) => integerOf(type))) this.orderings.push(fact);
    } else if (node.kind === 'Index') {
      if (operands.length === 2 && coreType(operands[0].type).kind !== 'map') this.indexes.push(fact);
    } else if (node.kind === 'SliceExpr') this.slices.push(fact);
    else if (node.kind === 'Call' && operands[0].mode !== 'type') this.calls.push(fact);
    else if (node.kind === 'Call' && operands[1]?.mode === 'value' && integersOf(operands[1].type).length > 0) {
      this.conversions.push(fact);
      if (isNarrowing(fact)) this.narrowings.push(fact);
    }
  }
}

const STORING = new Set<string | undefined>(['variable', 'assignment', 'conversion', 'field']);

export const shapeOf = derived((declaration: DeclarationFacts, facts: FileFacts) => new Shape(declaration, facts));

export function suspectsAmong(facts: readonly Fact[]): Suspect[] {
  return facts.map((fact) => ({ fact }));
}

/** Whether an expression has a local variable in it that may hold one known value. */
export function mayBeKnown(fact: Fact): boolean {
  return partsOf(fact).some(({ entity }) => {
    if (entity?.kind !== 'variable' || !entity.origin.local) return false;
    return entity.initializer
      ? !entity.mutated && entity.initializer.value !== undefined
      : entity.spec?.values.length === 0;
  });
}
