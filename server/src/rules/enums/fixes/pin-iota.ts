/** Gives each row of an `iota` block its value, so that adding or moving a row cannot change stored data. */
import type { ConstantFact } from '../../../check/facts';
import type { ConstDecl, ConstSpec, Span } from '../../../syntax/ast';
import { contains } from '../../../syntax/spans';
import { pathAt } from '../../../syntax/walk';
import { isUntyped, UNTYPED } from '../../../types/basic';
import type { Analysis } from '../../../workspace/analysis';
import type { Proposal } from '../../../edits/fix';
import type { Draft } from '../../../edits/draft';
import { byRow, constantsIn, usesIota } from '../../../queries/iota';
import { mayDependOnTarget } from '../../../queries/portability';
import type { Type } from '../../../types/types';
import { decimalText, exactDecimal } from '../../../values/decimals';
import { quoteRune, quoteString } from '../../../values/quoting';
import type { FloatValue, Value } from '../../../values/value';
import { integerLiteral } from '../../../edits/versions';

/** A block that holds one of the `renumbered` rows is not pinned, since that would freeze its new values. */
export function pinIota(analysis: Analysis, { start, end }: Span, renumbered: readonly Span[]): Proposal | undefined {
  const { file } = analysis;
  const declaration = [start, end - 1]
    .map((offset) => pathAt(file, offset).findLast((node) => node.kind === 'ConstDecl'))
    .find((found) => found !== undefined);
  if (!declaration || renumbered.some((row) => contains(declaration, row))) return undefined;
  if (!constantsIn(declaration, analysis.primary.facts).some(isCounted)) return undefined;
  return {
    title: 'Pin this iota block to explicit values',
    keepsMeaning: true,
    write: (draft) => pinRows(draft, declaration, (fact) => fact),
  };
}

/** `valueFrom` gives the constant whose value a member is to get. */
export function pinRows(draft: Draft, declaration: ConstDecl, valueFrom: (fact: ConstantFact) => ConstantFact): void {
  const { primary } = draft.analysis;
  // A row without a value repeats the row above, so it needs pinning even if it has no `iota`.
  const rows = [...byRow(constantsIn(declaration, primary.facts))].filter(
    ([spec, members]) => spec.values.length === 0 || members.some(isCounted),
  );
  for (const [spec, members] of rows) pinRow(draft, spec, members, members.map(valueFrom));
}

function isCounted({ initializer }: ConstantFact): boolean {
  return usesIota(initializer);
}

function pinRow(
  draft: Draft,
  spec: ConstSpec,
  members: readonly ConstantFact[],
  sources: readonly ConstantFact[],
): void {
  const [{ constant: first }] = members;
  const written = first.row?.source.type;
  // The names of one row can have different types, and then each needs a conversion.
  const hasOneType = written !== undefined || (members.length === 1 && !isUntyped(first.type));
  const values = members.map(({ constant: { type } }, index) => {
    const {
      constant: { value },
      initializer,
    } = sources[index];
    // The expression's own value is shorter than the one that a float type rounds it to.
    const exact = value?.kind === 'float' ? initializer?.value : value;
    const code = exact && valueCode(exact, type, draft.analysis);
    if (!code || !initializer || mayDependOnTarget(initializer, draft.analysis.file)) draft.abandon();
    return hasOneType || isUntyped(type) ? code : `${draft.type(type, spec)}(${code})`;
  });
  const type = written ? ` ${draft.text(written)}` : hasOneType ? ` ${draft.type(first.type, spec)}` : '';
  if (spec.values.length === 0) return draft.insert(spec.end, `${type} = ${values.join(', ')}`);
  if (!written && type) draft.insert(spec.names[0].end, type);
  spec.values.forEach((node, index) => draft.edit(node, values[index] ?? draft.text(node)));
}

/** Go code with exactly this value and, for an untyped `type`, that kind. Undefined where there is none. */
function valueCode(value: Value, type: Type, analysis: Analysis): string | undefined {
  switch (value.kind) {
    case 'integer':
      if (type === UNTYPED.rune) return quoteRune(value.value);
      return integerLiteral(value.value, analysis) + (type === UNTYPED.float ? '.0' : '');
    case 'float':
      return floatCode(value);
    case 'complex': {
      const [real, imaginary] = [value.real, value.imaginary].map(floatCode);
      return real && imaginary && `${real} + ${imaginary}*1i`;
    }
    case 'string':
      return quoteString(value);
    case 'boolean':
      return String(value.value);
  }
}

function floatCode(value: FloatValue): string | undefined {
  const decimal = exactDecimal(value);
  if (!decimal) return value.rounded ? undefined : `${value.numerator}.0 / ${value.denominator}`;
  const text = decimalText(decimal).replaceAll('_', '');
  return /[.e]/.test(text) ? text : `${text}.0`;
}
