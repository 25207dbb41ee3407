/**
 * `//constlens:ignore CODE[,CODE] reason`. At the end of a line it covers that line. Alone, it covers the next line of
 * code, and all of the declaration, statement or element that starts there.
 */
import { applyEdits, type Edit } from '../edits/edits';
import type { Proposal } from '../edits/fix';
import { blanksBefore, lineOf, lineSpan } from '../queries/lines';
import type { Code, Report } from '../rules/rule';
import type { Span } from '../syntax/ast';
import { findComments } from '../syntax/comments';
import type { SourceFile } from '../syntax/source-file';
import { SpanSet, spansIn } from '../syntax/spans';
import { walk } from '../syntax/walk';
import { CODES_LIKE_G115, GOSEC_MARKER, silencesG115 } from './gosec-comments';

const MARKER = '//constlens:ignore';
const DIRECTIVE = /(?<=^|\s)\/\/constlens:ignore[ \t]+([\w-]+(?:,[ \t]*[\w-]+)*)/;

interface Directive {
  readonly codes: readonly Code[];
  readonly codesEnd: number;
}

/** The text in which some codes are not reported. */
interface Cover extends Span {
  readonly codes: readonly Code[];
}

export function withoutIgnored(file: SourceFile, reports: Report[]): Report[] {
  if (reports.length === 0) return reports;
  const heedsGosec = reports.some(({ code }) => CODES_LIKE_G115.includes(code)) && GOSEC_MARKER.test(file.text);
  if (!heedsGosec && !file.text.includes(MARKER)) return reports;
  const covers = coversOf(file, heedsGosec);
  const byCode = new Map<Code, SpanSet>();
  return reports.filter(({ code, start }) => {
    const covered = byCode.get(code) ?? new SpanSet(covers.filter(({ codes }) => codes.includes(code)));
    byCode.set(code, covered);
    return !covered.overlaps({ start, end: start + 1 });
  });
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

/** Undefined where the line ends inside a raw string or a block comment. */
function ignoringEdit(file: SourceFile, code: Code, line: number): Edit | undefined {
  const { end } = lineSpan(file, line);
  const last = spansIn(file.comments(), { start: end - 1, end }).at(0);
  const present = last && directiveIn(file, last);
  if (present) return { start: present.codesEnd, end: present.codesEnd, text: `,${code}` };
  const edit = { start: blanksBefore(file.text, end), end, text: ` ${MARKER} ${code}` };
  const text = applyEdits(file.text, [edit]);
  const endsLine = ({ start, end }: Span): boolean =>
    end === edit.start + edit.text.length && text.startsWith('//', start);
  return findComments(text).some(endsLine) ? edit : undefined;
}

/** After code, a directive may follow other words, since a line can end in only one comment. */
function directiveIn(file: SourceFile, comment: Span): Directive | undefined {
  const text = file.text.slice(comment.start, comment.end);
  const match = text.startsWith('//') ? DIRECTIVE.exec(text) : null;
  if (!match || (match.index > 0 && startsLine(file, comment))) return undefined;
  return { codes: match[1].split(/,\s*/), codesEnd: comment.start + match.index + match[0].length };
}

function coversOf(file: SourceFile, heedsGosec: boolean): Cover[] {
  const covers: Cover[] = [];
  const [starting, ending] = [new Map<number, Cover[]>(), new Map<number, Cover[]>()];
  const add = (anchors: Map<number, Cover[]>, offset: number, cover: Cover): void => {
    const sharers = anchors.get(offset) ?? [];
    sharers.push(cover);
    anchors.set(offset, sharers);
  };
  // Going backwards, each comment learns from the one below it which code they both stand above.
  let below: { start: number; code: number | undefined } | undefined;
  for (const comment of file.comments().toReversed()) {
    const next = startsLine(file, comment) ? adjacentTextAfter(file, comment) : undefined;
    const code = below && next === below.start ? below.code : next;
    below = { start: comment.start, code };

    const isGosec = heedsGosec && silencesG115(file.text.slice(comment.start, comment.end));
    const codes = [...(directiveIn(file, comment)?.codes ?? []), ...(isGosec ? CODES_LIKE_G115 : [])];
    if (codes.length === 0) continue;
    const cover = { ...lineSpan(file, lineOf(file, code ?? comment.start)), codes };
    covers.push(cover);
    if (code === undefined) {
      // gosec gives a comment after code to the whole of what ends there.
      if (isGosec) add(ending, blanksBefore(file.text, comment.start), cover);
    } else if (isGosec && file.text.startsWith('package ', code)) cover.end = file.text.length;
    else add(starting, code, cover);
  }
  extendOverNodes(file, starting, ending);
  return covers;
}

/** Stretches each cover over the nodes that start or end at its offset. */
function extendOverNodes(file: SourceFile, starting: Map<number, Cover[]>, ending: Map<number, Cover[]>): void {
  const anchors = new SpanSet([...starting.keys(), ...ending.keys()].map((start) => ({ start, end: start })));
  for (const declaration of file.declarations) {
    walk(declaration, (node) => {
      if (!anchors.touches(node)) return false;
      if (node.kind === 'FuncBody') file.blockOf(node);
      for (const cover of starting.get(node.start) ?? []) cover.end = Math.max(cover.end, node.end);
      for (const cover of ending.get(node.end) ?? []) cover.start = Math.min(cover.start, node.start);
      return true;
    });
  }
}

function startsLine(file: SourceFile, { start }: Span): boolean {
  return blanksBefore(file.text, start) === file.lines.lineStart(lineOf(file, start));
}

/** Where the text after a comment starts, unless a blank line comes first. */
function adjacentTextAfter({ text }: SourceFile, comment: Span): number | undefined {
  const gap = /[ \t]*(?:\r?\n[ \t]*)?(?=\S)/y;
  gap.lastIndex = comment.end;
  return gap.test(text) ? gap.lastIndex : undefined;
}
