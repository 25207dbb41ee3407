/** Where a declaration puts values into holders, and where a package reads and writes one holder. */
import { derived } from '../derived';
import type { Fact } from '../../check/facts';
import { DeclaredFunc } from '../../check/functions';
import type { CompositeLit, Expr, FuncType, Node, OpAssignment, Return, Span } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { lastName, walk } from '../../syntax/walk';
import { keyedField, type KeyedField } from '../../types/selection';
import { underlying } from '../../types/underlying';
import { ASSUMED } from '../calls/policy';
import type { Unit } from '../domain/units';
import { flowAt } from '../flow';
import type { Flow } from '../results';
import { unitOfConstant } from '../run/units';
import { holderOf, holderOfEntity, holderOfField, isInLibrary, parameterOf, resultOf, type Holder } from './holders';
import type { CheckedDeclaration, Occurrence, PackageSearch } from './search';

/** A value that is assigned, passed, returned, or put into a field of a literal. */
export interface Transfer extends Occurrence {
  readonly holder: Holder;
  /** For an assignment or a declaration. */
  readonly left?: Expr;
  /** For `x op= value`. */
  readonly operator?: OpAssignment['operator'];
}

export function flowOf({ facts, declaration }: CheckedDeclaration): Flow {
  return flowAt(facts, declaration, ASSUMED);
}

/** A constant needs no run of its function. */
export function unitAt({ fact, site }: Occurrence): Unit | undefined {
  return fact.value ? unitOfConstant(fact) : flowOf(site).unitOf(fact);
}

class Transfers {
  readonly all: Transfer[] = [];
  /** By the id of the holder. */
  readonly into = new Map<Holder['id'], Transfer[]>();
  readonly from = new Map<Fact, Transfer>();
  /** The elements of the composite literal that each element is in. */
  readonly siblings = new Map<Fact, readonly Fact[]>();
  /** The left sides of plain assignments, which read nothing. */
  private readonly overwritten = new Set<Fact>();
  private readonly reads = new Map<Holder['id'], Occurrence[]>();

  constructor(private readonly site: CheckedDeclaration) {
    const { declaration } = site;
    const functions: (Span & { type: FuncType })[] = declaration.kind === 'FuncDecl' ? [declaration] : [];
    walk(declaration, (node) => {
      if (node.kind !== 'FuncLit' && node.kind !== 'Return') return this.visit(node);
      while (functions.length > 0 && !contains(functions[functions.length - 1], node)) functions.pop();
      if (node.kind === 'FuncLit') functions.push(node);
      else this.giveBack(node, functions.at(-1));
    });
  }

  readsOf({ id, name }: Holder): Occurrence[] {
    const { site } = this;
    const isRead = (fact: Fact): boolean =>
      lastName(fact.node) === name && holderOf(fact, site.facts.package)?.id === id && !this.overwritten.has(fact);
    const reads = this.reads.get(id) ?? site.expressions.filter(isRead).map((fact) => ({ fact, site }));
    this.reads.set(id, reads);
    return reads;
  }

  private visit(node: Node): void {
    const { facts } = this.site;
    switch (node.kind) {
      case 'ConstSpec':
      case 'VarSpec':
        return this.assign(node.names, node.values);
      case 'Assignment':
        return this.assign(node.left, node.right);
      case 'OpAssignment':
        return this.add(this.holderAt(node.left), node.right, node.left, node.operator);
      case 'CompositeLit':
        return this.fill(node);
      case 'Call': {
        const call = facts.factOf(node);
        if (call?.operands.length)
          node.args.forEach((value, index) => this.add(parameterOf(call, index, facts), value));
      }
    }
  }

  /** A result with a name is that variable. Without one, the first result goes by the name of its function. */
  private giveBack({ values }: Return, func: { type: FuncType } | undefined): void {
    const { declaration, facts } = this.site;
    const names = func?.type.results.flatMap((result) => result.names) ?? [];
    if (names.length > 0) return values.forEach((value, index) => this.add(this.holderAt(names.at(index)), value));
    const entity = func === declaration && facts.package.scopeOf(facts.file).declaredBy(declaration).at(0);
    if (entity instanceof DeclaredFunc) this.add(resultOf(entity), values.at(0));
  }

  /** Of several results of one call, only the first is followed. */
  private assign(left: readonly Expr[], right: readonly Expr[]): void {
    left.forEach((target, index) => {
      const fact = this.site.facts.factOf(target);
      if (fact) this.overwritten.add(fact);
      this.add(this.holderAt(target), right.at(index), target);
    });
  }

  private fill(node: CompositeLit): void {
    const { facts } = this.site;
    const literal = facts.factOf(node);
    if (!literal) return;
    const struct = underlying(literal.type.kind === 'pointer' ? literal.type.element : literal.type);
    const siblings: Fact[] = [];
    node.elements.forEach((element, position) => {
      const value = element.kind === 'KeyedElement' ? element.value : element;
      const fact = facts.factOf(value);
      if (fact) siblings.push(fact);
      if (fact) this.siblings.set(fact, siblings);
      if (struct.kind !== 'struct') return;
      const key = element.kind === 'KeyedElement' && element.key.kind === 'Name' ? element.key.name : undefined;
      const filled: KeyedField | undefined =
        key === undefined ? { field: struct.fields[position], struct } : keyedField(struct, key);
      if (filled?.field) this.add(holderOfField(filled.field, filled.struct, filled.embeddedAs ?? literal.type), value);
    });
  }

  private holderAt(target: Expr | undefined): Holder | undefined {
    const { facts } = this.site;
    const declared = target?.kind === 'Name' ? facts.definitionOf(target) : undefined;
    if (declared?.kind === 'constant' || declared?.kind === 'variable') return holderOfEntity(declared);
    const fact = target && facts.factOf(target);
    return fact && holderOf(fact, facts.package);
  }

  private add(holder: Holder | undefined, node: Expr | undefined, left?: Expr, operator?: Transfer['operator']): void {
    const fact = holder && node && holder.name !== '_' ? this.site.facts.factOf(node) : undefined;
    if (!holder || !fact) return;
    const transfer = { holder, fact, site: this.site, left, operator };
    this.all.push(transfer);
    this.from.set(fact, transfer);
    if (!this.into.get(holder.id)?.push(transfer)) this.into.set(holder.id, [transfer]);
  }
}

export const transfersIn = derived((site: CheckedDeclaration) => new Transfers(site));

/** Every place that has a holder asks the same question, so the answer is kept. */
function keptByHolder<T>(find: (holder: Holder, search: PackageSearch) => readonly T[]): typeof find {
  const answersOf = derived<PackageSearch, Map<Holder['id'], readonly T[]>>(() => new Map());
  return (holder, search) => {
    const answers = answersOf(search);
    const answer = answers.get(holder.id) ?? find(holder, search);
    answers.set(holder.id, answer);
    return answer;
  };
}

export const readsOf = keptByHolder((holder, search): Occurrence[] =>
  sitesReading(holder, search).flatMap((site) => transfersIn(site).readsOf(holder)),
);

export const writesOf = keptByHolder((holder, search): Transfer[] => {
  const sites = sitesReading(holder, search);
  const owner = holder.owner ?? (holder.local && functionTaking(holder.local.span, sites.at(0)));
  const others = owner && holder.package ? search.mentionsOf(owner, holder.package).sites : [];
  return [...new Set([...sites, ...others])].flatMap((site) => transfersIn(site).into.get(holder.id) ?? []);
});

function sitesReading(holder: Holder, search: PackageSearch): readonly CheckedDeclaration[] {
  const { name, package: pkg, local } = holder;
  if (!pkg || isInLibrary(holder, search.home.package)) return [];
  if (local) return [search.siteAt(pkg, local.file, local.span.start) ?? []].flat();
  if (holder.kind === 'parameter') return [];
  return [...new Set([pkg, search.home.package])].flatMap((each) => search.mentionsOf(name, each, holder.owner).sites);
}

/** The name of the function, if a local variable is one of its parameters. */
function functionTaking(variable: Span, site: CheckedDeclaration | undefined): string | undefined {
  const declaration = site?.declaration;
  if (declaration?.kind !== 'FuncDecl') return undefined;
  return declaration.type.parameters.some((group) => contains(group, variable)) ? declaration.name.name : undefined;
}
