/**
 * Whether the code around an expression still compiles if the expression gets another numeric type. The checker
 * reports only errors of constants, so this is reasoned out here, and whatever is not known to be safe is refused.
 */
import type { Constant, Entity, Variable } from '../../../check/entities';
import type { Fact } from '../../../check/facts';
import type { FileFacts } from '../../../check/file-facts';
import { ancestorsOf, wantedType } from '../../../queries/destination';
import { expressionsOf, operatorOf } from '../../../queries/operands';
import { agreedType } from '../../../queries/portability';
import type { Assignment, BinaryOperator, Expr, Name, Node } from '../../../syntax/ast';
import { isArithmetic, isComparison, isShift } from '../../../syntax/operators';
import { walkFile } from '../../../syntax/walk-file';
import { isNumericType, isUntyped } from '../../../types/basic';
import { identical } from '../../../types/identity';
import { coreType } from '../../../types/type-sets';
import type { BasicType, Type } from '../../../types/types';
import { basicOf, underlying } from '../../../types/underlying';
import type { Analysis } from '../../../workspace/analysis';
import { siblingsMentioning } from '../../../edits/uses';
import { languageHas } from '../../../edits/versions';
import { holds } from './misfit';
import type { RelyingStep } from './reliance';

/** A change that reaches more uses than this is no quick fix, and following it would make the editor wait. */
const MAX_USES = 500;

export class Retyping {
  /** The operations that would be done in the new type, as far as the uses were followed. */
  readonly steps: RelyingStep[] = [];
  /** The declaring names of the variables and constants that get the new type. */
  private readonly changing = new Set<Name>();
  /** Tests for the other expressions that do: a field, or an element of a table. */
  private readonly places: ((fact: Fact) => boolean)[] = [];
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

  /** Gives the new type to every expression in `users` that passes the test. */
  suitsPlaces(isPlace: (fact: Fact) => boolean, users: readonly FileFacts[]): boolean {
    this.places.push(isPlace);
    return users.every((facts) =>
      expressionsOf(facts).every((fact) => !isPlace(fact) || this.suitsExpression(fact, facts)),
    );
  }

  suitsExpression(start: Fact, facts: FileFacts): boolean {
    if (--this.usesLeft < 0) return false;
    let fact = start;
    for (; fact.parent; fact = fact.parent) {
      if (!isShift(operatorOf(fact.parent)) || fact.parent.operands[0] === fact)
        this.steps.push({ step: fact.parent, facts });
      const verdict = this.inParent(fact, fact.parent, facts);
      if (verdict !== 'passes on') return verdict;
    }
    const holder = ancestorsOf(fact.node, facts).at(0);
    return (
      isAny(fact.destination?.boxedIn) ||
      this.isWanted(fact, facts) ||
      (holder !== undefined && this.inStatement(fact.node, holder, facts))
    );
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
  private inParent(fact: Fact, { node, operands }: Fact, facts: FileFacts): boolean | 'passes on' {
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
        return this.suitsCallee(first) || this.isWanted(fact, facts);
      default:
        return false;
    }
  }

  /** Whether it is a builtin or a conversion that takes a number of any type. */
  private suitsCallee(callee: Fact): boolean {
    if (callee.mode === 'builtin') return ['print', 'println', 'panic'].includes(callee.entity?.name ?? '');
    const basic = callee.mode === 'type' ? basicOf(callee.type) : undefined;
    if (!basic) return false;
    return isNumericType(basic) && (basic.category === 'complex') === (this.type.category === 'complex');
  }

  /** Whether the place of an expression asks for `any`, or for the new type. */
  private isWanted(fact: Fact, facts: FileFacts): boolean {
    const wanted = wantedType(fact, facts);
    return isAny(wanted) || (this.isNewType(wanted) && this.isNewType(agreedType(this.analysis, fact, wantedType)));
  }

  private isNewType(type: Type | undefined): boolean {
    return type !== undefined && identical(type, this.type);
  }

  private inStatement(expr: Expr, holder: Node, facts: FileFacts): boolean {
    if (holder.kind === 'IncDec' || holder.kind === 'OpAssignment') this.steps.push({ step: holder, facts });
    switch (holder.kind) {
      case 'IncDec':
        return true;
      case 'OpAssignment':
        if (expr === holder.left) return this.suitsOperation(holder.operator, facts.factOf(holder.right));
        return isShift(holder.operator) ? this.canCount() : this.takesNewType(facts.factOf(holder.left));
      case 'Assignment':
        return holder.left.length === holder.right.length && this.inAssignment(expr, holder, facts);
      case 'VarSpec':
        return !holder.type && this.suitsName(holder.names[holder.values.indexOf(expr)], facts);
      case 'ForRange':
        return (
          expr === holder.subject && this.isInteger && holder.variables.every((name) => this.suitsName(name, facts))
        );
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
    if (this.suitsName(destination, facts)) return true;
    const fact = facts.factOf(destination);
    return fact !== undefined && this.getsNewType(fact);
  }

  /** Whether a name is `_`, or declares a variable whose uses all suit. */
  suitsName(name: Expr | undefined, facts: FileFacts): boolean {
    if (name?.kind !== 'Name') return false;
    const variable = facts.definitionOf(name);
    const isNew = variable?.kind === 'variable' && variable.origin.name === name;
    return name.name === '_' || (isNew && this.suitsUsesOf([variable], facts));
  }

  private suitsOperation(operator: BinaryOperator, other: Fact | undefined): boolean {
    if (isShift(operator)) return this.isInteger;
    const isDefined = this.isInteger || isComparison(operator) || isArithmetic(operator);
    return isDefined && this.takesNewType(other);
  }

  /** An untyped operand takes any type that holds it, and one that is computed from a changing name gets the new one. */
  takesNewType(operand: Fact | undefined): boolean {
    if (!operand) return false;
    if (this.isNewType(operand.type)) return this.isNewType(agreedType(this.analysis, operand));
    if (isUntyped(operand.type)) {
      const { value, mode } = operand;
      return value ? holds(this.type, value, this.analysis.primary.facts) : this.isInteger && mode === 'value';
    }
    const pending = [operand];
    for (let fact; (fact = pending.pop());) {
      const { node, operands } = fact;
      if (this.getsNewType(fact)) return true;
      if (node.kind === 'Paren' || node.kind === 'Unary' || node.kind === 'Binary') pending.push(operands[0]);
      if (node.kind === 'Binary' && !isShift(node.operator)) pending.push(operands[1]);
    }
    return false;
  }

  private canCount(): boolean {
    return this.isInteger && (this.type.unsigned || languageHas(this.analysis, 'signed shift counts'));
  }

  private getsNewType(fact: Fact): boolean {
    return this.isChanging(fact.entity) || this.places.some((isPlace) => isPlace(fact));
  }

  private isChanging(entity: Entity | undefined): boolean {
    const origin = entity?.kind === 'variable' || entity?.kind === 'constant' ? entity.origin : undefined;
    return origin !== undefined && this.changing.has(origin.name);
  }
}

export function isAny(type: Type | undefined): boolean {
  const base = type && underlying(type);
  return base?.kind === 'interface' && base.methods.length === 0 && base.unions.length === 0;
}
