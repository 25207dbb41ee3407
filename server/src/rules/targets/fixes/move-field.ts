/** Moves a field to the start of its struct, where it is aligned to 8 bytes on every target. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { placementsIn } from '../../../edits/vetting/placements';
import { lineOf, lineText } from '../../../queries/lines';
import { convertedOperand, expressionsOf } from '../../../check/operands';
import type { FieldGroup, StructType as StructNode } from '../../../syntax/ast';
import { spansIn } from '../../../syntax/spans';
import { BASIC, UNTYPED } from '../../../types/basic';
import { layoutOf } from '../../../types/layout';
import { interfaceMethods, isExported, type FieldStep } from '../../../types/selection';
import type { Sizes } from '../../../types/sizes';
import { MAX_TYPE_PARTS, type Field, type StructType, type Type } from '../../../types/types';
import { isNamed, underlying } from '../../../types/underlying';
import type { Analysis } from '../../../workspace/analysis';

/** `facts` are those of the 32-bit target that `struct` is from. A fix edits one file, so the struct must be in it. */
export function moveFieldFirst({ struct, index }: FieldStep, facts: FileFacts, analysis: Analysis): Proposal {
  return {
    title: `Move ${struct.fields[index].name} to the start of its struct`,
    preferred: true,
    write(draft) {
      const [node, ...twins] = spellingsOf(struct, facts);
      if (!node || twins.length > 0) return draft.abandon();
      const groups = node.fields.flatMap((group) => (group.names.length > 0 ? group.names.map(() => group) : group));
      const moved = struct.fields.filter((_, place) => groups[place] === groups[index]);
      const isSafe =
        keepsAlignments(struct, moved, struct.fields[index], facts.sizes) && !orderMatters(struct, analysis);
      if (isSafe) moveRow(draft, node, groups[index]);
      else draft.abandon();
    },
  };
}

/** Each target and each importer has its own copy of a struct, so structs are compared by the names of their fields. */
function isAlike(type: Type, { fields }: StructType): boolean {
  const own = type.kind === 'struct' ? type.fields : [];
  return own.length === fields.length && own.every(({ name }, index) => name === fields[index].name);
}

function spellingsOf(struct: StructType, facts: FileFacts): StructNode[] {
  return expressionsOf(facts).flatMap(({ node, type }) =>
    node.kind === 'StructType' && isAlike(type, struct) ? node : [],
  );
}

/** Whether `wanted` becomes aligned, and no field that may hold another atomic operand loses its alignment. */
function keepsAlignments(struct: StructType, moved: readonly Field[], wanted: Field, sizes: Sizes): boolean {
  const sizeOf = ({ type }: Field): bigint | undefined => {
    const layout = layoutOf(type, sizes);
    return typeof layout === 'string' ? undefined : layout.size;
  };
  const unknown = struct.fields.findIndex((field) => sizeOf(field) === undefined);
  // The last field stands for all that follows: fields of unknown size, or the next element of an array.
  const last: Field = { name: '_', embedded: false, type: unknown < 0 ? BASIC.int64 : BASIC.int8 };
  const before = [...struct.fields.slice(0, unknown < 0 ? undefined : unknown), last];
  const after = [...moved, ...before.filter((field) => !moved.includes(field))];
  const [old, fresh] = [before, after].map((fields) => {
    const layout = layoutOf({ ...struct, fields }, sizes);
    const offsets = typeof layout === 'string' ? [] : (layout.offsets ?? []);
    return new Map(fields.map((field, index) => [field, (offsets[index] ?? -1n) % 8n]));
  });
  const isUnharmed = (field: Field): boolean => {
    const size = sizeOf(field) ?? 0n;
    if (old.get(field) === fresh.get(field)) return true;
    return field === last
      ? unknown < 0 && fresh.get(field) === 0n
      : size < 8n || (size === 8n && fresh.get(field) === 0n);
  };
  return fresh.get(wanted) === 0n && before.every((field) => field === wanted || isUnharmed(field));
}

/** Whether the package, or one that imports it, may rely on the order of the fields. */
function orderMatters(struct: StructType, analysis: Analysis): boolean {
  if (struct.fields.some(({ type }) => isNamed(type, 'structs', 'HostLayout'))) return true;
  // Code outside the workspace can write a literal of such a struct without keys, or encode it.
  const isOpen = struct.fields.every(({ name }) => isExported(name));
  const { facts } = analysis.primary;
  const names = facts
    .declarations()
    .flatMap(({ definitions }) => definitions)
    .filter((entity) => entity.kind === 'type' && isAlike(underlying(entity.type), struct));
  if (isOpen && facts.package.name !== 'main' && names.some(({ name }) => isExported(name))) return true;
  const files = [analysis, ...analysis.siblings(), ...[...analysis.importers()].flat()];
  return files.some(
    ({ primary }) =>
      reliesOnOrder(struct, primary.facts) ||
      (primary.facts !== facts && spellingsOf(struct, primary.facts).length > 0),
  );
}

function reliesOnOrder(struct: StructType, facts: FileFacts): boolean {
  const holds = (type: Type): boolean => holdsStruct(type, struct);
  const relies = (fact: Fact): boolean => {
    const { node, type, operands } = fact;
    if (node.kind === 'CompositeLit') {
      const filled = underlying(type.kind === 'pointer' ? type.element : type);
      return isAlike(filled, struct) && node.elements.some(({ kind }) => kind !== 'KeyedElement');
    }
    if (node.kind !== 'Call') return false;
    const operand = convertedOperand(fact);
    // A conversion to or from `unsafe.Pointer` lays another type over the same bytes.
    if (operand) return holds(type) !== holds(operand.type) && operand.type !== UNTYPED.nil && !hasMethods(type);
    const [callee, ...args] = operands;
    if (callee.entity?.name === 'unsafe.Offsetof')
      return args.some((field) => field.operands.some((base) => holds(base.type)));
    return callee.mode !== 'builtin' && callee.type.kind === 'unknown' && args.some((argument) => holds(argument.type));
  };
  // An encoder or a printer takes any value, and goes through its fields in order.
  const isReflected = ({ given, wanted }: { given: Type; wanted: Type }): boolean =>
    (underlying(wanted).kind === 'unknown' || (underlying(wanted).kind === 'interface' && !hasMethods(wanted))) &&
    holds(given);
  return (
    expressionsOf(facts).some(relies) ||
    facts.file.declarations.some((declaration) => placementsIn(declaration, facts).some(isReflected))
  );
}

function hasMethods(type: Type): boolean {
  const base = underlying(type);
  return base.kind === 'interface' && interfaceMethods(base).methods.size > 0;
}

/** Whether a value of this type is the struct, or leads to it in a way that an encoder or a printer follows. */
function holdsStruct(type: Type, struct: StructType): boolean {
  const parts = new Set([underlying(type)]);
  for (const part of parts) {
    if (isAlike(part, struct)) return true;
    if (parts.size > MAX_TYPE_PARTS) return false;
    if (part.kind === 'struct') {
      for (const { name, type } of part.fields)
        if (isExported(name) || type.kind !== 'pointer') parts.add(underlying(type));
    } else if ('element' in part && part.kind !== 'channel') parts.add(underlying(part.element));
  }
  return false;
}

/** Takes the comments above the row and at its end along. */
function moveRow(draft: Draft, struct: StructNode, row: FieldGroup): void {
  const { file } = draft.analysis;
  const { lines } = file;
  const previous = struct.fields[struct.fields.indexOf(row) - 1];
  const next = struct.fields.at(struct.fields.indexOf(row) + 1)?.start ?? struct.end - 1;
  const [opening, above] = [lineOf(file, struct.start), lineOf(file, previous.end)];
  let first = lineOf(file, row.start);
  const last = lineOf(file, row.end);
  const isOnOwnLines = opening < lineOf(file, struct.fields[0].start) && above < first && last < lineOf(file, next);
  const hasBlockComment = spansIn(file.comments(), struct).some(({ start }) => file.text[start + 1] === '*');
  if (!isOnOwnLines || hasBlockComment) return draft.abandon();
  while (first - 1 > above && lineText(file, first - 1).trim() !== '') first--;
  const text = file.text.slice(lines.lineStart(first), lines.lineStart(last + 1));
  const isParagraph = lineText(file, first - 1).trim() === '' && /^\s*(}|$)/.test(lineText(file, last + 1));
  draft.insert(lines.lineStart(opening + 1), isParagraph ? `${text}\n` : text);
  draft.edits.push({
    start: lines.lineStart(isParagraph ? first - 1 : first),
    end: lines.lineStart(last + 1),
    text: '',
  });
}
