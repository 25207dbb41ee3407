/** Keeps the value, and widens the type of the variable or constant that gets it. */
import type { Constant, Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { Expr, VarSpec } from '../../syntax/ast';
import { isUntyped } from '../../types/basic';
import type { BasicType } from '../../types/types';
import { displayValue } from '../../values/display';
import type { Value } from '../../values/value';
import type { Proposal } from '../finding';
import type { Draft } from '../fixing/draft';
import { convert } from './convert';
import { reasonOf, widerTypes, type Misfit } from './misfit';
import { Retyping } from './retyping';

/** The names that get their type from one place, and how to change it. */
interface Declared {
  readonly entities: readonly (Constant | Variable)[];
  /** What they start as, which must take the new type too. */
  readonly initializers: readonly (Fact | undefined)[];
  retype(draft: Draft, type: BasicType): void;
}

export function widenDeclaration(misfit: Misfit): Proposal[] {
  const declared = misfit.type.kind === 'basic' ? declaredOf(misfit) : undefined;
  if (!declared || !declared.initializers.every((fact) => fact?.value && isUntyped(fact.type))) return [];
  const { entities, initializers } = declared;
  const values = initializers.flatMap((fact): Value | [] => fact?.value ?? []);
  const names = entities.length === 1 && entities[0].name !== '_' ? `the type of ${entities[0].name}` : 'the type';
  return widerTypes(misfit, [misfit.value, ...values])
    .filter((type) => new Retyping(misfit.analysis, type).suitsUsesOf(entities, misfit.facts))
    .map((type) => ({
      title: `Change ${names} to ${type.name}, which holds ${displayValue(misfit.value)}`,
      write: (draft) => declared.retype(draft, type),
    }));
}

function declaredOf(misfit: Misfit): Declared | undefined {
  const reason = reasonOf(misfit);
  const { facts } = misfit;
  switch (reason?.kind) {
    case 'constant': {
      const source = reason.constant.row?.source;
      const rows = facts.at(misfit.at.start)?.constants.filter(({ constant }) => constant.row?.source === source) ?? [];
      const entities = rows.map(({ constant }) => constant);
      return (
        source?.type && { entities, initializers: rows.map((row) => row.initializer), retype: rewrite(source.type) }
      );
    }
    case 'variable':
      return reason.statement.kind === 'VarSpec' ? fromSpec(misfit, reason.statement) : undefined;
    case 'assignment':
    case 'op-assignment': {
      const variable = reason.left?.entity;
      if (variable?.kind !== 'variable' || variable.origin.file !== facts.file) return undefined;
      if (variable.spec?.type) return fromSpec(misfit, variable.spec);
      const start = variable.initializer;
      return (
        start && {
          entities: [variable],
          initializers: [start],
          retype: (draft, type) => convert(draft, start.node, type),
        }
      );
    }
    default:
      return undefined;
  }
}

function fromSpec({ facts }: Misfit, { names, type, values }: VarSpec): Declared | undefined {
  const entities = names.map((name) => facts.definitionOf(name)).filter((entity) => entity?.kind === 'variable');
  return type && { entities, initializers: values.map((value) => facts.factOf(value)), retype: rewrite(type) };
}

function rewrite(written: Expr): Declared['retype'] {
  return (draft, type) => draft.edit(written, draft.type(type, written));
}
