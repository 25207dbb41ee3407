/** `//constlens:ignore CODE[,CODE] reason`, at the end of a line or alone on the line above. */
import type { SourceFile } from '../syntax/source-file';
import type { Edit } from '../fixes/edits';
import type { Fix } from '../fixes/fix';
import type { Report } from '../rules/rule';
import { layOut } from '../fixes/finish';
import { Revision } from '../fixes/revision';
import { blanksBefore, lineOf, lineSpan } from '../queries/lines';
import { spansIn } from '../syntax/spans';

const MARKER = '//constlens:ignore';
const DIRECTIVE = /(?<=^|\s)\/\/constlens:ignore[ \t]+([\w-]+(?:,[ \t]*[\w-]+)*)/;

interface Directive {
  readonly codes: readonly string[];
  readonly codesEnd: number;
  readonly standsAlone: boolean;
}

export function withoutIgnored(file: SourceFile, reports: Report[]): Report[] {
  if (reports.length === 0 || !file.text.includes(MARKER)) return reports;
  const directives = directivesOf(file);
  return reports.filter(({ code, start }) => {
    let line = lineOf(file, start);
    do {
      if (directives.get(line)?.codes.includes(code)) return false;
    } while (directives.get(--line)?.standsAlone);
    return true;
  });
}

/** Undefined where the line ends inside a raw string or a block comment. */
export function ignoreFix(file: SourceFile, { code, start }: Report): Fix | undefined {
  const line = lineOf(file, start);
  const present = directivesOf(file).get(line);
  const { end } = lineSpan(file, line);
  const edit: Edit = present
    ? { start: present.codesEnd, end: present.codesEnd, text: `,${code}` }
    : { start: blanksBefore(file.text, end), end, text: ` ${MARKER} ${code}` };
  const revision = new Revision(file);
  revision.apply([edit]);
  if (!directivesOf(revision.file).has(line)) return undefined;
  layOut(revision);
  return { title: `Ignore ${code} on this line`, edits: revision.edits, keepsMeaning: false, silences: true };
}

/** By line. After code, a directive may follow other words, since a line can end in only one comment. */
function directivesOf(file: SourceFile): Map<number, Directive> {
  const directives = new Map<number, Directive>();
  for (let at = file.text.indexOf(MARKER); at >= 0;) {
    const [comment] = spansIn(file.comments(), { start: at, end: at + 1 });
    at = file.text.indexOf(MARKER, comment?.end ?? at + 1);
    const text = comment ? file.text.slice(comment.start, comment.end) : '';
    const match = text.startsWith('//') ? DIRECTIVE.exec(text) : null;
    if (!match) continue;
    const line = lineOf(file, comment.start);
    const standsAlone = blanksBefore(file.text, comment.start) === file.lines.lineStart(line);
    if (standsAlone && match.index > 0) continue;
    const codesEnd = comment.start + match.index + match[0].length;
    directives.set(line, { codes: match[1].split(/,\s*/), codesEnd, standsAlone });
  }
  return directives;
}
