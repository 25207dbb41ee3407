import { parseLiteral, type LiteralForm } from '../../server/src/values/literals';
import type { Value } from '../../server/src/values/value';

export function formOf(text: string): LiteralForm {
  if (/^["`]/.test(text)) return 'string';
  if (text.startsWith("'")) return 'rune';
  if (text.endsWith('i')) return 'imaginary';
  return (/^0x/i.test(text) ? /[.p]/i : /[.e]/i).test(text) ? 'float' : 'int';
}

/** The value of a literal that is known to have one. */
export function literal(text: string): Value {
  const value = parseLiteral(formOf(text), text);
  if (typeof value !== 'object') throw new Error(`${text} has no value: ${value}`);
  return value;
}
