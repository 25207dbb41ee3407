import type { CaseClause, Expr, FuncDecl, Node, Statement, Switch } from '../syntax/ast';
import { unparen, walk } from '../syntax/walk';
import { compare } from '../values/arithmetic';
import { TRUE } from '../values/value';
import type { Fact } from './facts';

/** `true` or `false` where constants decide a condition, and `maybe` where something unknown might. */
type Outcome = boolean | 'run-time' | 'maybe';

/** Tells the code that the compiler surely generates from what it may drop unseen. */
export class Liveness {
  private readonly facts: Map<Node, Fact>;

  constructor(expressions: readonly Fact[]) {
    this.facts = new Map(expressions.map((fact) => [fact.node, fact]));
  }

  /** `path` leads from a top-level declaration down to a node. */
  isCompiled(path: readonly Node[]): boolean {
    return path.every((node, depth) => this.keeps(node, path.at(depth + 1), depth));
  }

  private keeps(node: Node, child: Node | undefined, depth: number): boolean {
    switch (node.kind) {
      case 'FuncDecl':
        return node.name.name !== '_' && !isGeneric(node);
      case 'TypeSpec':
        return node.name.name !== '_' && node.typeParameters.length === 0;
      case 'ConstDecl':
        return false;
      case 'VarSpec':
        return depth === 1 || node.values.length > 0 || node.names.some(({ name }) => name !== '_');
      case 'Call':
        // The operand of a constant `len` or `unsafe.Sizeof` is folded away.
        return this.facts.get(node)?.mode === 'value';
      case 'Block':
      case 'CaseClause':
      case 'CommClause': {
        const position = node.statements.indexOf(child as Statement);
        return !node.statements.some((statement, index) => index < position && this.mayEnd(statement));
      }
      case 'If':
        if (child === node.body) return this.canBe(true, node.condition);
        return child !== node.otherwise || this.canBe(false, node.condition);
      case 'For':
        return child === node.init || !node.condition || this.canBe(true, node.condition);
      case 'Switch':
        return child?.kind !== 'CaseClause' || this.canRun(node, child);
      default:
        return true;
    }
  }

  private canBe(wanted: boolean, condition: Expr): boolean {
    const outcome = this.outcomeOf(condition);
    return outcome === wanted || outcome === 'run-time';
  }

  /** Any constant inside `&&` or `||` may decide the whole. */
  private outcomeOf(condition: Expr): Outcome {
    const whole = this.facts.get(condition)?.value;
    if (whole?.kind === 'boolean') return whole.value;
    let outcome: Outcome = 'run-time';
    walk(condition, (node) => {
      if (this.facts.get(node)?.mode !== 'value') outcome = 'maybe';
      const isLogical =
        node.kind === 'Binary' ? node.operator === '&&' || node.operator === '||' : node.kind === 'Unary';
      return isLogical || node.kind === 'Paren';
    });
    return outcome;
  }

  /** With a constant tag, the compiler keeps only the clause that constant cases select. */
  private canRun({ tag, clauses }: Switch, clause: CaseClause): boolean {
    const tagFact = tag && this.facts.get(tag);
    if (tagFact?.mode === 'value') return true;
    const wanted = tag ? tagFact?.value : TRUE;
    for (const candidate of clauses) {
      for (const expr of candidate.values) {
        const fact = this.facts.get(expr);
        if (fact?.mode === 'value') return true;
        if (!wanted || !fact?.value) return false;
        if (compare('==', wanted, fact.value)) return candidate === clause;
      }
    }
    return clause.values.length === 0;
  }

  /** Whether the compiler might see that control never passes this statement. */
  private mayEnd(statement: Statement | undefined): boolean {
    let last = statement;
    // A chain of `else if` is followed by a loop, since it can be of any length.
    while (last?.kind === 'If') {
      const outcome = this.outcomeOf(last.condition);
      if (outcome !== false && outcome !== 'run-time' && this.mayEnd(last.body)) return true;
      if (outcome === true || (outcome === 'run-time' && !this.mayEnd(last.body))) return false;
      last = last.otherwise;
    }
    switch (last?.kind) {
      case 'Return':
      case 'Branch':
        return true;
      case 'ExprStatement': {
        const call = unparen(last.expr);
        return call.kind === 'Call' && this.facts.get(unparen(call.callee))?.entity?.name === 'panic';
      }
      case 'Block':
        return last.statements.some((inner) => this.mayEnd(inner));
      case 'Labeled':
        return this.mayEnd(last.statement);
      default:
        return false;
    }
  }
}

function isGeneric({ typeParameters, receiver }: FuncDecl): boolean {
  let hasTypeArguments = false;
  if (receiver) walk(receiver, (node) => void (hasTypeArguments ||= node.kind === 'Index'));
  return typeParameters.length > 0 || hasTypeArguments;
}
