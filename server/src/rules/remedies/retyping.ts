/**
 * Whether the code around an expression still compiles if the expression gets another numeric type. The checker
 * reports only errors of constants, so this is reasoned out here, and whatever is not known to be safe is refused.
 */
import type { Constant, Entity, Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Assignment, BinaryOperator, Expr, Name, Node } from '../../syntax/ast';
import { pathAt } from '../../syntax/walk';
import { isNumericType, isUntyped } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import type { BasicType, Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { siblingsMentioning } from '../fixing/uses';
import { languageHas } from '../fixing/versions';
import { isArithmetic, isComparison, isShift } from '../source/operators';
import { walkFile } from '../source/walk-file';

/** A change that reaches more uses than this is no quick fix, and following it would make the editor wait. */
const MAX_USES = 500;

export class Retyping {
  /** The declaring names of the variables and constants that get the new type. */
  private readonly changing = new Set<Name>();
  private readonly isInteger: boolean;
  private usesLeft = MAX_USES;

  constructor(
    private readonly analysis: Analysis,
    private readonly type: BasicType,
  ) {
    this.isInteger = type.category === 'integer';
  }

  suitsUsesOf(entities: readonly (Constant | Variable)[], facts: FileFacts): boolean {
    const origins = entities.flatMap(({ origin }) => (origin && origin.name.name !== '_' ? [origin] : []));
    const added = origins.filter(({ name }) => !this.changing.has(name));
    if (added.length === 0) return true;
    for (const { name } of added) this.changing.add(name);
    const names = new Set(added.map(({ name }) => name.name));
    if (added[0].local) return this.suitsUsesIn(facts, names);
    const siblings = siblingsMentioning(this.analysis, names);
    const own = facts.file === this.analysis.file ? facts : this.analysis.primary.facts;
    return [own, ...siblings.map(({ primary }) => primary.facts)].every((user) => this.suitsUsesIn(user, names));
  }

  suitsExpression(start: Fact, facts: FileFacts): boolean {
    if (--this.usesLeft < 0) return false;
    let fact = start;
    for (; fact.parent; fact = fact.parent) {
      const verdict = this.inParent(fact, fact.parent);
      if (verdict !== 'passes on') return verdict;
    }
    const path = pathAt(facts.file, fact.node.start);
    const holder = path[path.indexOf(fact.node) - 1] as Node | undefined;
    return isAny(fact.target?.boxedIn) || (holder !== undefined && this.inStatement(fact.node, holder, facts));
  }

  private suitsUsesIn(facts: FileFacts, names: ReadonlySet<string>): boolean {
    let suits = true;
    walkFile(facts.file, (node, parent) => {
      if (node.kind !== 'Name' || !names.has(node.name) || this.changing.has(node)) return suits;
      const fact = facts.factOf(node);
      if (fact?.entity) suits &&= !this.isChanging(fact.entity) || this.suitsExpression(fact, facts);
      else if (parent?.kind !== 'Selector' && parent?.kind !== 'KeyedElement') {
        suits &&= parent?.kind === 'FieldGroup' || !this.isChanging(facts.lookup(node.name, node.start));
      }
      return suits;
    });
    return suits;
  }

  /** 'passes on' where the parent gets the new type too. */
  private inParent(fact: Fact, { node, operands }: Fact): boolean | 'passes on' {
    const [first, second] = operands;
    switch (node.kind) {
      case 'Paren':
        return 'passes on';
      case 'Unary':
        return (
          (node.operator === '-' || node.operator === '+' || (node.operator === '^' && this.isInteger)) && 'passes on'
        );
      case 'Binary':
        if (isShift(node.operator) && fact === second) return this.canCount();
        if (!this.suitsOperation(node.operator, fact === first ? second : first)) return false;
        return isComparison(node.operator) || 'passes on';
      case 'Index':
      case 'SliceExpr':
        return fact !== first && this.isInteger && ['slice', 'array', 'basic'].includes(coreType(first.type).kind);
      case 'Call':
        return !node.spread && this.suitsCallee(first, operands.indexOf(fact) - 1);
      default:
        return false;
    }
  }

  private suitsCallee(callee: Fact, index: number): boolean {
    if (callee.mode === 'builtin') return ['print', 'println', 'panic'].includes(callee.entity?.name ?? '');
    if (callee.mode === 'type') {
      const basic = basicOf(callee.type);
      if (!basic) return isAny(callee.type);
      return isNumericType(basic) && (basic.category === 'complex') === (this.type.category === 'complex');
    }
    const signature = underlying(callee.type);
    if (signature.kind !== 'function') return false;
    const { parameters, variadic } = signature;
    const type = parameters.at(Math.min(index, parameters.length - 1))?.type;
    return isAny(variadic && index >= parameters.length - 1 && type?.kind === 'slice' ? type.element : type);
  }

  private inStatement(expr: Expr, holder: Node, facts: FileFacts): boolean {
    switch (holder.kind) {
      case 'IncDec':
        return true;
      case 'OpAssignment':
        if (expr === holder.left) return this.suitsOperation(holder.operator, facts.factOf(holder.right));
        return isShift(holder.operator) ? this.canCount() : this.takesNewType(facts.factOf(holder.left));
      case 'Assignment':
        return holder.left.length === holder.right.length && this.inAssignment(expr, holder, facts);
      case 'VarSpec':
        if (holder.type) return isAny(facts.factOf(holder.type)?.type);
        return this.suitsName(holder.names[holder.values.indexOf(expr)], facts);
      case 'ConstSpec': {
        const rows = facts.at(expr.start)?.constants.filter(({ constant }) => constant.row?.expression === expr) ?? [];
        const constants = rows.map(({ constant }) => constant);
        return !holder.type && this.suitsUsesOf(constants, facts);
      }
      default:
        return false;
    }
  }

  private inAssignment(expr: Expr, { left, right }: Assignment, facts: FileFacts): boolean {
    if (left.includes(expr)) return this.takesNewType(facts.factOf(right[left.indexOf(expr)]));
    const destination = left[right.indexOf(expr)];
    if (destination.kind === 'Name' && this.suitsName(destination, facts)) return true;
    const fact = facts.factOf(destination);
    return isAny(fact?.type) || this.isChanging(fact?.entity);
  }

  /** Whether a name is `_`, or declares a variable whose uses all suit. */
  private suitsName(name: Name | undefined, facts: FileFacts): boolean {
    const variable = name && facts.definitionOf(name);
    const isNew = variable?.kind === 'variable' && variable.origin.name === name;
    return name?.name === '_' || (isNew && this.suitsUsesOf([variable], facts));
  }

  private suitsOperation(operator: BinaryOperator, other: Fact | undefined): boolean {
    if (isShift(operator)) return this.isInteger;
    const isDefined = this.isInteger || isComparison(operator) || isArithmetic(operator);
    return isDefined && this.takesNewType(other);
  }

  /** An untyped operand takes any type, and one that is computed from a changing name gets the new one. */
  private takesNewType(operand: Fact | undefined): boolean {
    if (!operand) return false;
    if (isUntyped(operand.type)) return operand.mode === 'constant' || (this.isInteger && operand.mode === 'value');
    const pending = [operand];
    for (let fact; (fact = pending.pop());) {
      const { node, operands } = fact;
      if (this.isChanging(fact.entity)) return true;
      if (node.kind === 'Paren' || node.kind === 'Unary' || node.kind === 'Binary') pending.push(operands[0]);
      if (node.kind === 'Binary' && !isShift(node.operator)) pending.push(operands[1]);
    }
    return false;
  }

  private canCount(): boolean {
    return this.isInteger && (this.type.unsigned || languageHas(this.analysis, 'signed shift counts'));
  }

  private isChanging(entity: Entity | undefined): boolean {
    const origin = entity?.kind === 'variable' || entity?.kind === 'constant' ? entity.origin : undefined;
    return origin !== undefined && this.changing.has(origin.name);
  }
}

function isAny(type: Type | undefined): boolean {
  const base = type && underlying(type);
  return base?.kind === 'interface' && base.methods.length === 0 && base.unions.length === 0;
}
