/** Keeps the value, and widens the type of the variable, constant, field or table that gets it. */
import type { Constant, Variable } from '../../../check/entities';
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { definitionOf, MAX_STEPS } from '../../../queries/definitions';
import { convertedOperand, isDecimalLiteral, operatorOf } from '../../../queries/operands';
import { excerpt } from '../../../queries/phrases';
import type { VarSpec } from '../../../syntax/ast';
import { isShift } from '../../../syntax/operators';
import { contains } from '../../../syntax/spans';
import { BASIC, isUntyped } from '../../../types/basic';
import type { BasicType } from '../../../types/types';
import { displayValue } from '../../../values/display';
import type { Value } from '../../../values/value';
import { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { conversionCode } from './convert';
import { retypableField } from './retypable-field';
import { rewriting, typeOfNames, type Retypable } from './retypable';
import { loopCountedBy, reasonOf, widerTypes, type Misfit } from './misfit';
import { needsSign, needsWidth, spanOf, type RelyingStep } from './reliance';
import { Retyping } from './retyping';
import { retypableTable } from './retypable-table';

export function widenType(misfit: Misfit): Proposal[] {
  const retypable = misfit.type.kind === 'basic' ? retypableOf(misfit) : undefined;
  if (!retypable?.initializers.every((fact) => fact?.value && isUntyped(fact.type))) return [];
  const values = retypable.initializers.flatMap((fact): Value | [] => fact?.value ?? []);
  const types = widerTypes(misfit, [misfit.value, ...values]);
  return types.map((type) => ({
    title: `Change ${retypable.description} to ${type.name}, which holds ${displayValue(misfit.value)}`,
    // With two types to choose from, only the author knows.
    preferred: types.length === 1 && !isOnlyRead(misfit) && type.unsigned === misfit.basic.unsigned,
    write: (draft) => retype(draft, misfit, retypable, type),
  }));
}

/** Whether what is retyped only meets the constant in an expression, and need not hold it. */
export function isOnlyRead(misfit: Misfit): boolean {
  return reasonOf(misfit)?.kind === 'operand' && !loopCountedBy(misfit);
}

function retype(draft: Draft, misfit: Misfit, retypable: Retypable, type: BasicType): void {
  const { analysis, basic, facts, at } = misfit;
  const retyping = new Retyping(analysis, type);
  if (!retypable.usesSuit(retyping)) return draft.abandon();
  const counting = loopCountedBy(misfit)?.post;
  const isMended = (step: RelyingStep): boolean =>
    step.facts.file === facts.file && (contains(spanOf(step), at) || spanOf(step) === counting);
  const others = retyping.steps.filter((step) => !isMended(step));
  if (type.unsigned && !basic.unsigned && others.some(needsSign)) return draft.abandon();
  const changed = others.find((step) => needsWidth(step, basic, type));
  if (changed && isOnlyRead(misfit)) return draft.abandon();
  const effect = type.category === 'integer' ? `no longer wraps as ${basic.name} does` : 'then keeps its fraction';
  if (changed) draft.caveats.push(`${excerpt(changed.facts, spanOf(changed))} ${effect}`);
  retypable.retype(draft, type);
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
      return reason.left && retypableBehind(reason.left, misfit);
    case 'operand':
      return retypableBehind(reason.other, misfit);
    case 'field':
      return retypableField(reason.owner, reason.field.name, misfit);
    case 'element':
      return retypableTable(reason.literal, misfit);
    default:
      return undefined;
  }
}

function retypableBehind({ node, entity, operands }: Fact, misfit: Misfit): Retypable | undefined {
  const { facts } = misfit;
  if (node.kind === 'Selector' && operands.length > 0)
    return retypableField(operands[0].type, node.member.name, misfit);
  if (entity?.kind !== 'variable' || entity.origin.file !== facts.file) return undefined;
  if (entity.spec?.type) return retypableSpec(entity.spec, facts);
  const start = entity.initializer;
  if (!start) return undefined;
  const number = convertedOperand(start) ?? start;
  return retypableNamed([entity], [number], facts, (draft, type) => {
    if (type === BASIC.float64 && isDecimalLiteral(start)) draft.insert(start.node.end, '.0');
    else draft.replace(start.node, conversionCode(draft, type, number.node));
  });
}

/** Where an operation overflows its own type: the one conversion or constant that all of it has that type from. */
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
  return {
    description: `the type of ${excerpt(facts, giver.node)}`,
    initializers: [number],
    usesSuit: (retyping) => retyping.suitsExpression(giver, facts),
    retype: rewriting(giver.operands[0].node),
  };
}

function retypableConstant({ row, origin }: Constant, facts: FileFacts): Retypable | undefined {
  if (!row?.source.type || origin?.file !== facts.file) return undefined;
  const rows = facts.at(row.spec.start)?.constants.filter(({ constant }) => constant.row?.source === row.source) ?? [];
  const constants = rows.map(({ constant }) => constant);
  return retypableNamed(
    constants,
    rows.map(({ initializer }) => initializer),
    facts,
    rewriting(row.source.type),
  );
}

function retypableSpec({ names, type, values }: VarSpec, facts: FileFacts): Retypable | undefined {
  const variables = names.map((name) => facts.definitionOf(name)).filter((entity) => entity?.kind === 'variable');
  return (
    type &&
    retypableNamed(
      variables,
      values.map((value) => facts.factOf(value)),
      facts,
      rewriting(type),
    )
  );
}

function retypableNamed(
  entities: readonly (Constant | Variable)[],
  initializers: Retypable['initializers'],
  facts: FileFacts,
  retype: Retypable['retype'],
): Retypable {
  const description = typeOfNames(entities.map(({ name }) => name));
  return { description, initializers, usesSuit: (retyping) => retyping.suitsUsesOf(entities, facts), retype };
}
