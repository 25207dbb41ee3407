/** Composite literals: the integer fields of a struct, and the range of a table's elements. */
import type { Fact } from '../../check/facts';
import type { CompositeLit } from '../../syntax/ast';
import type { StructType } from '../../types/types';
import { coreType } from '../../types/type-sets';
import { UNKNOWN } from '../../types/types';
import { BY_TYPE, cause } from '../domain/causes';
import { integerTypeOf } from '../domain/number-types';
import { between, join, withCauses, type Range } from '../domain/ranges';
import { EVERY_ELEMENT, isInteger, runInteger, runValue, type RunValue } from '../domain/run-values';
import { evaluate } from './expressions';
import type { Machine } from './machine';
import { rootAt } from './memory';
import { constantRange, ofLength, single, zeroOf } from './values';

/** A struct with more fields is not followed. */
const MAX_FIELDS = 32;

export function literalValue(machine: Machine, fact: Fact, { elements }: CompositeLit): RunValue {
  const { survey } = machine.frame;
  const core = coreType(fact.type);
  const given = elements.map((element): Given => {
    const isKeyed = element.kind === 'KeyedElement';
    const [key, part] = [
      survey.factOf(isKeyed ? element.key : undefined),
      survey.factOf(isKeyed ? element.value : element),
    ];
    if (key && !key.value) evaluate(machine, key);
    const name = isKeyed && element.key.kind === 'Name' ? element.key.name : undefined;
    return { isKeyed, name, part, value: part && !part.value ? evaluate(machine, part) : undefined };
  });
  if (core.kind === 'struct') return runValue(machine.keys.fresh(), { parts: fieldsOf(machine, core, given) });
  if (core.kind !== 'slice' && core.kind !== 'array') return runValue(machine.keys.fresh());

  const count = given.some(({ isKeyed }) => isKeyed) ? undefined : BigInt(given.length);
  const hasZeros = count === undefined || (core.kind === 'array' && core.length !== count);
  const range = integerTypeOf(core.element, machine.sizes) && rangeOfElements(machine, given, hasZeros);
  // Nothing says that the largest element is the one that is read, so the ends are no evidence.
  const every = range && runInteger(machine.keys.fresh(), withCauses(range, cause('operation', fact)));
  const table = runValue(machine.keys.fresh(), { parts: every && new Map([[EVERY_ELEMENT, every]]) });
  if (core.kind === 'array') return table;
  const slice = ofLength(machine, count === undefined ? undefined : single(machine, count, cause('length')));
  if (every) machine.state.remember(rootAt(machine, 'slice', slice, UNKNOWN), table);
  return slice;
}

/** One element. A constant is not evaluated until it is needed, since a table may have thousands. */
interface Given {
  readonly isKeyed: boolean;
  readonly name: string | undefined;
  readonly part: Fact | undefined;
  readonly value: RunValue | undefined;
}

function fieldsOf(machine: Machine, struct: StructType, given: readonly Given[]): RunValue['parts'] {
  if (!struct.complete || struct.fields.length > MAX_FIELDS) return undefined;
  let parts: Map<string, RunValue> | undefined;
  struct.fields.forEach(({ name, type }, index) => {
    if (!integerTypeOf(type, machine.sizes)) return;
    const own = given.at(0)?.isKeyed ? given.find((each) => each.name === name) : given.at(index);
    const value = own ? (own.value ?? (own.part && evaluate(machine, own.part))) : zeroOf(machine, type);
    if (isInteger(value)) (parts ??= new Map()).set(name, value);
  });
  return parts;
}

function rangeOfElements(machine: Machine, given: readonly Given[], hasZeros: boolean): Range | undefined {
  let all = hasZeros ? between(0n, 0n, BY_TYPE) : undefined;
  for (const { part, value } of given) {
    const range = isInteger(value) ? machine.rangeOf(value) : part && constantRange(part, machine.sizes);
    if (!range) return undefined;
    all = all ? join(all, range) : range;
  }
  return all;
}
