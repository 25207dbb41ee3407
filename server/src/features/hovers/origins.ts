/** How a named constant came by its value. */
import { initializerOf } from '../../check/constants';
import type { Expr } from '../../syntax/ast';
import { walk } from '../../syntax/walk';
import { isBundledPath } from '../../workspace/library/bundled-library';
import { code, row, type Row, sourceCode, textOfRow } from '../rows';
import type { Subject } from './subject';
import { isSameSpelling, valueRow } from './value-text';

/** Empty where the declaration says no more than the value does. */
export function originText(subject: Subject): Row {
  const { constant, value } = subject;
  const constRow = constant?.row;
  const expression = declaredAs(subject);
  if (!constRow?.expression || expression.length === 0) return [];
  const text = textOfRow(expression);
  if (usesIota(constRow.expression) && text === 'iota') return row`${expression} is ${constRow.iota} here`;
  const isImplicit = constRow.source !== constRow.spec;
  const iota = row`${code('iota')} is ${constRow.iota}`;
  // gopls shows an expression that is written on the constant's own line.
  if (subject.besideGopls && !isImplicit) return usesIota(constRow.expression) ? row`${iota} here` : [];
  if (usesIota(constRow.expression)) return row`from ${expression}, where ${iota}`;
  if (isImplicit) return row`from ${expression} on an earlier line`;

  const isPlainString = constRow.expression.kind === 'Literal' && value.kind === 'string';
  // A float literal that was rounded is shown by the row on its rounding.
  const written = (constant && initializerOf(constant)?.value) ?? value;
  return isPlainString || isSameSpelling(text, textOfRow(valueRow(written))) ? [] : row`declared as ${expression}`;
}

/** Empty for the bundled API, whose spelling is a generator's and not the author's. */
export function declaredAs({ constant }: Subject): Row {
  const expression = constant?.row?.expression;
  const file = constant?.origin?.file;
  if (!expression || !file || isBundledPath(file.path)) return [];
  return sourceCode(file.text.slice(expression.start, expression.end));
}

function usesIota(expression: Expr): boolean {
  let found = false;
  walk(expression, (node) => void (found ||= node.kind === 'Name' && node.name === 'iota'));
  return found;
}
