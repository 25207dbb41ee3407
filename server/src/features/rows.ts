/** What a hover says, apart from how it is drawn. */

export interface Piece {
  readonly style: 'text' | 'code' | 'strong';
  /** Never markup: a renderer shows it as it is. */
  readonly text: string;
}

/** One line. */
export type Row = readonly Piece[];

export interface Hover {
  readonly start: number;
  readonly end: number;
  /** The answer comes first. */
  readonly rows: readonly Row[];
  /** The paragraphs of the doc comment. */
  readonly documentation: readonly Row[];
}

/** About as many characters as fit on one line of a hover in VS Code. */
const ROW_WIDTH = 88;
/** Longer source text is cut, so that the answer stays in sight. */
const MAX_SOURCE_LENGTH = 48;
const SEPARATOR = ' · ';

/** Builds a row from a template, in which strings and numbers are plain text. */
export function row(texts: TemplateStringsArray, ...parts: (Row | string | number)[]): Row {
  return texts.flatMap((text, index) => {
    const part = parts[index] ?? '';
    return [...plain(text), ...(typeof part === 'object' ? part : plain(String(part)))];
  });
}

export function plain(text: string): Row {
  return text === '' ? [] : [{ style: 'text', text }];
}

export function code(text: string): Row {
  return [{ style: 'code', text }];
}

export function strong(text: string): Row {
  return [{ style: 'strong', text }];
}

/** Source text on one line, cut in the middle if it is long. */
export function sourceCode(text: string): Row {
  const half = MAX_SOURCE_LENGTH / 2;
  // A huge text is cut roughly first, so that only its ends are split into characters.
  const ends = text.length > 100 * MAX_SOURCE_LENGTH ? text.slice(0, 10 * half) + text.slice(-10 * half) : text;
  const characters = Array.from(ends.replace(/\s*[\n\r]\s*/g, ' '));
  if (characters.length <= MAX_SOURCE_LENGTH) return code(characters.join(''));
  return code(`${characters.slice(0, half).join('')}…${characters.slice(1 - half).join('')}`);
}

export function joined(rows: readonly Row[], separator: string): Row {
  return rows.flatMap((each, index) => (index === 0 ? each : [...plain(separator), ...each]));
}

/** Sets items side by side, and starts a new row where the next would not fit. Empty items are left out. */
export function packed(items: readonly Row[]): Row[] {
  const rows: Row[] = [];
  for (const item of items) {
    const last = rows.at(-1);
    if (item.length === 0) continue;
    const both = last && joined([last, item], SEPARATOR);
    if (both && fitsOneLine(both)) rows[rows.length - 1] = both;
    else rows.push(item);
  }
  return rows;
}

export function fitsOneLine(pieces: Row): boolean {
  return textOfRow(pieces).length <= ROW_WIDTH;
}

export function textOfRow(pieces: Row): string {
  return pieces.map((piece) => piece.text).join('');
}

/** `1 byte`, `2 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
