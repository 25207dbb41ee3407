/** What can be read off a declaration before it is run: where its variables are written, and who else can reach them. */
import { derived } from '../derived';
import type { Variable } from '../../check/entities';
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Expr, For, ForRange, FuncLit, Name, Node, Span } from '../../syntax/ast';
import { isComparison, MIRRORED } from '../../syntax/operators';
import { contains } from '../../syntax/spans';
import { unparen, walk } from '../../syntax/walk';
import { findMember } from '../../types/selection';
import { coreType } from '../../types/type-sets';
import type { Home } from '../../types/types';
import { mayWriteMemory } from '../calls/callees';

/** A variable is compared with a constant, as `i` is in `i < 256`. */
export interface Threshold {
  readonly at: Span;
  /** The first value that ends a count upwards, and the first that ends one downwards. */
  readonly above: bigint;
  readonly below: bigint;
}

interface Write {
  readonly at: Span;
  /** It is `++`, `+=` or the like, so the variable drifts in a loop. */
  readonly isUpdate: boolean;
}

export class Survey {
  /** It has a syntax error, or a statement that is only half typed. */
  isDamaged = false;
  /** It has a `defer` or a `go`, so its body does not tell all that a call of it does. */
  defers = false;
  defersClosure = false;
  /** The labels that a `goto` further down jumps to. */
  readonly loopingLabels = new Set<string>();
  readonly changedByClosures = new Set<Variable>();
  private readonly outermost = new Map<Node, Fact>();
  private readonly declared = new Map<Name, Variable>();
  private readonly addressed = new Set<Variable>();
  private readonly writes = new Map<Variable, Write[]>();
  private readonly comparisons = new Map<Variable, Threshold[]>();
  private readonly loops: (For | ForRange)[] = [];
  /** Calls and receives, by where they start. */
  private readonly effects: Span[] = [];

  constructor(
    { declaration, expressions, definitions }: DeclarationFacts,
    private readonly home: Home,
  ) {
    for (const entity of definitions) if (entity.kind === 'variable') this.declared.set(entity.origin.name, entity);
    const closures: FuncLit[] = [];
    for (const fact of expressions) {
      if (!fact.parent) this.outermost.set(fact.node, fact);
      if (fact.node.kind === 'FuncLit') closures.push(fact.node);
      else if (fact.node.kind === 'Bad') this.isDamaged = true;
      else if (!fact.value) this.noteExpression(fact);
    }
    this.effects.sort((a, b) => a.start - b.start);
    if (declaration.kind === 'FuncDecl' && declaration.body) {
      this.isDamaged ||= declaration.body.damaged;
      this.noteStatements(declaration.body, undefined);
    }
    for (const closure of closures) this.noteStatements(closure.body, closure);
  }

  /** The fact of an expression that is no operand of another. */
  factOf(node: Expr | undefined): Fact | undefined {
    return node && this.outermost.get(node);
  }

  variableDeclaredBy(node: Expr): Variable | undefined {
    return node.kind === 'Name' ? this.declared.get(node) : undefined;
  }

  /** Whether only the statements of its own function can change a local variable. */
  isPrivate(variable: Variable): boolean {
    return !this.addressed.has(variable) && !this.changedByClosures.has(variable);
  }

  /** Whether a variable keeps, from the moment at which a closure is made, the value that it has then. */
  isSettledAt(variable: Variable, closure: FuncLit, ignoresLoops: boolean): boolean {
    const comesAgain = (write: Span): boolean =>
      this.loopingLabels.size > 0 ||
      this.loops.some(
        (loop) => contains(loop, write) && contains(loop, closure) && !contains(loop.body, variable.origin.name),
      );
    const writes = this.writes.get(variable) ?? [];
    return (
      this.isPrivate(variable) &&
      writes.every(({ at }) => (at.end <= closure.start && !comesAgain(at)) || (ignoresLoops && comesAgain(at)))
    );
  }

  isWrittenIn(variable: Variable, span: Span): boolean {
    return this.writes.get(variable)?.some(({ at }) => at.end > span.start && at.start < span.end) ?? false;
  }

  /** Whether the code in a span may change a variable, or let other code do so. */
  isChangedIn(variable: Variable, span: Span): boolean {
    return !this.isPrivate(variable) || this.isWrittenIn(variable, span);
  }

  driftsIn(variable: Variable, loop: Span): boolean {
    return this.writes.get(variable)?.some(({ at, isUpdate }) => isUpdate && contains(loop, at)) ?? false;
  }

  thresholdsIn(variable: Variable, loop: Span): Threshold[] {
    return this.comparisons.get(variable)?.filter(({ at }) => contains(loop, at)) ?? [];
  }

  /** Whether a call or a receive starts between two offsets. */
  hasEffectBetween(start: number, end: number): boolean {
    const { effects } = this;
    let [low, high] = [0, effects.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (effects[middle].start < start) low = middle + 1;
      else high = middle;
    }
    return low < effects.length && effects[low].start < end;
  }

  private noteExpression(fact: Fact): void {
    const { node, operands } = fact;
    switch (node.kind) {
      case 'Call':
        if (mayWriteMemory(fact)) this.effects.push(node);
        return;
      case 'Unary':
        if (node.operator === '<-') this.effects.push(node);
        return node.operator === '&' ? this.noteAddress(operands[0]) : undefined;
      case 'SliceExpr':
        return holdsItsParts(operands[0]) ? this.noteAddress(operands[0]) : undefined;
      case 'Selector':
        return takesAddress(fact, this.home) ? this.noteAddress(operands[0]) : undefined;
      case 'Binary': {
        const side = operands[0].value ? 1 : 0;
        const { entity } = operands[side];
        const limit = operands[1 - side].converted;
        if (!isComparison(node.operator) || entity?.kind !== 'variable' || limit?.kind !== 'integer') return;
        const operator = side === 0 ? node.operator : MIRRORED[node.operator];
        const above = limit.value + (operator === '<=' || operator === '>' ? 1n : 0n);
        const below = limit.value - (operator === '>=' || operator === '<' ? 1n : 0n);
        add(this.comparisons, entity, { at: node, above, below });
      }
    }
  }

  private noteAddress(operand: Fact): void {
    const variable = rootVariable(operand);
    if (variable) this.addressed.add(variable);
  }

  private noteStatements(body: Node, closure: FuncLit | undefined): void {
    const labels = new Set<string>();
    const write = (left: Expr, at: Span, isUpdate = false): void => {
      const fact = this.outermost.get(left);
      const variable = fact ? rootVariable(fact) : this.variableDeclaredBy(left);
      if (!variable) return;
      add(this.writes, variable, { at, isUpdate });
      if (closure && !contains(closure, variable.origin.name)) this.changedByClosures.add(variable);
    };
    walk(body, (node) => {
      if (node.kind === 'Assignment') {
        for (const left of node.left) if (this.outermost.has(left)) write(left, node);
      } else if (node.kind === 'OpAssignment') write(node.left, node, true);
      else if (node.kind === 'IncDec') write(node.operand, node, true);
      else if (node.kind === 'For' || node.kind === 'ForRange') {
        this.loops.push(node);
        // Before Go 1.22 all iterations share the variables that the clause declares.
        if (node.kind === 'ForRange') for (const left of node.variables) write(left, node);
      } else if (node.kind === 'Labeled') labels.add(node.label.name);
      else if (node.kind === 'Branch') {
        if (node.keyword === 'goto' && node.label && labels.has(node.label)) this.loopingLabels.add(node.label);
      } else if (node.kind === 'GoOrDefer') {
        this.defers = true;
        this.defersClosure ||= node.call.kind === 'Call' && node.call.callee.kind === 'FuncLit';
      } else if (node.kind === 'Bad' || (node.kind === 'ExprStatement' && !isCallOrReceive(node.expr))) {
        this.isDamaged = true;
      }
      return !this.outermost.has(node);
    });
  }
}

export const surveyOf = derived((facts: DeclarationFacts, home: Home) => new Survey(facts, home));

export function surveyAt(facts: FileFacts, at: Span): Survey | undefined {
  const declaration = facts.at(at.start);
  return declaration && surveyOf(declaration, facts.package);
}

/** Whether a selector names a method with a pointer receiver, of a value that is no pointer, or may do so. */
export function takesAddress({ node, type, operands: [base] }: Fact, home: Home): boolean {
  if (node.kind !== 'Selector' || !base || (type.kind !== 'function' && type.kind !== 'unknown')) return false;
  const { kind } = coreType(base.type);
  if (kind === 'pointer' || kind === 'interface') return false;
  const member = findMember(base.type, node.member.name, home);
  return !member || (member.kind === 'method' && member.pointerReceiver);
}

/** The variable of which an expression is a part: `a` for `a.b[i]`, unless a pointer or a slice lies on the way. */
export function rootVariable(fact: Fact): Variable | undefined {
  let part = fact;
  while (!part.entity) {
    const { kind } = part.node;
    const [base] = part.operands;
    if (!base || (kind !== 'Paren' && ((kind !== 'Selector' && kind !== 'Index') || !holdsItsParts(base)))) return;
    part = base;
  }
  return part.entity.kind === 'variable' ? part.entity : undefined;
}

function holdsItsParts({ type }: Fact): boolean {
  const { kind } = coreType(type);
  return kind === 'struct' || kind === 'array' || kind === 'unknown';
}

function isCallOrReceive(expr: Expr): boolean {
  const node = unparen(expr);
  return node.kind === 'Call' || (node.kind === 'Unary' && node.operator === '<-');
}

function add<Item>(lists: Map<Variable, Item[]>, variable: Variable, item: Item): void {
  const list = lists.get(variable);
  if (list) list.push(item);
  else lists.set(variable, [item]);
}
