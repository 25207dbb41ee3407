/** The elements of a variable such as `sizes = map[string]int{…}`, as something whose type can be widened. */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import type { CompositeLit, Name } from '../../../syntax/ast';
import { siblingsMentioning } from '../../../edits/uses';
import { ancestorsOf, wantedType } from '../../../queries/destination';
import { expressionsOf, isLength } from '../../../queries/operands';
import { rewriting, type Retypable } from './retypable';
import type { Misfit } from './misfit';
import { isAny, type Retyping } from './retyping';

/** So many elements choose the type. Checking the fix shows whether it holds the rest. */
const SAMPLE = 2000;

export function retypableTable(literal: CompositeLit, { analysis, facts }: Misfit): Retypable | undefined {
  const { type, elements } = literal;
  const name = variableStartingAs(literal, facts);
  if (!name || (type?.kind !== 'SliceType' && type?.kind !== 'ArrayType' && type?.kind !== 'MapType')) return undefined;
  // Bytes are text or binary data, not numbers that could have any width.
  if (type.element.kind === 'Name' && type.element.name === 'byte') return undefined;
  const isTable = ({ entity }: Fact): boolean => entity?.kind === 'variable' && entity.origin.name === name;
  const isElement = ({ node, operands }: Fact): boolean => node.kind === 'Index' && operands.slice(0, 1).some(isTable);
  return {
    description: name.name === '_' ? 'the element type' : `the element type of ${name.name}`,
    initializers: elements
      .slice(0, SAMPLE)
      .map((element) => facts.factOf(element.kind === 'KeyedElement' ? element.value : element)),
    usesSuit(retyping) {
      const users = [facts, ...siblingsMentioning(analysis, new Set([name.name])).map(({ primary }) => primary.facts)];
      const wholeSuits = (user: FileFacts): boolean =>
        expressionsOf(user).every((fact) => !isTable(fact) || suitsUse(fact, user, retyping));
      return retyping.suitsPlaces(isElement, users) && users.every(wholeSuits);
    },
    retype: rewriting(type.element),
  };
}

/** The new variable, or `_`, that gets its type from the literal. */
function variableStartingAs(literal: CompositeLit, facts: FileFacts): Name | undefined {
  const owner = ancestorsOf(literal, facts).at(0);
  if (owner?.kind === 'VarSpec') return owner.type ? undefined : owner.names[owner.values.indexOf(literal)];
  const name = owner?.kind === 'Assignment' ? owner.left[owner.right.indexOf(literal)] : undefined;
  if (name?.kind !== 'Name') return undefined;
  const variable = facts.definitionOf(name);
  return name.name === '_' || (variable?.kind === 'variable' && variable.origin.name === name) ? name : undefined;
}

/** The table may only be indexed, measured, ranged over or passed as `any`. */
function suitsUse(table: Fact, facts: FileFacts, retyping: Retyping): boolean {
  const { parent } = table;
  if ((parent?.node.kind === 'Index' && parent.operands[0] === table) || isAny(wantedType(table, facts))) return true;
  if (parent) return isLength(parent);
  const owner = ancestorsOf(table.node, facts).at(0);
  if (owner?.kind !== 'ForRange' || owner.subject !== table.node) return false;
  return owner.variables.slice(1).every((value) => retyping.suitsName(value, facts));
}
