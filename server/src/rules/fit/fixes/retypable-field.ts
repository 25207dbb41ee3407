/** A field of a struct type that the file declares, as something whose type can be widened. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { SourceFile } from '../../../syntax/source-file';
import { findMember, keyedField } from '../../../types/selection';
import { coreType } from '../../../types/type-sets';
import type { StructType, Type } from '../../../types/types';
import { underlying } from '../../../types/underlying';
import { convertedOperand, expressionsOf } from '../../../queries/operands';
import { walkFile } from '../../../syntax/walk-file';
import { rewriting, typeOfNames, type Retypable } from './retypable';
import type { Misfit } from './misfit';
import type { Retyping } from './retyping';

/** `owner` has the field, or points to a type that has it, maybe through embedding. */
export function retypableField(owner: Type, name: string, { analysis, facts }: Misfit): Retypable | undefined {
  const member = findMember(owner, name, facts.package);
  if (member?.kind !== 'field') return undefined;
  const { struct } = member.step;
  const spec = facts.file.declarations
    .flatMap((declaration) => (declaration.kind === 'TypeDecl' ? declaration.specs : []))
    .find((each) => {
      const declared = facts.definitionOf(each.name);
      return declared?.kind === 'type' && each.type.kind === 'StructType' && underlying(declared.type) === struct;
    });
  const groups = spec?.type.kind === 'StructType' ? spec.type.fields : [];
  const group = groups.find(({ names }) => names.some((each) => each.name === name));
  if (!spec || !group) return undefined;

  const names = group.names.map((each) => each.name);
  // Any file can reach the field without naming it, in a literal without keys.
  const usersOf = (): FileFacts[] => [facts, ...analysis.siblings().map(({ primary }) => primary.facts)];
  return {
    description: typeOfNames(names.map((each) => `${spec.name.name}.${each}`)),
    initializers: [],
    usesSuit: (retyping) => suitsFields(retyping, struct, names, usersOf()),
    retype: rewriting(group.type),
  };
}

function suitsFields(retyping: Retyping, struct: StructType, names: string[], users: FileFacts[]): boolean {
  // A sibling may see another instance of the package, so structs are compared by the names of their fields.
  const isOwner = (type: Type): boolean => {
    const fields = structOf(type)?.fields ?? [];
    return fields.length === struct.fields.length && fields.every(({ name }, i) => name === struct.fields[i].name);
  };
  const isField = ({ node, operands }: Fact): boolean => {
    if (node.kind !== 'Selector' || operands.length === 0 || !names.includes(node.member.name)) return false;
    const member = findMember(operands[0].type, node.member.name, struct.home);
    return member?.kind === 'field' && isOwner(member.step.struct);
  };
  const survives = (fact: Fact, facts: FileFacts): boolean => {
    const { node, type } = fact;
    if (node.kind === 'Selector') return type.kind !== 'unknown' || !names.includes(node.member.name);
    const operand = convertedOperand(fact);
    if (operand) return !isOwner(type) && !isOwner(operand.type);
    const filled = node.kind === 'CompositeLit' ? structOf(type) : undefined;
    if (node.kind !== 'CompositeLit' || !filled) return true;
    return node.elements.every((element, index) => {
      const [key, value] = element.kind === 'KeyedElement' ? [element.key, element.value] : [undefined, element];
      const name = key?.kind === 'Name' ? key.name : (filled.fields.at(index)?.name ?? '');
      const holder = names.includes(name) ? keyedField(filled, name)?.struct : undefined;
      return !holder || !isOwner(holder) || retyping.takesNewType(facts.factOf(value));
    });
  };
  return (
    // A twin may be assigned to the struct, and would be taken for it here.
    users.reduce((count, { file }) => count + structsLike(struct, file), 0) === 1 &&
    retyping.suitsPlaces(isField, users) &&
    users.every((facts) => expressionsOf(facts).every((fact) => survives(fact, facts)))
  );
}

/** The struct that a type is, or points to. */
function structOf(type: Type): StructType | undefined {
  const core = coreType(type);
  const base = core.kind === 'pointer' ? coreType(core.element) : core;
  return base.kind === 'struct' ? base : undefined;
}

/** How many struct types a file spells out with the same named fields. */
function structsLike({ fields }: StructType, file: SourceFile): number {
  const wanted = fields.flatMap(({ name, embedded }) => (embedded ? [] : name)).join();
  let count = 0;
  walkFile(file, (node) => {
    const names = node.kind === 'StructType' ? node.fields.flatMap((group) => group.names) : undefined;
    if (names?.map(({ name }) => name).join() === wanted) count++;
    return true;
  });
  return count;
}
