/** Recognises a finding in another version of the code, where its line and even its file may differ. */
import type { Finding } from '../../findings/finding';
import type { SourceFile } from '../../syntax/source-file';

/** Plain data. Its pieces of code have no comments or spaces. */
export interface Fingerprint {
  /** The code, the message and the marked text. Only findings that agree in it can be the same. */
  readonly fault: string;
  readonly line: string;
  /** The first line of the top-level declaration. */
  readonly declaration: string;
  /** The nearest lines of code above and below. */
  readonly neighbours: string;
}

/**
 * What two findings of one fault must share to be the same, the surest first. The order tells a new copy of a faulty
 * line from the old one, and the later ones let a line be edited or a function be renamed.
 */
const LIKENESSES: readonly (readonly (keyof Fingerprint)[])[] = [
  ['declaration', 'line', 'neighbours'],
  ['declaration', 'line'],
  ['line', 'neighbours'],
  ['line'],
  ['declaration'],
  ['neighbours'],
];

/** Generated code has lines of megabytes, with many findings each. */
const MAX_PIECE_LENGTH = 2000;

export function fingerprintOf(file: SourceFile, { code, message, start, end }: Finding): Fingerprint {
  const { text, lines } = file;
  const codeBetween = (from: number, to: number): string =>
    text.slice(from, Math.min(to, from + MAX_PIECE_LENGTH)).replace(/\/\/.*|\/\*.*?\*\/|\s+/g, '');
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const codeOn = (line: number): string => codeBetween(lines.lineStart(line), lines.lineEnd(line));
  function nearestCode(from: number, step: number): string {
    const last = lineOf(text.length);
    for (let line = from + step; line >= 0 && line <= last; line += step) if (codeOn(line) !== '') return codeOn(line);
    return '';
  }

  const line = lineOf(start);
  const declaration = file.declarations.findLast((candidate) => candidate.start <= start);
  const opening = declaration && codeOn(lineOf(declaration.start));
  // A message may quote code, and say where something else is.
  const placeless = message.replace(/\blines? \d+( and \d+)?|\S+\.go(:\d+)*|\s+/g, '');
  return {
    fault: `${code} ${placeless} ${codeBetween(start, Math.min(end, lines.lineEnd(line)))}`,
    line: codeOn(line),
    // All groups open alike, so there the row stands for the declaration.
    declaration: opening === undefined || /^(const|var|type)\($/.test(opening) ? codeOn(line) : opening,
    neighbours: `${nearestCode(line, -1)} ${nearestCode(line, 1)}`,
  };
}

/** Takes out of both sets the findings that are the same. One earlier finding accounts for one of today's. */
export function removeMatches(current: Set<Fingerprint>, earlier: Set<Fingerprint>): void {
  for (const likeness of LIKENESSES) {
    const keyOf = (print: Fingerprint): string => [print.fault, ...likeness.map((part) => print[part])].join('\n');
    const candidates = new Map<string, Fingerprint[]>();
    for (const print of earlier) {
      const alike = candidates.get(keyOf(print));
      if (alike) alike.push(print);
      else candidates.set(keyOf(print), [print]);
    }
    for (const print of current) {
      const match = candidates.get(keyOf(print))?.shift();
      if (!match) continue;
      current.delete(print);
      earlier.delete(match);
    }
  }
}
