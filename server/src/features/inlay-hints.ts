import type { ConstantFact } from '../check/facts';
import { isDuration } from '../flow/run/units';
import type { ConstSpec, Expr, Span } from '../syntax/ast';
import { isBitwise } from '../syntax/operators';
import { unparen } from '../syntax/walk';
import { bitLength } from '../values/bits';
import { decimalText, exactDecimal, roundedDecimal } from '../values/decimals';
import { displayBinary, displayHex, displayInteger, displayOctal, displayValue } from '../values/display';
import { durationText } from '../values/duration';
import { quoteRune, quoteString } from '../values/quoting';
import type { FloatValue } from '../values/value';
import type { Analysis } from '../workspace/analysis';
import { fileModeText } from './hovers/meanings';
import { isCharacter, isFileMode } from './hovers/special-types';
import { byteSizeText, floatSizeText, topOperator } from './hovers/spellings';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

/** After `=`, a hint would read as part of the declaration. */
const ARROW = '→';
/** A hint shares its line with code, and VS Code cuts a line's hints at 43 characters. */
const MAX_LABEL_LENGTH = 40;
const MAX_STRING_BYTES = 32;
const MAX_FLOAT_DIGITS = 12;
const MAX_BINARY_BITS = 8;

/** The value of each constant declaration that is not a plain literal, at the end of its row. */
export function inlayHintsIn(analysis: Analysis, span: Span): InlayHint[] {
  const { file, primary } = analysis;
  const rows = new Map<ConstSpec, ConstantFact[]>();
  for (const declaration of file.declarations) {
    if (declaration.end < span.start || declaration.start > span.end) continue;
    // Most functions declare no constant, and need not be checked for this.
    if (!file.text.slice(declaration.start, declaration.end).includes('const')) continue;
    for (const each of primary.facts.of(declaration).constants) {
      const spec = each.constant.row?.spec;
      if (!spec || spec.end < span.start || spec.end > span.end) continue;
      if (!rows.get(spec)?.push(each)) rows.set(spec, [each]);
    }
  }
  return [...rows]
    .filter(([, constants]) => constants.some(needsHint))
    .map(([spec, constants]) => ({
      offset: spec.end,
      label: `${ARROW} ${constants.map(hintText).join(', ')}`,
    }));
}

function needsHint({ constant: { name, row, value } }: ConstantFact): boolean {
  if (name === '_' || !value || !row?.expression) return false;
  return row.source !== row.spec || !isPlainLiteral(row.expression);
}

function isPlainLiteral(expr: Expr): boolean {
  if (expr.kind === 'Name') return expr.name === 'true' || expr.name === 'false';
  const isSigned = expr.kind === 'Unary' && (expr.operator === '-' || expr.operator === '+');
  return (isSigned ? expr.operand : expr).kind === 'Literal';
}

function hintText({ constant: { value, type }, initializer }: ConstantFact): string {
  if (!value) return '?';
  if (value.kind === 'string') return quoteString(value, MAX_STRING_BYTES);
  if (value.kind === 'float') return withGloss(floatText(value), floatSizeText(value, initializer));
  if (value.kind !== 'integer') return displayValue(value);
  const n = value.value;
  if (isDuration(type)) return durationText(n);
  if (isFileMode(type)) return `${displayOctal(n)} (${fileModeText(n)})`;

  const operator = topOperator(initializer);
  // A `byte` that is computed from a rune is a character too.
  const isText = isCharacter(type) || (initializer && isCharacter(initializer.type));
  const gloss = isText ? quoteRune(n) : integerGloss(n, operator, initializer?.node);
  return withGloss(displayInteger(n), gloss);
}

function withGloss(number: string, gloss: string | undefined): string {
  const both = `${number} (${gloss})`;
  return gloss && `${ARROW} ${both}`.length <= MAX_LABEL_LENGTH ? both : number;
}

/** A size in its unit, or a pattern of bits as bits. */
function integerGloss(n: bigint, operator: string, node: Expr | undefined): string | undefined {
  const size = operator === '*' || (node && isShiftByUnits(node)) ? byteSizeText(n) : undefined;
  if (size || n <= 0n || !isBitwise(operator)) return size;
  return bitLength(n) <= MAX_BINARY_BITS ? displayBinary(n) : displayHex(n);
}

/** `64 << 20` and `1 << (10 * iota)` scale a size, where `1 << 12` and `1 << iota` number a bit. */
function isShiftByUnits(node: Expr): boolean {
  if (node.kind !== 'Binary' || node.operator !== '<<') return false;
  const count = unparen(node.right);
  return count.kind === 'Literal' ? count.text.endsWith('0') : count.kind === 'Binary' && count.operator === '*';
}

function floatText(value: FloatValue): string {
  const exact = exactDecimal(value);
  if (exact && exact.digits.length <= 2 * MAX_FLOAT_DIGITS) return decimalText(exact);
  const approximate = decimalText(roundedDecimal(value, MAX_FLOAT_DIGITS));
  const fraction = `${value.numerator}/${value.denominator}`;
  return !exact && !value.rounded && fraction.length <= MAX_FLOAT_DIGITS
    ? `${fraction} ≈ ${approximate}`
    : `≈${approximate}`;
}
