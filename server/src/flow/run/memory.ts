/** Finds the place that an expression stands for, and reads and writes it. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { BASIC } from '../../types/basic';
import { findMember, type FieldStep } from '../../types/selection';
import { coreType } from '../../types/type-sets';
import { UNKNOWN, type Type } from '../../types/types';
import { evaluate } from './expressions';
import type { Machine } from './machine';
import { mayChange, pathsOverlap, Place, type Step } from './places';
import { isSingle } from '../domain/ranges';
import { isInteger, type RunValue } from '../domain/run-values';

/** Evaluates the operands of an expression that may stand for a place. Undefined where that place is not followed. */
export function locate(machine: Machine, fact: Fact): Place | undefined {
  const { node, entity, operands } = fact;
  if (entity) return entity.kind === 'variable' ? placeOfVariable(machine, entity) : undefined;
  if (node.kind === 'Paren') return locate(machine, operands[0]);
  if (node.kind === 'Selector') return locateField(machine, fact, node.member.name);
  if (node.kind === 'Index') return locateElement(machine, fact);
  if (node.kind !== 'Unary' || node.operator !== '*') return void evaluate(machine, fact);
  return rootAt(machine, 'pointee', evaluate(machine, operands[0]), fact.type);
}

export function placeOfVariable(machine: Machine, variable: Variable): Place {
  if (variable.origin.local) return machine.frame.placeOf(variable);
  let place = machine.sharedRoots.get(variable);
  if (!place) machine.sharedRoots.set(variable, (place = new Place('variable', variable, variable.type, false)));
  return place;
}

/** What a pointer, a slice or a map leads to. */
export function rootAt(machine: Machine, step: Step, { key }: RunValue, type: Type): Place {
  let place = machine.sharedRoots.get(key);
  if (!place) machine.sharedRoots.set(key, (place = new Place(step, key, type, false)));
  return place;
}

/** `end` is where the expression that reads it ends. */
export function read(machine: Machine, place: Place, end: number): RunValue {
  const { state, frame, horizon, isTrusting } = machine;
  if (!place.isPrivate && !isTrusting && frame.survey.hasEffectBetween(end, horizon)) return machine.anyOf(place.type);
  let value = state.contents.get(place);
  if (!value) state.remember(place, (value = machine.anyOf(place.type)));
  return value;
}

export function write(machine: Machine, place: Place, value: RunValue): void {
  if (place.hasChildren || place.parent || !place.isPrivate) forget(machine, place);
  machine.state.write(place, value);
}

/** Forgets what a place holds, and what every place holds that may overlap it. */
export function forget(machine: Machine, place: Place): void {
  if (!place.isPrivate) machine.effects++;
  // A trusting run takes two different paths for two different places.
  if (place.isPrivate || machine.isTrusting) machine.state.forget((other) => pathsOverlap(place, other));
  else machine.state.forget((other) => !other.isPrivate && mayChange(place, other));
}

/** Other code has run. It was handed these values. */
export function forgetShared(machine: Machine, handed: readonly RunValue[] = []): void {
  const { changedByClosures } = machine.frame.survey;
  machine.effects++;
  machine.state.forget(({ isPrivate, root: { name } }) => {
    if (isPrivate || !machine.isTrusting) return !isPrivate;
    return typeof name === 'object' ? changedByClosures.has(name) : handed.some(({ key }) => key === name);
  });
}

/** The elements of a slice have been written. */
export function forgetElements(machine: Machine, slice: RunValue, type: Type): void {
  const core = coreType(type);
  if (core.kind !== 'slice') return forgetShared(machine, [slice]);
  forget(machine, rootAt(machine, 'slice', slice, UNKNOWN).child('element', 'any', core.element, false));
}

/** Where the length of a map is kept. Its entries are not followed. */
export function sizeOfMap(machine: Machine, map: RunValue): Place {
  return rootAt(machine, 'map', map, BASIC.int);
}

function locateField(machine: Machine, { node, operands: [base] }: Fact, name: string): Place | undefined {
  if (!base || base.mode === 'type') return undefined;
  let place = locateWhole(machine, base);
  const member = place && findMember(base.type, name, machine.facts.package);
  if (!place || member?.kind !== 'field') return undefined;
  const steps: FieldStep[] = [];
  for (let step: FieldStep | undefined = member.step; step; step = step.outer) steps.unshift(step);
  for (const { struct, index, outer } of steps) {
    const holder = coreType(place.type);
    if (outer && holder.kind === 'pointer') {
      place = rootAt(machine, 'pointee', read(machine, place, node.end), holder.element);
    }
    place = place.child('field', struct.fields[index].name, struct.fields[index].type);
  }
  return place;
}

function locateElement(machine: Machine, { type, operands: [base, ...indices] }: Fact): Place | undefined {
  const { kind } = coreType(base.type);
  if (kind !== 'slice' && kind !== 'array' && kind !== 'pointer') {
    for (const operand of [base, ...indices]) evaluate(machine, operand);
    return undefined;
  }
  const whole =
    kind === 'slice' ? rootAt(machine, 'slice', evaluate(machine, base), UNKNOWN) : locateWhole(machine, base);
  const [index] = indices.map((operand) => evaluate(machine, operand));
  if (!whole || !index) return undefined;
  const range = isInteger(index) ? machine.rangeOf(index) : undefined;
  const isFixed = range !== undefined && isSingle(range);
  // The name differs, so that an index that is known on only one path is not taken to be fixed on all.
  return whole.child('element', isFixed ? String(range.min) : index.key, type, isFixed);
}

/** The struct or the array that an operand is, or points to. */
function locateWhole(machine: Machine, base: Fact): Place | undefined {
  const core = coreType(base.type);
  if (core.kind === 'pointer') return rootAt(machine, 'pointee', evaluate(machine, base), core.element);
  return core.kind === 'struct' || core.kind === 'array' ? locate(machine, base) : void evaluate(machine, base);
}
