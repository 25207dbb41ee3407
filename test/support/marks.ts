/** Reads Go files whose comments hold the right answers. test/fixtures/README.md describes the marks. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const FIXTURES = path.join(__dirname, '../fixtures');

export interface Mark {
  kind: 'diag' | 'hover' | 'hint' | 'fix' | 'range';
  /** A code, an expression, or the text to hover on, to find in a hint or to be written by a fix. */
  subject: string;
  /** The ranges, or what the message or the hover must hold or, after a `!`, must not. */
  wants: string[];
  /** From 0. */
  line: number;
}

export interface Fixture {
  /** The path below test/fixtures, with forward slashes. */
  name: string;
  /** Without the marks. */
  text: string;
  marks: Mark[];
}

/** Every fixture, or those whose name holds the environment variable `FIXTURE`. */
export function readFixtures(): Fixture[] {
  const filter = process.env.FIXTURE ?? '';
  const names = readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(path.sep, '/'))
    .filter((name) => name.endsWith('.go') && name.includes(filter))
    .sort();
  if (names.length === 0) throw new Error(`No fixture's name holds "${filter}"`);
  return names.map((name) => parseFixture(name, readFileSync(path.join(FIXTURES, name), 'utf8')));
}

export function parseFixture(name: string, markedText: string): Fixture {
  const marks: Mark[] = [];
  const lines = markedText.split(/\r?\n/).map((whole, line) => {
    const [code, ...written] = whole.split(/\s*\/\/@ /);
    for (const mark of written) {
      const parts = /^(diag|hover|hint|fix|range) (.+?)(?: => (.+))?$/.exec(mark.trim());
      if (!parts) throw new Error(`${name}:${line + 1}: malformed mark "${mark}"`);
      marks.push({ kind: parts[1] as Mark['kind'], subject: parts[2], wants: parts[3]?.split(' ; ') ?? [], line });
    }
    return code;
  });
  return { name, text: lines.join('\n'), marks };
}

/** The wants that `text` fails. Whole words are compared, without case, digit separators or Markdown emphasis. */
export function unmetWants(text: string, wants: string[]): string[] {
  const plainText = plain(text);
  const holds = (want: string) => {
    // 128 is not found in -128.
    const before = /^\d/.test(want) ? '(?<![\\w-])' : '(?<!\\w)';
    return new RegExp(`${before}${plain(want).replace(/[^\w\s]/g, '\\$&')}(?!\\w)`).test(plainText);
  };
  return wants.filter((want) => (want.startsWith('!') ? holds(want.slice(1)) : !holds(want)));
}

function plain(text: string): string {
  return text
    .replace(/[`*\\]/g, '')
    .replace(/(?<=[\da-f])_(?=[\da-f])|(?<=\d),(?=\d{3}\b)/gi, '')
    .replace(/\s+/g, ' ')
    .toLowerCase();
}
