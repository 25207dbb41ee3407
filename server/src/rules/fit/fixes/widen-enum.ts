/**
 * Widens a named type, such as an enum's where a row runs out of bits.
 * The type keeps its name, so nearly all uses still compile.
 */
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { entityOfType } from '../../../check/members';
import { convertedOperand, expressionsOf } from '../../../queries/operands';
import { contains } from '../../../syntax/spans';
import { identical } from '../../../types/identity';
import { basicsOf, coreType } from '../../../types/type-sets';
import type { BasicType, NamedType, Type } from '../../../types/types';
import { displayValue } from '../../../values/display';
import type { Proposal } from '../../../edits/fix';
import { siblingsMentioning } from '../../../edits/uses';
import { reasonOf, widerTypes, type Misfit } from './misfit';
import { needsSign } from './reliance';

export function widenEnum(misfit: Misfit): Proposal | undefined {
  const { type, basic, analysis, facts } = misfit;
  if (type.kind !== 'named' || basic.category !== 'integer') return undefined;
  // Elsewhere, as in a comparison, the number is more likely wrong than the type.
  if (!isInConstRow(misfit) && reasonOf(misfit)?.kind !== 'variable') return undefined;
  const { origin, spec } = entityOfType(type) ?? {};
  if (origin?.file !== facts.file || !spec || facts.factOf(spec.type)?.type.kind !== 'basic') return undefined;

  const rows = facts.at(misfit.at.start)?.problems ?? [];
  const values = rows.flatMap((row) => (row.kind === 'misfit' && identical(row.type, type) ? [row.value] : []));
  const [wider] = widerTypes(misfit, values);
  if (wider?.category !== 'integer') return undefined;

  const siblings = origin.local ? [] : siblingsMentioning(analysis, new Set([spec.name.name, basic.name]));
  const users = [facts, ...siblings.map((sibling) => sibling.primary.facts)];
  if (users.some((user) => dependsOnWidth(user, type, basic, wider))) return undefined;
  return {
    title: `Widen ${spec.name.name} to ${wider.name}, which holds ${displayValue(misfit.value)}`,
    write: (draft) => draft.edit(spec.type, draft.type(wider, spec.type)),
  };
}

function isInConstRow({ facts, at }: Misfit): boolean {
  return facts.at(at.start)?.constants.some(({ constant }) => constant.row && contains(constant.row.spec, at)) ?? false;
}

/** Looks for `(*uint8)(&flag)`, `string(flags)`, and a constraint such as `~uint8` that the wider type would fail. */
function dependsOnWidth(facts: FileFacts, type: NamedType, basic: BasicType, wider: BasicType): boolean {
  // A sibling may see another instance of the package, so types are compared by name.
  const isEnum = (other: Type): boolean => other.kind === 'named' && other.definition.name === type.definition.name;
  const holdsEnum = ({ type: other }: Fact): boolean => {
    const core = coreType(other);
    return (core.kind === 'pointer' || core.kind === 'slice') && isEnum(core.element);
  };
  const isExcludedBy = ({ entity }: Fact): boolean => {
    const generic = entity?.kind === 'function' && entity.type.kind === 'function' ? entity.type : undefined;
    const parameters = (entity?.kind === 'type' ? entity : generic)?.typeParameters ?? [];
    return parameters.some((parameter) => {
      const allowed = basicsOf(parameter)?.map(({ canonical }) => canonical) ?? [];
      return allowed.includes(basic.canonical) && !allowed.includes(wider.canonical);
    });
  };
  return expressionsOf(facts).some((fact) => {
    const operand = convertedOperand(fact);
    const losesSign = wider.unsigned && !basic.unsigned && fact.operands.some((each) => isEnum(each.type));
    if (losesSign && !fact.value && needsSign({ step: fact, facts })) return true;
    return operand ? holdsEnum(fact.operands[0]) !== holdsEnum(operand) : isExcludedBy(fact);
  });
}
