/** An array or slice literal read as a table, and the places where an enum looks something up in it. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { FileFacts } from '../../check/file-facts';
import type { CompositeLit, Expr, KeyedElement } from '../../syntax/ast';
import type { Type } from '../../types/types';
import { underlying } from '../../types/underlying';
import { textOf } from '../../values/strings';
import { factsNamed, readsOf, writesOf } from '../../queries/holder-uses';
import { holderOfEntity } from '../../queries/holders';
import { convertedOperand, operatorOf, parentOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import { PackageSearch, type Occurrence } from '../../queries/package-search';
import { indexed, sitesWhere } from './word-places';

export interface Entry {
  readonly element: Expr | KeyedElement;
  readonly key: Fact | undefined;
  readonly value: Fact | undefined;
}

export interface Table {
  readonly node: CompositeLit;
  readonly element: Type;
  readonly length: bigint;
  readonly entries: ReadonlyMap<bigint, Entry>;
  readonly isKeyed: boolean;
}

/** `table[subject - offset]`. */
export interface Lookup {
  readonly access: Occurrence;
  readonly subject: Fact;
  readonly offset: bigint;
}

/** Undefined where a key or the length is unknown. */
export function tableOf({ node, type }: Fact, facts: FileFacts): Table | undefined {
  const base = underlying(type);
  if (node.kind !== 'CompositeLit' || node.damaged || (base.kind !== 'array' && base.kind !== 'slice'))
    return undefined;
  const entries = new Map<bigint, Entry>();
  let [next, end] = [0n, 0n];
  for (const element of node.elements) {
    const isKeyed = element.kind === 'KeyedElement';
    const key = isKeyed ? facts.factOf(element.key) : undefined;
    const index = isKeyed ? key && wholeValue(key) : next;
    if (index === undefined) return undefined;
    entries.set(index, { element, key, value: facts.factOf(isKeyed ? element.value : element) });
    next = index + 1n;
    if (next > end) end = next;
  }
  const length = base.kind === 'array' ? base.length : end;
  const isKeyed = node.elements.some(({ kind }) => kind === 'KeyedElement');
  return length === undefined ? undefined : { node, element: base.element, length, entries, isKeyed };
}

/** Where a table is indexed, if it is a variable's value. */
export function lookupsIn(variable: Variable, search: PackageSearch): Lookup[] {
  const { name, origin } = variable;
  const sites = origin.local
    ? [search.siteAt(origin.package, origin.file, origin.name.start) ?? []].flat()
    : sitesWhere([name], indexed, search).sites;
  const isVariable = ({ entity }: Fact): boolean => entity?.kind === 'variable' && entity.origin.name === origin.name;
  return sites.flatMap((site) =>
    factsNamed(name, site).flatMap((fact) => (isVariable(fact) && lookupAt({ fact, site })) || []),
  );
}

/** The lookup around a table, if the index is a run-time value of a named type. */
export function lookupAt({ fact, site }: Occurrence): Lookup | undefined {
  const access = parentOf(fact);
  if (access?.node.kind !== 'Index' || access.operands[0] !== withParens(fact) || !access.operands[1]) return undefined;
  let [subject, offset] = [withoutParens(access.operands[1]), 0n];
  for (;;) {
    const [operator, converted] = [operatorOf(subject), convertedOperand(subject)];
    const step = operator === '-' || operator === '+' ? wholeValue(subject.operands[1]) : undefined;
    if (step !== undefined) offset += operator === '-' ? step : -step;
    else if (!converted || subject.type.kind === 'named') break;
    subject = withoutParens(converted ?? subject.operands[0]);
  }
  const isEnum = subject.mode === 'value' && subject.type.kind === 'named' && subject.node.kind !== 'Binary';
  return isEnum ? { access: { fact: access, site }, subject, offset } : undefined;
}

/** Whether the package may fill or replace the table later. */
export function isFilledLater(variable: Variable, search: PackageSearch): boolean {
  const holder = holderOfEntity(variable);
  if (!holder || writesOf(holder, search).length > 1) return true;
  return readsOf(holder, search).some(({ fact }) => {
    const around = parentOf(fact)?.node;
    return around?.kind === 'Unary' && around.operator === '&';
  });
}

export function entryText({ value }: Entry): string | undefined {
  return value?.value?.kind === 'string' ? textOf(value.value) : undefined;
}
