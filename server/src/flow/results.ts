/** What flow finds out. Rules, fixes and hovers read these, and none evaluates anything again. */
import type { Fact } from '../check/facts';
import type { ComparisonOperator, Node } from '../syntax/ast';
import type { Sizes } from '../types/sizes';
import { BY_TYPE } from './domain/causes';
import { assumeOfIntegers, formUnder } from './domain/comparisons';
import { ANY_FLOAT, type FloatRange } from './domain/floats';
import { addForms, constantForm, factorIn, formOfStep } from './domain/forms';
import { exactUnder, floatsUnder, rangeUnder, type Knowledge } from './domain/knowledge';
import { finalType, integerTypeOf } from './domain/number-types';
import { NO_ORIGINS, type Origins } from './domain/origins';
import { between, type Range } from './domain/ranges';
import { tightened, upperBound, type Bound, type Relation } from './domain/relations';
import {
  hasFraction,
  isInteger,
  isWhole,
  runInteger,
  type Key,
  type RunInteger,
  type Step,
  type Update,
} from './domain/run-values';
import type { Unit } from './domain/units';
import type { Records, Seen } from './run/machine';
import { unitOfConstant } from './run/units';
import { constantFloats, constantRange } from './run/values';

/**
 * With a syntax error or a half-typed statement a declaration is `damaged`, and a rule should be silent. One that is
 * `too-large` has only its types' ranges.
 */
export type FlowStatus = 'complete' | 'damaged' | 'too-large';

/** What one top-level declaration does at run time, on one target. It takes only facts of that target. */
export class Flow {
  private byKey: Map<Key, Fact[]> | undefined;
  private byEntry: Map<Fact, Fact[]> | undefined;

  constructor(
    readonly status: FlowStatus,
    private readonly sizes: Sizes,
    private readonly records?: Records,
  ) {}

  /** Undefined for what is no integer, and for code that cannot run. A constant has a range of one. */
  rangeOf(fact: Fact): Range | undefined {
    if (fact.value) return constantRange(fact, this.sizes);
    if (this.records) return this.numberAt(fact)?.range;
    return fact.mode === 'type' ? undefined : integerTypeOf(finalType(fact), this.sizes)?.whole;
  }

  /** What an operation would give if it never wrapped. A shift count above 128 counts as 128. */
  unwrappedRangeOf(operation: Fact | Update): Range | undefined {
    const { step, range } = this.numberAt(operation) ?? {};
    return step && (step.update ?? step.fact) === operation ? step.exact : range;
  }

  /** What is stored in the left side of an assignment or an update, or in a name that is being declared. */
  storedRangeOf(left: Node): Range | undefined {
    return this.storedAt(left)?.range;
  }

  /** Undefined for what is no float, and where nothing is known. */
  floatRangeOf(fact: Fact): FloatRange | undefined {
    if (fact.value) return constantFloats(fact);
    const seen = this.records?.values.get(fact);
    const floats = seen?.value.floats && floatsUnder(seen.known, seen.value);
    return floats === ANY_FLOAT ? undefined : floats;
  }

  unitOf(fact: Fact): Unit | undefined {
    return fact.value ? unitOfConstant(fact) : this.records?.values.get(fact)?.value.unit;
  }

  /** The unit of what is stored in the left side of an assignment, or in a name that is being declared. */
  storedUnitOf(left: Node): Unit | undefined {
    return this.records?.stored.get(left)?.value.unit;
  }

  /** The expressions that a `Duration` passes into from one of its unit's `entries`, for as long as it keeps its unit. */
  expressionsFrom(entry: Fact): readonly Fact[] {
    if (!this.byEntry) {
      this.byEntry = new Map();
      for (const [at, { value }] of this.records?.values ?? []) {
        if (!('node' in at)) continue;
        for (const each of value.unit?.entries ?? [])
          if (!this.byEntry.get(each)?.push(at)) this.byEntry.set(each, [at]);
      }
    }
    return this.byEntry.get(entry) ?? [];
  }

  /** Whether two expressions are sure to have one value, however they are written. */
  isSame(a: Fact, b: Fact): boolean {
    const [first, second] = [a, b].map((fact) => this.records?.values.get(fact)?.value.key);
    return first !== undefined && first === second;
  }

  /** Whether a float was rounded, or made from whole numbers. */
  isWhole(fact: Fact): boolean {
    const seen = this.records?.values.get(fact);
    return seen !== undefined && isWhole(seen.value);
  }

  /** Whether the code shows that a float has a fraction at times. A field or an element shows nothing. */
  hasFraction(fact: Fact): boolean {
    const seen = this.records?.values.get(fact);
    return seen !== undefined && hasFraction(seen.value);
  }

  /** The result of a comparison or another condition, if it is always the same. */
  outcomeOf(condition: Fact): boolean | undefined {
    const truth = this.records?.values.get(condition)?.value.truth;
    if (truth && !truth.whenTrue !== !truth.whenFalse) return truth.whenTrue !== undefined;
    return this.records?.outcomes.get(condition);
  }

  /** The value of an expression that is no constant, or the result of an update. */
  numberAt(at: Fact | Update): RunNumber | undefined {
    return numberOf(this.records?.values.get(at));
  }

  storedAt(left: Node): RunNumber | undefined {
    return numberOf(this.records?.stored.get(left));
  }

  /** The length of what an index or a slice expression is applied to, or the number of rounds of a `range`. */
  lengthAt(node: Node): RunNumber | undefined {
    return numberOf(this.records?.lengths.get(node));
  }

  /** Every expression that has this very value, whatever variables, conversions and helpers it has passed through. */
  expressionsWith({ value }: RunNumber): readonly Fact[] {
    if (!this.byKey) {
      this.byKey = new Map();
      for (const [at, seen] of this.records?.values ?? []) {
        if (!('node' in at) || !seen.value.range) continue;
        const facts = this.byKey.get(seen.value.key);
        if (facts) facts.push(at);
        else this.byKey.set(seen.value.key, [at]);
      }
    }
    return this.byKey.get(value.key) ?? [];
  }
}

function numberOf(seen: Seen | undefined): RunNumber | undefined {
  return seen && isInteger(seen.value) ? new RunNumber(seen.value, seen.known) : undefined;
}

/** An integer at one point of a function, with all that the checks before that point say. */
export class RunNumber {
  private narrowed: Range | undefined;

  constructor(
    readonly value: RunInteger,
    private readonly known: Knowledge,
  ) {}

  get range(): Range {
    return (this.narrowed ??= rangeUnder(this.known, this.value));
  }

  get origins(): Origins {
    return this.value.origins;
  }

  /** The operation that made it. */
  get step(): Step | undefined {
    return this.value.step;
  }

  /** What its step would give if it never wrapped. */
  get exact(): Range | undefined {
    const { step } = this.value;
    if (!step) return undefined;
    const form = formOfStep(step.operator, formUnder(this.known, step.left), formUnder(this.known, step.right));
    const exact = exactUnder(this.known, step);
    return form ? tightened(this.known, form, exact) : exact;
  }

  /** The operands of its step, as they stand at this point. */
  get operands(): readonly RunNumber[] {
    const { step } = this.value;
    return step ? [this.here(step.left), this.here(step.right)] : [];
  }

  /** Another value, as it stands at this point. */
  here(other: RunInteger): RunNumber {
    return new RunNumber(other, this.known);
  }

  is(other: RunNumber | undefined): boolean {
    return other?.value.key === this.value.key;
  }

  /** Whether a check before this point compares it, or a sum that it is part of, with something that varies. */
  get isCompared(): boolean {
    const { terms } = formUnder(this.known, this.value);
    const isAboutIt = ({ form }: Relation): boolean => terms.some(({ atom }) => factorIn(form, atom) !== 0n);
    // A relation whose cause is a type was made by a join, and `min(a, b)` limits only its own result.
    const isCheck = ({ why: { kind, fact } }: Relation): boolean =>
      kind === 'clamp' ? terms.some(({ atom }) => atom.step?.fact === fact) : kind !== 'type';
    return this.known.relations.some((relation) => isCheck(relation) && isAboutIt(relation));
  }

  /** The most that it can be above another number, and the relation that says so. */
  mostAbove(other: RunNumber): Bound {
    return upperBound(this.known, addForms(formUnder(this.known, this.value), formUnder(this.known, other.value), -1n));
  }

  /** The same point, on the runs in which the comparison holds. Undefined where the checks rule that out. */
  where(operator: ComparisonOperator, other: RunNumber | bigint): RunNumber | undefined {
    const right =
      typeof other === 'bigint'
        ? runInteger(-1, between(other, other, BY_TYPE), NO_ORIGINS, undefined, constantForm(other))
        : other.value;
    const known = assumeOfIntegers(this.known, this.value, operator, right, () => BY_TYPE);
    return known && new RunNumber(this.value, known);
  }
}
