import type { Fact } from '../check/facts';
import { flowOfDetached } from '../flow/flow';
import { lineNumberOf, placeText } from '../queries/lines';
import type { Expr } from '../syntax/ast';
import { parseExpression } from '../syntax/parse-expression';
import { decimalText, exactDecimal, roundedDecimal } from '../values/decimals';
import { SHORT_DIGITS } from '../values/display';
import { exactText } from '../values/exact-text';
import { quoteString } from '../values/quoting';
import type { Value } from '../values/value';
import type { Analysis, PlatformFacts } from '../workspace/analysis';
import { describe } from './hovers/describe';
import { faultRow } from './hovers/problem-text';
import { runTimeValue } from './hovers/run-time';
import { subjectOf } from './hovers/subject';
import { misfitsOf, spelled, type View } from './hovers/view';
import { code, row, textOfRow, type Hover } from './rows';

/** A form of the value that can be put on the clipboard. */
interface Copy {
  readonly label: string;
  readonly text: string;
}

type Evaluation = { hover: Hover; failed: boolean; copies: Copy[] } | { error: string };

/** What a hover would say of an expression if it stood at `offset`, and had to be of the type `asType`. */
export function evaluateText(analysis: Analysis, expression: string, offset: number, asType?: string): Evaluation {
  const parsed = parseExpression(expression);
  if (parsed.error !== undefined) return { error: parsed.error };
  const type = asType === undefined ? undefined : parseExpression(asType);
  if (type?.error !== undefined) return { error: `in the type: ${type.error}` };

  const { facts } = analysis.primary;
  if (type && facts.evaluate(type.expr, offset).fact.mode !== 'type') return { error: `${asType} is not a known type` };

  const viewOn = (each: PlatformFacts): View => viewOf(each, expression, parsed.expr, offset, type?.expr);
  const view = viewOn(analysis.primary);
  if (type && view.fact?.mode === 'type')
    return { error: `${textOfRow(spelled(view, view.node))} is a type, not a value` };
  const isRefused = asType !== undefined && view.fact?.value && !view.fact.destination && view.problems.length === 0;
  const described = isRefused ? undefined : describe(view, () => analysis.others.map(viewOn));
  // A constant's own rows already describe its first misfit.
  const told = described && misfitsOf(view).at(0);
  const faults = view.problems.filter((problem) => problem !== told).map((problem) => faultRow(view, problem));
  if (isRefused) faults.push(row`✗ ${spelled(view, view.node)} cannot have the type ${code(asType)}`);
  const rows = [...faults, ...(described ?? [])];
  if (rows.length === 0) return { error: whyUnknown(view) };
  const value = view.fact?.converted ?? subjectOf(view)?.value ?? runTimeValue(view);
  const hover = { start: 0, end: expression.length, rows, documentation: [] };
  return { hover, failed: view.problems.length + faults.length > 0, copies: value ? copiesOf(value) : [] };
}

function viewOf({ platform, facts }: PlatformFacts, source: string, node: Expr, offset: number, type?: Expr): View {
  const { fact, problems } = facts.evaluate(node, offset, type);
  const constants = facts.at(offset)?.constants ?? [];
  return {
    platform,
    package: facts.package,
    source,
    node,
    fact,
    entity: fact.entity,
    problems,
    constants,
    flow: () => flowOfDetached(facts, fact, offset),
    constrainedFile: () => undefined,
    placeOf: (spot) => placeText(spot, facts.file),
    lineOf: (other) => lineNumberOf(other, facts),
  };
}

/** Explains why there is no value, naming the innermost operand that has none. */
function whyUnknown(view: View): string {
  const isObstacle = ({ mode, type }: Fact): boolean =>
    mode === 'unknown' || (mode === 'value' && type.kind !== 'function');
  let culprit = view.fact;
  for (let inner = culprit; inner; inner = inner.operands.find(isObstacle)) culprit = inner;
  const text = textOfRow(spelled(view, culprit?.node ?? view.node));
  if (culprit?.mode === 'type') return `${text} is not a numeric type`;
  if (culprit?.mode !== 'unknown') return `${text} is not a constant`;
  if (culprit.node.kind === 'Literal') return `${text} is not a valid literal`;
  if (view.source[culprit.node.start] === '*' && view.source[culprit.node.start - 1] === '*') {
    return 'Go has no ** operator: write 1<<8 for a power of two, or 1e8 for a power of ten';
  }
  const isName = culprit.node.kind === 'Name' || culprit.node.kind === 'Selector';
  return isName && !culprit.entity ? `${text} was not found` : `the value of ${text} is unknown`;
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
