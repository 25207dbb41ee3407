/** Where a value comes from and where it goes, read from the shape of the code. */
import { definitionOf, MAX_STEPS } from '../check/definitions';
import { derived } from '../flow/derived';
import type { Entity, Variable } from '../check/entities';
import type { DeclarationFacts, Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import { withoutParens, withParens } from '../check/operands';
import type { Expr, Node } from '../syntax/ast';
import { forEachChild, unparen, walk } from '../syntax/walk';

const parentsIn = derived(({ declaration }: DeclarationFacts) => {
  const parents = new Map<Node, Node>();
  walk(declaration, (parent) => forEachChild(parent, (child) => parents.set(child, parent)));
  return parents;
});

const mentionsIn = derived(({ expressions }: DeclarationFacts) => {
  const mentions = new Map<Entity, Fact[]>();
  for (const fact of expressions) {
    if (fact.entity?.kind !== 'variable') continue;
    const earlier = mentions.get(fact.entity);
    if (earlier) earlier.push(fact);
    else mentions.set(fact.entity, [fact]);
  }
  return mentions;
});

/** The parent of a node. Parents are indexed once for each declaration, so this is fast in a long function too. */
export function nodeAround(node: Node, facts: FileFacts): Node | undefined {
  const declaration = facts.at(node.start);
  return declaration && parentsIn(declaration).get(node);
}

/** The nearest node of one of these kinds around a node. */
export function enclosing<Kind extends Node['kind']>(
  node: Node,
  facts: FileFacts,
  ...kinds: Kind[]
): Extract<Node, { kind: Kind }> | undefined {
  let outer = nodeAround(node, facts);
  while (outer && !kinds.includes(outer.kind as Kind)) outer = nodeAround(outer, facts);
  return outer as Extract<Node, { kind: Kind }> | undefined;
}

/** The mentions of a local variable, except the name that declares it. */
export function mentionsOf(variable: Variable, facts: FileFacts): readonly Fact[] {
  const declaration = facts.at(variable.origin.name.start);
  return (declaration && mentionsIn(declaration).get(variable)) ?? [];
}

/** The local variable that an expression names or declares. */
export function localNamedBy(expr: Expr | undefined, facts: FileFacts): Variable | undefined {
  const name = expr && unparen(expr);
  const entity = name?.kind === 'Name' ? (facts.definitionOf(name) ?? facts.factOf(name)?.entity) : undefined;
  return entity?.kind === 'variable' && entity.origin.local ? entity : undefined;
}

/** The left side that an expression is assigned to. Of a call's several results, that is the first. */
export function assignedTo(fact: Fact, facts: FileFacts): Expr | undefined {
  const { node, parent } = withParens(fact);
  const statement = parent ? undefined : nodeAround(node, facts);
  if (statement?.kind === 'Assignment') return statement.left[statement.right.indexOf(node)];
  return statement?.kind === 'VarSpec' || statement?.kind === 'ConstSpec'
    ? statement.names[statement.values.indexOf(node)]
    : undefined;
}

/** What an expression stands for, through parentheses and local variables that are never assigned again. */
export function sourceOf(fact: Fact): Fact {
  let source = withoutParens(fact);
  for (let steps = 0; steps < MAX_STEPS && source.entity?.kind === 'variable'; steps++) {
    const definition = source.entity.origin.local ? definitionOf(source) : undefined;
    if (!definition) break;
    source = withoutParens(definition);
  }
  return source;
}

/** The other operand of the binary expression that a use is part of. */
export function otherOperand(use: Fact): Fact | undefined {
  return use.parent?.node.kind === 'Binary' ? use.parent.operands.find((operand) => operand !== use) : undefined;
}

/** An expression's text without spaces and outer parentheses, for telling whether two are written alike. */
export function spellingOf({ node }: Pick<Fact, 'node'>, { file }: FileFacts): string {
  const { start, end } = unparen(node);
  return file.text.slice(start, end).replace(/\s/g, '');
}
