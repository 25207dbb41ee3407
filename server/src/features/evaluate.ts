import type { Expr } from '../syntax/ast';
import { parseExpression } from '../syntax/parse-expression';
import { decimalText, exactDecimal, roundedDecimal } from '../values/decimals';
import { SHORT_DIGITS } from '../values/display';
import { exactText } from '../values/exact-text';
import { quoteString } from '../values/quoting';
import type { Value } from '../values/value';
import type { Analysis, PlatformFacts } from '../workspace/analysis';
import { describe } from './hovers/describe';
import { subjectOf } from './hovers/subject';
import type { View } from './hovers/view';
import { type Hover, row } from './rows';

/** A form of the value that can be put on the clipboard. */
export interface Copy {
  readonly label: string;
  readonly text: string;
}

export type Evaluation = { hover: Hover; failed: boolean; copies: Copy[] } | { error: string };

/** What a hover would say of an expression if it stood at `offset`, and had to be of the type `asType`. */
export function evaluate(analysis: Analysis, expression: string, offset: number, asType?: string): Evaluation {
  const parsed = parseExpression(expression);
  if (parsed.error !== undefined) return { error: parsed.error };
  const type = asType === undefined ? undefined : parseExpression(asType);
  if (type?.error !== undefined) return { error: `in the type: ${type.error}` };

  const viewOn = (each: PlatformFacts): View => viewOf(each, expression, parsed.expr, offset, type?.expr);
  const view = viewOn(analysis.primary);
  const rows = describe(view, () => analysis.others.map(viewOn)) ?? view.problems.map(({ code }) => row`✗ ${code}`);
  if (rows.length === 0) return { error: `${expression} is not a constant, or its value is unknown` };
  const value = subjectOf(view)?.value;
  const hover = { start: 0, end: expression.length, rows, documentation: [] };
  return { hover, failed: view.problems.length > 0, copies: value ? copiesOf(value) : [] };
}

function viewOf({ platform, facts }: PlatformFacts, source: string, node: Expr, offset: number, type?: Expr): View {
  const { fact, problems } = facts.evaluate(node, offset, type);
  return { platform, package: facts.package, source, node, fact, entity: fact.entity, problems };
}

/** Without digit separators, so that they suit other programs too. */
function copiesOf(value: Value): Copy[] {
  switch (value.kind) {
    case 'integer': {
      const [sign, size] = value.value < 0n ? ['-', -value.value] : ['', value.value];
      return [
        { label: 'decimal', text: `${sign}${size}` },
        { label: 'hex', text: `${sign}0x${size.toString(16).toUpperCase()}` },
        { label: 'binary', text: `${sign}0b${size.toString(2)}` },
      ];
    }
    case 'float': {
      const exact = exactDecimal(value);
      const text = decimalText(exact ?? roundedDecimal(value, SHORT_DIGITS)).replaceAll('_', '');
      if (exact) return [{ label: 'decimal', text }];
      const rounded = { label: 'decimal, rounded', text };
      // The point keeps Go from dividing integers.
      return value.rounded
        ? [rounded]
        : [{ label: 'fraction', text: `${value.numerator}.0/${value.denominator}` }, rounded];
    }
    case 'complex':
      return [
        { label: 'value', text: `complex(${copiesOf(value.real)[0].text}, ${copiesOf(value.imaginary)[0].text})` },
      ];
    case 'string':
      return [
        { label: 'Go literal', text: quoteString(value) },
        { label: 'text', text: exactText(value) },
      ];
    case 'boolean':
      return [{ label: 'value', text: exactText(value) }];
  }
}
