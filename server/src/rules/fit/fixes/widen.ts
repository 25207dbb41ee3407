/**
 * Keeps the value, and widens the type of the variable, constant, field, table or enum that gets it. Vetting finds out
 * whether the uses can take the new type.
 */
import type { Constant } from '../../../check/entities';
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { entityOfType } from '../../../check/members';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { definitionOf, MAX_STEPS } from '../../../check/definitions';
import { ancestorsOf } from '../../../queries/destination';
import { convertedOperand, isDecimalLiteral, operatorOf } from '../../../check/operands';
import { excerpt, listText } from '../../../queries/phrases';
import type { CompositeLit, Expr, VarSpec } from '../../../syntax/ast';
import { isShift } from '../../../syntax/operators';
import { contains } from '../../../syntax/spans';
import { BASIC, isUntyped } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { findMember } from '../../../types/selection';
import type { BasicType, Type } from '../../../types/types';
import { underlying } from '../../../types/underlying';
import { displayValue } from '../../../values/display';
import type { Value } from '../../../values/value';
import { conversionCode } from './convert';
import { destinationOf, loopCountedBy, reasonOf, widerTypes, type Misfit } from './misfit';

/** A variable, constant, field or table whose type is written at one place in the file. */
interface Retypable {
  /** For the title: `the type of total`. */
  readonly description: string;
  /** The initial values, which the new type must hold too. */
  readonly initializers: readonly (Fact | undefined)[];
  retype(draft: Draft, type: BasicType): void;
}

/** More names than this would bury the rest of a title. */
const MAX_NAMES = 3;

/** How many elements of a table are sampled to choose its type. Vetting checks the rest. */
const SAMPLE = 2000;

export function widenType(misfit: Misfit): Proposal[] {
  // In an interface the number has its default type, which the declaration does not spell.
  const retypable = misfit.type.kind === 'basic' && !destinationOf(misfit)?.boxedIn ? retypableOf(misfit) : undefined;
  if (!retypable?.initializers.every((fact) => fact?.value && isUntyped(fact.type))) return [];
  const values = retypable.initializers.flatMap((fact): Value | [] => fact?.value ?? []);
  const types = widerTypes(misfit, [misfit.value, ...values]);
  return types.map((type) => ({
    title: `Change ${retypable.description} to ${type.name}, which holds ${displayValue(misfit.value)}`,
    // If two types would do, neither is preferred.
    preferred: types.length === 1 && !isOnlyRead(misfit) && type.unsigned === misfit.basic.unsigned,
    write(draft) {
      draft.keepsOtherResults = isOnlyRead(misfit);
      retypable.retype(draft, type);
    },
  }));
}

/** Widens a named type, such as an enum's where a row runs out of bits. */
export function widenEnum(misfit: Misfit): Proposal | undefined {
  const { type, basic, facts, at } = misfit;
  if (type.kind !== 'named' || basic.category !== 'integer') return undefined;
  const { constants = [], problems = [] } = facts.at(at.start) ?? {};
  const isInRow = constants.some(({ constant }) => constant.row && contains(constant.row.spec, at));
  // Elsewhere, as in a comparison, the number is more likely wrong than the type.
  if (!isInRow && reasonOf(misfit)?.kind !== 'variable') return undefined;
  const { origin, spec } = entityOfType(type) ?? {};
  if (origin?.file !== facts.file || !spec || facts.factOf(spec.type)?.type.kind !== 'basic') return undefined;

  const values = problems.flatMap((row) => (row.kind === 'misfit' && identical(row.type, type) ? [row.value] : []));
  const [wider] = widerTypes(misfit, values);
  if (wider?.category !== 'integer') return undefined;
  return {
    title: `Widen ${spec.name.name} to ${wider.name}, which holds ${displayValue(misfit.value)}`,
    write: (draft) => rewriting(spec.type)(draft, wider),
  };
}

/** Whether the thing to retype is only an operand beside the constant, and never has to store it. */
export function isOnlyRead(misfit: Misfit): boolean {
  return reasonOf(misfit)?.kind === 'operand' && !loopCountedBy(misfit);
}

function retypableOf(misfit: Misfit): Retypable | undefined {
  const reason = reasonOf(misfit);
  const { facts } = misfit;
  switch (reason?.kind) {
    case undefined:
      return typeGiverOf(misfit);
    case 'constant':
      return retypableConstant(reason.constant, facts);
    case 'variable':
      return reason.statement.kind === 'VarSpec' ? retypableSpec(reason.statement, facts) : undefined;
    case 'assignment':
    case 'op-assignment':
      return reason.left && retypableBehind(reason.left, facts);
    case 'operand':
      return retypableBehind(reason.other, facts);
    case 'field':
      return retypableField(reason.owner, reason.field.name, facts);
    case 'element':
      return retypableTable(reason.literal, facts);
    default:
      return undefined;
  }
}

function retypableBehind({ node, entity, operands }: Fact, facts: FileFacts): Retypable | undefined {
  if (node.kind === 'Selector' && operands.length > 0) return retypableField(operands[0].type, node.member.name, facts);
  if (entity?.kind !== 'variable' || entity.origin.file !== facts.file) return undefined;
  if (entity.spec?.type) return retypableSpec(entity.spec, facts);
  const start = entity.initializer;
  if (!start) return undefined;
  const number = convertedOperand(start) ?? start;
  return {
    description: typeOfNames([entity.name]),
    initializers: [number],
    retype(draft, type) {
      if (type === BASIC.float64 && isDecimalLiteral(start)) draft.insert(start.node.end, '.0');
      else draft.replace(start.node, conversionCode(draft, type, number.node));
    },
  };
}

/** For an operation that overflows its own type: the single conversion or constant that gives it that type. */
function typeGiverOf({ fact, facts }: Misfit): Retypable | undefined {
  const givers = new Set<Constant | Fact>();
  const parts = [fact];
  for (const part of parts) {
    const { node, entity, operands } = part;
    if (parts.length > MAX_STEPS) return undefined;
    if (isUntyped(part.type)) continue;
    if (entity?.kind === 'constant') {
      const definition = entity.row?.source.type ? undefined : definitionOf(part);
      if (definition) parts.push(definition);
      else givers.add(entity);
    } else if (node.kind === 'Paren' || node.kind === 'Unary' || node.kind === 'Binary') {
      parts.push(...(isShift(operatorOf(part)) ? [operands[0]] : operands));
    } else givers.add(part);
  }
  const [giver] = givers;
  if (givers.size !== 1) return undefined;
  if ('row' in giver) return retypableConstant(giver, facts);
  const number = convertedOperand(giver);
  if (!number || !facts.factOf(giver.node)) return undefined;
  const description = `the type of ${excerpt(facts, giver.node)}`;
  return { description, initializers: [number], retype: rewriting(giver.operands[0].node) };
}

function retypableConstant({ row, origin }: Constant, facts: FileFacts): Retypable | undefined {
  if (!row?.source.type || origin?.file !== facts.file) return undefined;
  const rows = facts.at(row.spec.start)?.constants.filter(({ constant }) => constant.row?.source === row.source) ?? [];
  return {
    description: typeOfNames(rows.map(({ constant }) => constant.name)),
    initializers: rows.map(({ initializer }) => initializer),
    retype: rewriting(row.source.type),
  };
}

function retypableSpec({ names, type, values }: VarSpec, facts: FileFacts): Retypable | undefined {
  const description = typeOfNames(names.map(({ name }) => name));
  return type && { description, initializers: values.map((value) => facts.factOf(value)), retype: rewriting(type) };
}

/** A field of a struct type that the file declares. `owner` has it, or points to a type that does, maybe by embedding. */
function retypableField(owner: Type, name: string, facts: FileFacts): Retypable | undefined {
  const member = findMember(owner, name, facts.package);
  if (member?.kind !== 'field') return undefined;
  for (const spec of facts.file.declarations.flatMap((each) => (each.kind === 'TypeDecl' ? each.specs : []))) {
    const declared = facts.definitionOf(spec.name);
    if (declared?.kind !== 'type' || spec.type.kind !== 'StructType') continue;
    const group = spec.type.fields.find(({ names }) => names.some((each) => each.name === name));
    if (!group || underlying(declared.type) !== member.step.struct) continue;
    const description = typeOfNames(group.names.map((each) => `${spec.name.name}.${each.name}`));
    return { description, initializers: [], retype: rewriting(group.type) };
  }
  return undefined;
}

/** The elements of a variable such as `sizes = map[string]int{…}`. */
function retypableTable(literal: CompositeLit, facts: FileFacts): Retypable | undefined {
  const { type, elements } = literal;
  const owner = ancestorsOf(literal, facts).at(0);
  const name =
    owner?.kind === 'VarSpec'
      ? owner.names[owner.values.indexOf(literal)]
      : owner?.kind === 'Assignment' && owner.left[owner.right.indexOf(literal)];
  if (!name || name.kind !== 'Name') return undefined;
  if (type?.kind !== 'SliceType' && type?.kind !== 'ArrayType' && type?.kind !== 'MapType') return undefined;
  // Bytes are text or binary data, not numbers that could have any width.
  if (type.element.kind === 'Name' && type.element.name === 'byte') return undefined;
  return {
    description: name.name === '_' ? 'the element type' : `the element type of ${name.name}`,
    initializers: elements
      .slice(0, SAMPLE)
      .map((element) => facts.factOf(element.kind === 'KeyedElement' ? element.value : element)),
    retype: rewriting(type.element),
  };
}

function typeOfNames(names: readonly string[]): string {
  const shown = names.filter((name) => name !== '_');
  if (shown.length === 0) return 'the type';
  return `the type of ${shown.length > MAX_NAMES ? `${shown[0]} and ${shown.length - 1} more` : listText(shown)}`;
}

function rewriting(written: Expr): Retypable['retype'] {
  return (draft, type) => draft.edit(written, draft.type(type, written));
}
