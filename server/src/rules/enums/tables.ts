/** An array or slice literal read as a table, and the places where an enum looks something up in it. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { CompositeLit, Expr, KeyedElement, Node } from '../../syntax/ast';
import { unparen } from '../../syntax/walk';
import type { Type } from '../../types/types';
import { underlying } from '../../types/underlying';
import { textOf } from '../../values/strings';
import {
  convertedOperand,
  isLength,
  operatorOf,
  parentOf,
  wholeValue,
  withoutParens,
  withParens,
} from '../../check/operands';
import { usesIn, type CheckedDeclaration, type Occurrence, type PackageSearch } from '../../flow/package/search';
import { nodeAround } from '../../queries/surroundings';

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
  const isLookup = (node: Node): boolean => {
    const base = node.kind === 'Index' ? unparen(node.base) : undefined;
    return base?.kind === 'Name' && base.name === variable.name;
  };
  const sites = localSiteOf(variable, search) ?? search.mentionsWith([variable.name], isLookup);
  return sites.flatMap((site) => usesIn(site, variable).flatMap((fact) => lookupAt({ fact, site }) ?? []));
}

function localSiteOf({ origin }: Variable, search: PackageSearch): CheckedDeclaration[] | undefined {
  const site = origin.local ? search.siteAt(origin.package, origin.file, origin.name.start) : undefined;
  return site && [site];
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

/** Whether the package may give the variable another table, or write to the entries of this one. */
export function changesTo(variable: Variable, search: PackageSearch): 'replaced' | 'filled' | undefined {
  const local = localSiteOf(variable, search);
  const { sites, isComplete } = local
    ? { sites: local, isComplete: true }
    : search.mentionsOf(variable.name, variable.origin.package);
  const uses = sites.flatMap((site) => usesIn(site, variable).map((fact) => ({ fact: withParens(fact), site })));
  if (!isComplete || uses.some(isWritten)) return 'replaced';
  const isSlice = underlying(variable.type).kind === 'slice';
  const mayFill = ({ fact, site }: Occurrence): boolean => {
    const { parent } = fact;
    if (parent?.node.kind === 'Index') return isWritten({ fact: withParens(parent), site });
    if (parent?.node.kind === 'SliceExpr') return true;
    // A copy of a slice shares its entries.
    return isSlice && !(parent ? isLength(parent) : nodeAround(fact.node, site.facts)?.kind === 'ForRange');
  };
  return uses.some(mayFill) ? 'filled' : undefined;
}

/** It is assigned to, or its address is taken. */
function isWritten({ fact: { node }, site }: Occurrence): boolean {
  const around = nodeAround(node, site.facts);
  if (around?.kind === 'Assignment') return around.left.includes(node);
  if (around?.kind === 'OpAssignment') return around.left === node;
  return around?.kind === 'Unary' && around.operator === '&';
}

export function entryText({ value }: Entry): string | undefined {
  return value?.value?.kind === 'string' ? textOf(value.value) : undefined;
}
