/** What `list` says of one file. */
import type { DeclarationFacts, Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Span } from '../syntax/ast';
import { isUntyped } from '../types/basic';
import { UNKNOWN, type Type } from '../types/types';
import type { Value } from '../values/value';

export interface ConstantRow {
  readonly kind: 'declaration' | 'expression';
  /** The declared name, or the whole expression. */
  readonly at: Span;
  readonly type: Type;
  readonly value: Value | undefined;
}

/** In source order. */
export function constantRowsOf(facts: FileFacts, withExpressions: boolean): ConstantRow[] {
  return facts.declarations().flatMap((declaration) => {
    const rows = declarationRows(declaration);
    if (!withExpressions || declaration.declaration.kind === 'ConstDecl') return rows;
    return rows.concat(outermostConstants(declaration).map(expressionRow)).sort((a, b) => a.at.start - b.at.start);
  });
}

function declarationRows({ constants }: DeclarationFacts): ConstantRow[] {
  return constants.flatMap(({ constant: { name, origin, type, value } }) =>
    origin && name !== '_' ? [{ kind: 'declaration', at: origin.name, type, value } as const] : [],
  );
}

/**
 * The outermost constant expressions. They are found by position, since `parent` links end at a literal: the 1 of
 * `len([1]int{})` has none.
 */
function outermostConstants({ expressions, constants }: DeclarationFacts): Fact[] {
  const spans: { span: Span; fact?: Fact }[] = [];
  for (const { constant } of constants) if (constant.row) spans.push({ span: constant.row.declaration });
  for (const fact of expressions) if (fact.mode === 'constant') spans.push({ span: fact.node, fact });
  spans.sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);

  const outermost: Fact[] = [];
  let covered = 0;
  for (const { span, fact } of spans) {
    if (span.start < covered) continue;
    covered = span.end;
    if (fact && !mayBeInsideConstant(fact)) outermost.push(fact);
  }
  return outermost;
}

/** In `1 + missing.Name` the outermost constant is either the 1 or the sum. */
function mayBeInsideConstant({ parent }: Fact): boolean {
  return parent?.mode === 'unknown' && parent.node.kind !== 'Call' && parent.node.kind !== 'Index';
}

/** An expression that is still untyped has an unknown context, since every context gives a type. */
function expressionRow({ node, destination, type, converted, value }: Fact): ConstantRow {
  return {
    kind: 'expression',
    at: node,
    type: destination?.type ?? (isUntyped(type) ? UNKNOWN : type),
    value: converted ?? value,
  };
}
