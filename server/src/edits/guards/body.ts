/** The function that a guard goes into, and the ways in which it can end. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { enclosing, nodeAround } from '../../queries/surroundings';
import type { Call, Expr, FuncDecl, FuncLit, Name, Node, Return, Statement } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { lastName, walk } from '../../syntax/walk';
import { findMember } from '../../types/selection';
import type { Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';

export interface Result {
  readonly name: Name | undefined;
  readonly written: Expr;
  readonly type: Type;
}

/** A `return` that ends a branch, and so leaves the function early. */
export interface Exit {
  readonly statement: Return;
  /** The returned expressions. For a bare `return` these are the named results. */
  readonly values: readonly Expr[];
  /** What the branch does before it returns. */
  readonly steps: readonly Statement[];
  readonly condition: Expr | undefined;
}

export class Body {
  /** In source order, with those of nested function literals. */
  readonly nodes: Node[] = [];
  readonly results: readonly Result[];
  /** The exits that report a failure, in source order. */
  readonly failures: readonly Exit[];

  constructor(
    readonly owner: FuncDecl | FuncLit,
    readonly facts: FileFacts,
  ) {
    if (owner.body) walk(owner.body, (node) => void this.nodes.push(node));
    this.results = owner.type.results.flatMap(({ names, type }) =>
      (names.length > 0 ? names : [undefined]).map((name) => ({ name, written: type, type: this.typeOf(type) })),
    );
    this.failures = this.nodes.flatMap((node) => this.exitAt(node) ?? []).filter((exit) => this.isFailure(exit));
  }

  /** How the last result tells a caller of a failure. */
  get signal(): 'error' | 'own error' | 'flag' | undefined {
    const type = this.results.at(-1)?.type;
    if (!type) return undefined;
    if (type.kind === 'named' && type.definition.name === 'error' && !type.definition.home) return 'error';
    return isError(type) ? 'own error' : basicOf(type)?.category === 'boolean' ? 'flag' : undefined;
  }

  get calls(): Call[] {
    return this.nodes.filter((node) => node.kind === 'Call');
  }

  text({ start, end }: Node): string {
    return this.facts.file.text.slice(start, end);
  }

  typeOf(node: Expr): Type {
    return this.facts.factOf(node)?.type ?? { kind: 'unknown' };
  }

  /** The local variables, parameters and results that some code names. */
  localsIn(root: Node): Name[] {
    const declared: Name[] = [];
    walk(root, (node) => {
      const entity = node.kind === 'Name' ? this.facts.factOf(node)?.entity : undefined;
      if (entity?.kind === 'variable' && entity.origin.local) declared.push(entity.origin.name);
    });
    return declared;
  }

  isOwn(node: Node): boolean {
    return enclosing(node, this.facts, 'FuncDecl', 'FuncLit') === this.owner;
  }

  /** Whether a node lies in a branch that leaves before `later` is reached. */
  isOffPathTo(node: Node, later: Node): boolean {
    for (let outer: Node | undefined = node; outer && !contains(outer, later); outer = nodeAround(outer, this.facts)) {
      if ('statements' in outer && leaves(outer.statements.at(-1))) return true;
    }
    return false;
  }

  private exitAt(statement: Node): Exit | undefined {
    if (statement.kind !== 'Return' || !this.isOwn(statement)) return undefined;
    const list = nodeAround(statement, this.facts);
    const branch = list?.kind === 'Block' ? nodeAround(list, this.facts) : list;
    if (!list || !('statements' in list) || (branch?.kind !== 'If' && branch?.kind !== 'CaseClause')) return undefined;
    const values = statement.values.length > 0 ? statement.values : this.results.flatMap(({ name }) => name ?? []);
    if (values.length !== this.results.length) return undefined;
    const condition = branch.kind === 'If' ? branch.condition : undefined;
    return { statement, values, steps: list.statements.slice(0, -1), condition };
  }

  private isFailure({ values, condition }: Exit): boolean {
    const last = values.at(-1);
    if (!last) return true;
    if (!this.signal) return values.every((value) => this.isBlank(value));
    if (this.signal === 'flag') return this.text(last) === 'false';
    // An error in a variable may be nil, unless the branch has tested it.
    const isVariable = last.kind === 'Name' && this.isLocal(last);
    return isVariable
      ? condition !== undefined && this.text(condition).includes(`${last.name} != nil`)
      : !this.isBlank(last);
  }

  private isLocal(name: Name): boolean {
    const entity = this.facts.definitionOf(name) ?? this.facts.factOf(name)?.entity;
    return entity?.kind === 'variable' && entity.origin.local;
  }

  /** Whether a value is one that a function without an error result returns to mean "no answer". */
  private isBlank(value: Expr): boolean {
    if (value.kind === 'CompositeLit') return value.elements.length === 0;
    return ['nil', 'false', '""', '0', '-1'].includes(this.text(value));
  }
}

export function bodyAround({ node }: Fact, facts: FileFacts): Body | undefined {
  const owner = enclosing(node, facts, 'FuncDecl', 'FuncLit');
  return owner && new Body(owner, facts);
}

export function isError(type: Type): boolean {
  const method = findMember(type, 'Error', undefined);
  const signature = method?.kind === 'method' ? underlying(method.type) : undefined;
  return signature?.kind === 'function' && signature.parameters.length === 0 && signature.results.length === 1;
}

/** Whether control never passes from this statement to the next. */
export function leaves(statement: Statement | undefined): boolean {
  if (statement?.kind === 'ExprStatement')
    return /^(panic|Exit|(Fatal|Panic)(f|ln)?)$/.test(lastName(statement.expr) ?? '');
  return statement?.kind === 'Return' || (statement?.kind === 'Branch' && statement.keyword !== 'fallthrough');
}
