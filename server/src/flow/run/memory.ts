/** Finds the place that an expression stands for, and reads and writes it. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { BASIC } from '../../types/basic';
import { findMember, type FieldStep } from '../../types/selection';
import { coreType } from '../../types/type-sets';
import { UNKNOWN, type Type } from '../../types/types';
import { FROM_BYTE, originOf, outsideOrigin } from '../domain/origins';
import { isSingle } from '../domain/ranges';
import { EVERY_ELEMENT, isInteger, runInteger, type RunInteger, type RunValue } from '../domain/run-values';
import { valueInPackage } from '../package/given-ranges';
import { evaluate } from './expressions';
import type { Machine } from './machine';
import { mayAlias, mayChange, pathsOverlap, Place, type Location, type PlaceKind } from './places';
import { lengthOf, matchedText, measure, outsideValue } from './values';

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
export function rootAt(machine: Machine, kind: PlaceKind, { key }: RunValue, type: Type): Place {
  let place = machine.sharedRoots.get(key);
  if (!place) machine.sharedRoots.set(key, (place = new Place(kind, key, type, false)));
  return place;
}

/** `end` is where the expression that reads it ends. */
export function read(machine: Machine, place: Place, end: number): RunValue {
  const { frame, horizon, policy } = machine;
  const isUnordered = !place.isPrivate && !policy.separatesMemory && frame.survey.hasEffectBetween(end, horizon);
  return isUnordered ? machine.anyOf(place.type) : readNow(machine, place);
}

export function readNow(machine: Machine, place: Place): RunValue {
  let value = machine.state.contents.get(place);
  if (value) return value;
  value = partOfWhole(machine, place) ?? firstValue(machine, place);
  machine.state.remember(place, value);
  return value;
}

/** What a field or an element is, by the value that was stored in the whole. */
function partOfWhole(machine: Machine, place: Place): RunValue | undefined {
  const { parent, type } = place;
  const whole = parent && (machine.state.contents.get(parent) ?? partOfWhole(machine, parent));
  if (!whole) return undefined;
  if (outsideOrigin(whole.origins)) return outsideValue(machine, type, whole.origins);
  const part = whole.parts?.get(place.fieldName ?? EVERY_ELEMENT);
  return place.kind === 'element' && isInteger(part) ? runInteger(machine.keys.fresh(), part.range) : part;
}

/** What a place holds that the function has not written. */
function firstValue(machine: Machine, place: Place): RunValue {
  const value = valueInPackage(machine, place) ?? machine.anyOf(place.type);
  const { notes } = machine;
  const argument = notes?.roots.get(place.root);
  if (argument !== undefined && machine.loops === 0 && machine.frame.survey.loopingLabels.size === 0) {
    const fields: (string | undefined)[] = [];
    for (let part = place; part.parent; part = part.parent) fields.unshift(part.fieldName);
    if (fields.length > 0 && fields.every((name) => name !== undefined)) noteInput(machine, value, argument, fields);
  }
  // A package's own array is a table, and holds no input.
  const isTable = place.root.variable?.origin.local === false;
  const isByte = place.kind === 'element' && place.content === BASIC.uint8.canonical && !isTable;
  return isByte ? { ...value, origins: FROM_BYTE } : value;
}

/** For a summary: the value, or its length, is one that the caller gave. */
export function noteInput(machine: Machine, value: RunValue, argument: number, fields: readonly string[]): void {
  const isLength = !isInteger(value);
  machine.notes?.inputs.set(isLength ? lengthOf(machine, value).key : value.key, { argument, fields, isLength });
}

export function write(machine: Machine, place: Place, value: RunValue): void {
  if (place.hasChildren || place.parent || !place.isPrivate) forget(machine, place);
  machine.notes?.roots.delete(place.root);
  machine.state.write(place, value);
}

/** Forgets what a place holds, and what every place holds that may overlap it. */
export function forget(machine: Machine, place: Place): void {
  machine.notes?.roots.delete(place.root);
  if (!place.isPrivate) noteEffect(machine, place.root.variable?.origin.local ? [] : [place]);
  if (place.isPrivate || machine.policy.separatesMemory) machine.state.forget((other) => pathsOverlap(place, other));
  else machine.state.forget((other) => !other.isPrivate && mayChange(place, other));
}

/** A function with a summary has written places like these. */
export function forgetLike(machine: Machine, written: readonly Location[]): void {
  if (written.length === 0) return;
  noteEffect(machine, written);
  machine.state.forget((place) => !place.isPrivate && written.some((each) => mayAlias(each, place)));
}

/** Other code has run. It was handed these values. */
export function forgetShared(machine: Machine, handed: readonly RunValue[] = []): void {
  const { changedByClosures } = machine.frame.survey;
  noteEffect(machine, undefined);
  machine.state.forget(({ isPrivate, root }) => {
    if (isPrivate || !machine.policy.separatesMemory) return !isPrivate;
    if (root.variable && changedByClosures.has(root.variable)) return true;
    return handed.some(({ key }) => key === root.name);
  });
}

/** A summary names so many kinds of place that it writes, and past that says that it may write any. */
const MAX_WRITES = 8;

function noteEffect(machine: Machine, written: readonly Location[] | undefined): void {
  const { notes } = machine;
  machine.effects++;
  if (!notes) return;
  for (const root of notes.roots.keys()) if (!root.isPrivate) notes.roots.delete(root);
  for (const { kind, content, fieldName } of written ?? []) {
    const isSame = (other: Location): boolean =>
      other.kind === kind && other.content === content && other.fieldName === fieldName;
    if (!notes.writes?.some(isSame)) notes.writes?.push({ kind, content, fieldName });
  }
  if (!written || (notes.writes?.length ?? 0) > MAX_WRITES) notes.writes = undefined;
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
  const member = place && findMember(base.type, name, machine.home.package);
  if (!place || member?.kind !== 'field') return undefined;
  const steps: FieldStep[] = [];
  for (let step: FieldStep | undefined = member.step; step; step = step.outer) steps.unshift(step);
  for (const { struct, index, outer } of steps) {
    const holder = coreType(place.type);
    if (outer && holder.kind === 'pointer') {
      place = rootAt(machine, 'pointee', read(machine, place, node.end), holder.element);
    }
    place = place.field(struct.fields[index]);
  }
  return place;
}

function locateElement(machine: Machine, fact: Fact): Place | undefined {
  const { type, operands } = fact;
  const [base, ...indices] = operands;
  const { kind } = coreType(base.type);
  if (kind !== 'slice' && kind !== 'array' && kind !== 'pointer') {
    for (const operand of operands) evaluate(machine, operand);
    return undefined;
  }
  const slice = kind === 'slice' ? evaluate(machine, base) : undefined;
  const whole = slice ? rootAt(machine, 'slice', slice, UNKNOWN) : locateWhole(machine, base);
  const [index] = indices.map((operand) => evaluate(machine, operand));
  noteIndex(machine, fact, index, measure(machine, base.type, slice));
  if (!whole || !index) return undefined;
  const range = isInteger(index) ? machine.rangeOf(index) : undefined;
  const isFixed = range !== undefined && isSingle(range);
  // The name differs, so that an index that is known on only one path is not taken to be fixed on all.
  const element = whole.child('element', isFixed ? String(range.min) : index.key, type, isFixed);
  if (slice && originOf(slice.origins, 'matched') && !machine.state.contents.has(element))
    machine.state.remember(element, matchedText(machine));
  return element;
}

/** An index that has succeeded lies within the length. */
export function noteIndex(machine: Machine, fact: Fact, index: RunValue | undefined, length?: RunInteger): void {
  if (!isInteger(index)) return;
  if (index.range.min < 0n) machine.succeeds(fact, index, '>=', 0n);
  if (!length) return;
  machine.record('lengths', fact.node, length);
  machine.succeeds(fact, index, '<', length);
}

/** The struct or the array that an operand is, or points to. */
function locateWhole(machine: Machine, base: Fact): Place | undefined {
  const core = coreType(base.type);
  if (core.kind === 'pointer') return rootAt(machine, 'pointee', evaluate(machine, base), core.element);
  return core.kind === 'struct' || core.kind === 'array' ? locate(machine, base) : void evaluate(machine, base);
}
