/** An enum that starts at 1 only because some other constant stands above it in the block. */
import type { ConstantFact, Fact } from '../../check/facts';
import type { ConstDecl, ConstSpec } from '../../syntax/ast';
import { identical } from '../../types/identity';
import type { Analysis } from '../../workspace/analysis';
import type { Proposal } from '../../edits/fix';
import type { Rule } from '../rule';
import { isIota, usesIota } from '../../queries/iota';
import { operatorOf, partsOf, wholeValue, withParens } from '../../check/operands';
import { indentOf, lineOf } from '../../queries/lines';
import { spansIn } from '../../syntax/spans';

export const iotaOffset: Rule = {
  code: 'iota-offset',
  severity: 'info',
  title: "A block's first iota is not 0.",
  constDecl(declaration, constants, context) {
    if (constants.length < 2) return;
    const position = constants.findIndex(({ initializer }) => usesIota(initializer));
    const first = constants[position];
    const row = first?.constant.row;
    if (!row || row.iota === 0 || first.constant.value === undefined) return;
    const parts = partsOf(first.initializer);
    if (parts.some(isCompensated)) return;

    const used = new Set(parts.map(({ entity }) => entity));
    const above = constants.slice(0, position).filter(({ constant }) => constant.row?.spec !== row.spec);
    // An enum that builds on a row above was written with those rows in mind.
    if (above.some(({ constant }) => used.has(constant))) return;
    const stranger = above.find((other) => !belongsTo(first, other));
    const iota = parts.find(isIota);
    if (!stranger || !iota) return;
    const rows = row.iota === 1 ? `the row of ${stranger.constant.name}` : `the ${row.iota} rows`;
    context.report(iota.node, `iota starts at ${row.iota} here, not 0, because it also counts ${rows} above.`, () => [
      startNewBlock(declaration, row.spec, context.analysis),
    ]);
  },
};

/** `iota - 2` shows that the author has counted the rows. */
function isCompensated(fact: Fact): boolean {
  const operand = withParens(fact);
  return isIota(fact) && operatorOf(operand.parent) === '-' && operand.parent?.operands[0] === operand;
}

function belongsTo({ constant: first }: ConstantFact, { constant: other }: ConstantFact): boolean {
  if (other.name === '_' || other.value === undefined) return true;
  if (first.type.kind === 'named' && identical(first.type, other.type)) return true;
  if (other.value.kind !== 'integer') return false;
  const { value } = other.value;
  const distance = BigInt((first.row?.iota ?? 0) - (other.row?.iota ?? 0));
  // The row above is a member for "none" or "unknown", or the series counts on from its value.
  return value === 0n || value === -1n || value + distance === wholeValue(first);
}

function startNewBlock(declaration: ConstDecl, spec: ConstSpec, { file }: Analysis): Proposal | undefined {
  const previous = declaration.specs[declaration.specs.indexOf(spec) - 1];
  const comments = spansIn(file.comments(), { start: previous.end, end: spec.start });
  // A comment that starts on the row above stays with it, and the rest go with the enum.
  const trailing = comments.filter(({ start }) => lineOf(file, start) === lineOf(file, previous.end));
  const lastLine = lineOf(file, (trailing.at(-1) ?? previous).end);
  const firstLine = lineOf(file, (comments.at(trailing.length) ?? spec).start);
  if (firstLine === lastLine) return undefined;
  const indent = indentOf(file, lineOf(file, declaration.start)) ?? '';
  // The edit starts on the row above, so that the remaining rows are realigned.
  const gap = { start: file.lines.lineEnd(lastLine), end: file.lines.lineStart(firstLine) };
  return {
    title: `Start a new const block at ${spec.names[0].name}, which renumbers its members from iota = 0`,
    write: (draft) => draft.edit(gap, `\n${indent})\n\n${indent}const (\n`),
  };
}
