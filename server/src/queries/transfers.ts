/** Where one declaration puts values into holders: by assigning, passing, returning, or filling a literal. */
import type { Fact } from '../check/facts';
import { DeclaredFunc } from '../check/functions';
import type { CompositeLit, Expr, FuncLit, Node, OpAssignment } from '../syntax/ast';
import { walk } from '../syntax/walk';
import { keyedField, type KeyedField } from '../types/selection';
import { contains } from '../syntax/spans';
import { underlying } from '../types/underlying';
import { holderOf, holderOfEntity, holderOfField, parameterOf, resultOf, type Holder } from './holders';
import { withoutParens } from './operands';
import type { CheckedDeclaration } from './package-search';

export interface Transfer {
  readonly holder: Holder;
  readonly value: Fact;
  readonly site: CheckedDeclaration;
  /** For `x op= value`. */
  readonly operator?: OpAssignment['operator'];
}

/**
 * A collection stands for its elements, and a pointer for what it points to: `waits[i] = d` puts `d` into `waits`,
 * and `for _, wait := range waits` puts `waits` into `wait`.
 */
export class Transfers {
  /** By the id of the holder. */
  readonly into = new Map<Holder['id'], Transfer[]>();
  readonly from = new Map<Fact, Transfer[]>();
  /** The composite literal that each element is in. */
  readonly literals = new Map<Fact, Fact>();
  /** The left sides of plain assignments, which read nothing. */
  readonly overwritten = new Set<Fact>();

  constructor(private readonly site: CheckedDeclaration) {
    const { declaration, facts } = site;
    const entity = facts.package.scopeOf(facts.file).declaredBy(declaration).at(0);
    const closures: FuncLit[] = [];
    walk(declaration, (node) => {
      while (closures.length > 0 && !contains(closures[closures.length - 1], node)) closures.pop();
      if (node.kind === 'FuncLit') closures.push(node);
      else if (node.kind !== 'Return') this.visit(node);
      else if (closures.length === 0 && entity instanceof DeclaredFunc) {
        for (const value of node.values) this.add(resultOf(entity), value);
      }
    });
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case 'ConstSpec':
      case 'VarSpec':
        return this.assign(node.names, node.values);
      case 'Assignment':
        return this.assign(node.left, node.right);
      case 'OpAssignment':
        return this.add(this.holderAt(node.left), node.right, node.operator);
      case 'ForRange':
        return this.assign(node.variables.slice(1), [node.subject]);
      case 'Send':
        return this.assign([node.channel], [node.value]);
      case 'CompositeLit':
        return this.fill(node);
      case 'Call': {
        const { facts } = this.site;
        const callee = facts.factOf(node.callee);
        if (!callee) return;
        node.args.forEach((value, index) => this.add(parameterOf(callee, index, facts.file, facts.package), value));
      }
    }
  }

  private assign(left: readonly Expr[], right: readonly Expr[]): void {
    left.forEach((target, index) => {
      const fact = this.site.facts.factOf(target);
      if (fact) this.overwritten.add(fact);
      this.add(this.holderAt(target), right.at(right.length === 1 ? 0 : index));
    });
  }

  private fill(node: CompositeLit): void {
    const literal = this.site.facts.factOf(node);
    if (!literal) return;
    const struct = underlying(literal.type.kind === 'pointer' ? literal.type.element : literal.type);
    node.elements.forEach((element, position) => {
      const value = element.kind === 'KeyedElement' ? element.value : element;
      const fact = this.site.facts.factOf(value);
      if (fact) this.literals.set(fact, literal);
      if (struct.kind !== 'struct') return;
      const key = element.kind === 'KeyedElement' && element.key.kind === 'Name' ? element.key.name : undefined;
      const filled: KeyedField | undefined =
        key === undefined ? { field: struct.fields[position], struct } : keyedField(struct, key);
      if (filled?.field) this.add(holderOfField(filled.field, filled.struct, filled.embeddedAs ?? literal.type), value);
    });
  }

  private holderAt(target: Expr): Holder | undefined {
    const { facts } = this.site;
    const declared = target.kind === 'Name' ? facts.definitionOf(target) : undefined;
    if (declared?.kind === 'constant' || declared?.kind === 'variable') return holderOfEntity(declared);
    let fact = facts.factOf(target);
    while (fact && ['Paren', 'Index', 'Unary'].includes(fact.node.kind)) fact = fact.operands.at(0);
    return fact && holderOf(withoutParens(fact), facts.package);
  }

  private add(holder: Holder | undefined, node: Expr | undefined, operator?: Transfer['operator']): void {
    const value = holder && node && holder.name !== '_' ? this.site.facts.factOf(node) : undefined;
    if (!holder || !value) return;
    const transfer = { holder, value, site: this.site, operator };
    if (!this.into.get(holder.id)?.push(transfer)) this.into.set(holder.id, [transfer]);
    if (!this.from.get(value)?.push(transfer)) this.from.set(value, [transfer]);
  }
}

const known = new WeakMap<CheckedDeclaration, Transfers>();

export function transfersIn(site: CheckedDeclaration): Transfers {
  let transfers = known.get(site);
  if (!transfers) known.set(site, (transfers = new Transfers(site)));
  return transfers;
}
