import type { Expr, Node } from './ast';
import type { SourceFile } from './source-file';

type Visit = (child: Node) => void;

/** Visits a tree in source order, without recursion. If `enter` returns false, the node's children are left out. */
export function walk(root: Node, enter: (node: Node) => boolean | void): void {
  const pending = [root];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (enter(node) === false) continue;
    let first = pending.length;
    forEachChild(node, push);
    for (let last = pending.length - 1; first < last; first++, last--) {
      const child = pending[first];
      pending[first] = pending[last];
      pending[last] = child;
    }
  }
}

/** The nodes that hold the character at an offset, outermost first. */
export function pathAt(file: SourceFile, offset: number): Node[] {
  const holdsOffset = (node: Node): boolean => node.start <= offset && offset < node.end;
  const path: Node[] = [];
  const extend = (node: Node): void => {
    if (holdsOffset(node)) path.push(node);
  };
  const outermost = file.declarations.find(holdsOffset) ?? file.imports.find(holdsOffset);
  if (outermost) path.push(outermost);
  for (const node of path) {
    if (node.kind === 'FuncBody') file.blockOf(node);
    forEachChild(node, extend);
  }
  return path;
}

export function unparen(expr: Expr): Expr {
  let inner = expr;
  while (inner.kind === 'Paren') inner = inner.inner;
  return inner;
}

/** Visits a node's children in source order. A `FuncBody` has its block as a child once it is parsed. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'Name':
    case 'Literal':
    case 'Bad':
    case 'Branch':
      return;
    case 'Selector':
      return each(visit, node.base, node.member);
    case 'Call':
      visit(node.callee);
      return all(visit, node.args);
    case 'Binary':
    case 'OpAssignment':
      return each(visit, node.left, node.right);
    case 'Unary':
    case 'IncDec':
      return visit(node.operand);
    case 'Block':
      return all(visit, node.statements);
    case 'Assignment':
      all(visit, node.left);
      return all(visit, node.right);
    case 'ExprStatement':
      return visit(node.expr);
    case 'If':
      return each(visit, node.init, node.condition, node.body, node.otherwise);
    case 'Return':
      return all(visit, node.values);
    case 'FieldGroup':
      all(visit, node.names);
      return each(visit, node.type, node.tag);
    case 'CompositeLit':
      each(visit, node.type);
      return all(visit, node.elements);
    case 'KeyedElement':
      return each(visit, node.key, node.value);
    case 'FuncLit':
      return each(visit, node.type, node.body);
    case 'Paren':
      return visit(node.inner);
    case 'Index':
      visit(node.base);
      return all(visit, node.indices);
    case 'SliceExpr':
      return each(visit, node.base, node.low, node.high, node.max);
    case 'TypeAssertion':
      return each(visit, node.base, node.type);
    case 'ArrayType':
      return each(visit, node.length, node.element);
    case 'SliceType':
    case 'ChannelType':
      return visit(node.element);
    case 'MapType':
      return each(visit, node.key, node.element);
    case 'StructType':
      return all(visit, node.fields);
    case 'FuncType':
      all(visit, node.parameters);
      return all(visit, node.results);
    case 'MethodSpec':
      return each(visit, node.name, node.type);
    case 'InterfaceType': {
      const elements = [...node.methods, ...node.embedded].sort((a, b) => a.start - b.start);
      return all(visit, elements);
    }
    case 'Labeled':
      return each(visit, node.label, node.statement);
    case 'Send':
      return each(visit, node.channel, node.value);
    case 'GoOrDefer':
      return visit(node.call);
    case 'CaseClause':
      all(visit, node.values);
      return all(visit, node.statements);
    case 'CommClause':
      each(visit, node.communication);
      return all(visit, node.statements);
    case 'Switch':
      each(visit, node.init, node.tag);
      return all(visit, node.clauses);
    case 'TypeSwitch':
      each(visit, node.init, node.binding, node.subject);
      return all(visit, node.clauses);
    case 'Select':
      return all(visit, node.clauses);
    case 'For':
      return each(visit, node.init, node.condition, node.post, node.body);
    case 'ForRange':
      all(visit, node.variables);
      return each(visit, node.subject, node.body);
    case 'ImportSpec':
      return each(visit, node.alias);
    case 'ConstDecl':
    case 'VarDecl':
    case 'TypeDecl':
      return all(visit, node.specs);
    case 'ConstSpec':
    case 'VarSpec':
      all(visit, node.names);
      each(visit, node.type);
      return all(visit, node.values);
    case 'TypeSpec':
      visit(node.name);
      all(visit, node.typeParameters);
      return visit(node.type);
    case 'FuncDecl':
      each(visit, node.receiver, node.name);
      all(visit, node.typeParameters);
      return each(visit, node.type, node.body);
    case 'FuncBody':
      return each(visit, node.block);
  }
}

/** Fixed parameters, since a rest parameter would allocate an array for every node. */
function each(visit: Visit, first: Node | undefined, second?: Node, third?: Node, fourth?: Node): void {
  if (first) visit(first);
  if (second) visit(second);
  if (third) visit(third);
  if (fourth) visit(fourth);
}

function all(visit: Visit, nodes: readonly Node[]): void {
  for (const node of nodes) visit(node);
}

/** The `timeout` of `timeout`, `config.timeout`, `*timeout`, `timeout[i]` or `timeout()`. */
export function lastName(expr: Expr | undefined): string | undefined {
  let node = expr && unparen(expr);
  while (node?.kind === 'Unary' || node?.kind === 'Index' || node?.kind === 'Call') {
    node = unparen(node.kind === 'Unary' ? node.operand : node.kind === 'Index' ? node.base : node.callee);
  }
  return node?.kind === 'Name' ? node.name : node?.kind === 'Selector' ? node.member.name : undefined;
}
