/**
 * `//constlens:ignore CODE[,CODE] reason`. At the end of a line it covers that line. Alone, it covers the next line of
 * code, and all of the declaration, statement or element that starts there. Above `package`, it covers the file.
 */
import { applyEdits, type Edit } from '../edits/edits';
import type { Proposal } from '../edits/fix';
import { blanksBefore, lineOf, lineSpan, startsLine } from '../queries/lines';
import type { Code, Report } from '../rules/rule';
import type { Span } from '../syntax/ast';
import { findComments } from '../syntax/comments';
import type { SourceFile } from '../syntax/source-file';
import { SpanSet, spansIn } from '../syntax/spans';
import { endsOfNodesAt, isAbovePackage, type Cover } from './covers';
import { linterCovers } from './linter-comments';

export const MARKER = '//constlens:ignore';

/** It also takes misspellings of the marker, so that they can be reported. */
const DIRECTIVE = /(?<=^|\s)(\/[/*][ \t]*constlens[ \t]*:[ \t]*ignore)(?![\w-])(?:[ \t]+([\w-]+(?:,[ \t]*[\w-]+)*))?/i;

/** Its span runs from the marker to the last code. */
interface Directive extends Span {
  readonly comment: Span;
  /** As it is written. Any other text than MARKER silences nothing. */
  readonly marker: string;
  readonly codes: readonly Code[];
}

export interface IgnoreComment extends Directive {
  readonly cover: Cover;
}

export function ignoreCommentsIn(file: SourceFile): IgnoreComment[] {
  if (!/constlens[ \t]*:/i.test(file.text)) return [];
  const found: { directive: Directive; code: number | undefined }[] = [];
  // Go backwards, so that a comment directly above another can reuse the start of the code below both.
  let below: { start: number; code: number | undefined } | undefined;
  for (const comment of file.comments().toReversed()) {
    const next = startsLine(file, comment) ? adjacentTextAfter(file, comment) : undefined;
    const code = below && next === below.start ? below.code : next;
    below = { start: comment.start, code };
    const directive = directiveIn(file, comment);
    if (directive) found.push({ directive, code });
  }
  const ends = endsOfNodesAt(
    file,
    found.flatMap(({ code }) => code ?? []),
  );
  return found.reverse().map(({ directive, code }) => {
    const line = lineSpan(file, lineOf(file, code ?? directive.start));
    const span = isAbovePackage(file, directive)
      ? { start: 0, end: file.text.length }
      : { start: line.start, end: Math.max(line.end, ends.get(code ?? -1) ?? 0) };
    const silences = (other: Code): boolean => directive.marker === MARKER && directive.codes.includes(other);
    return { ...directive, cover: { ...span, silences } };
  });
}

/** Leaves out the reports that one of these comments covers, or a comment for another linter. */
export function withoutIgnored(file: SourceFile, comments: readonly IgnoreComment[], reports: Report[]): Report[] {
  if (reports.length === 0) return reports;
  const codes = [...new Set(reports.map(({ code }) => code))];
  const covers = [...comments.map(({ cover }) => cover), ...linterCovers(file, codes)];
  if (covers.length === 0) return reports;
  const covered = new Map(codes.map((code) => [code, new SpanSet(covers.filter((cover) => cover.silences(code)))]));
  return reports.filter(({ code, start }) => !covered.get(code)?.overlaps({ start, end: start + 1 }));
}

export function ignoreProposal(file: SourceFile, { code, start }: Report): Proposal {
  return {
    title: `Ignore ${code} on this line`,
    silences: true,
    needsNoCheck: true,
    write(draft) {
      const edit = ignoringEdit(file, code, lineOf(file, start));
      if (edit) draft.edit(edit, edit.text);
      else draft.abandon();
    },
  };
}

/** Undefined where the line ends inside a raw string or a block comment, or in a misspelled directive. */
function ignoringEdit(file: SourceFile, code: Code, line: number): Edit | undefined {
  const { end } = lineSpan(file, line);
  const last = spansIn(file.comments(), { start: end - 1, end }).at(0);
  const present = last && directiveIn(file, last);
  if (present?.marker === MARKER) {
    return { start: present.end, end: present.end, text: `${present.codes.length > 0 ? ',' : ' '}${code}` };
  }
  if (present) return undefined;
  const edit = { start: blanksBefore(file.text, end), end, text: ` ${MARKER} ${code}` };
  const text = applyEdits(file.text, [edit]);
  const endsLine = ({ start, end }: Span): boolean =>
    end === edit.start + edit.text.length && text.startsWith('//', start);
  return findComments(text).some(endsLine) ? edit : undefined;
}

/** After code, a directive may follow other words, since a line can end in only one comment. */
function directiveIn(file: SourceFile, comment: Span): Directive | undefined {
  const text = file.text.slice(comment.start, comment.end);
  const match = DIRECTIVE.exec(text);
  if (!match) return undefined;
  const [whole, marker, list] = match;
  if (match.index > 0 && (text.startsWith('/*') || startsLine(file, comment))) return undefined;
  const start = comment.start + match.index;
  return { start, end: start + whole.length, comment, marker, codes: list?.split(/,\s*/) ?? [] };
}

/** Where the text after a comment starts, unless a blank line comes first. */
function adjacentTextAfter({ text }: SourceFile, comment: Span): number | undefined {
  const gap = /[ \t]*(?:\r?\n[ \t]*)?(?=\S)/y;
  gap.lastIndex = comment.end;
  return gap.test(text) ? gap.lastIndex : undefined;
}
