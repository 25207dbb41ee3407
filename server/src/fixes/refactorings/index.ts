import type { Fact } from '../../check/facts';
import type { Span } from '../../syntax/ast';
import type { Analysis } from '../../workspace/analysis';
import type { Fix } from '../fix';
import { finishFixes } from '../finish';
import { useEnumMember, useMathName } from './name-number';
import { pinIota } from './pin-iota';
import { respellNumber } from './respell-number';

/** Each rewrite costs a check, and a selection with more numbers than this is not about any one of them. */
const MAX_NUMBERS = 3;

/** The rewrites that are offered on request. None changes a value or a type. */
export function refactoringsAt(analysis: Analysis, span: Span): Fix[] {
  const numbers = numbersIn(analysis, span);
  return finishFixes(analysis, [
    ...numbers.flatMap((number) => [useEnumMember(number, analysis), useMathName(number, analysis)]),
    pinIota(analysis, span),
    ...numbers.flatMap((number) => respellNumber(number, analysis)),
  ]);
}

function numbersIn({ primary: { facts } }: Analysis, { start, end }: Span): Fact[] {
  const expressions = (facts.at(start) ?? facts.at(Math.max(end - 1, 0)))?.expressions ?? [];
  const numbers = expressions.filter(
    ({ node, value }) =>
      node.kind === 'Literal' &&
      node.start <= end &&
      start <= node.end &&
      value !== undefined &&
      (node.form === 'int' || node.form === 'float'),
  );
  return numbers.length <= MAX_NUMBERS ? numbers : [];
}
