/** Finds the `//constlens:ignore` comments that silence nothing: misspelled ones, and those whose finding has gone. */
import type { DeclarationFacts, Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Edit } from '../edits/edits';
import type { Proposal } from '../edits/fix';
import { ASSUMED_IN_PACKAGE } from '../flow/calls/policy';
import { conditionsOfFlow } from '../flow/flow';
import { commonItems } from '../queries/diff';
import { blanksBefore, startsLine } from '../queries/lines';
import { listText } from '../queries/phrases';
import { CODES, isCode, isCompileError, isFurtherTargetCode } from '../rules/codes';
import type { Code, Report, Wording } from '../rules/rule';
import { unusedIgnore } from '../rules/unused-ignore';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { SpanSet, spansIn } from '../syntax/spans';
import { track, type Condition } from '../types/target-dependence';
import type { Type } from '../types/types';
import { basicOf } from '../types/underlying';
import { linesAround } from './covers';
import { MARKER, type IgnoreComment } from './ignore-comments';

/** Codes that depend only on the covered code, and not on run-time ranges. */
const CODES_OF_SPELLING: readonly Code[] = [
  'xor-as-power',
  'integer-division',
  'decimal-file-mode',
  'iota-offset',
  'untyped-enum-member',
];

/** Codes that also depend on an earlier text or on the machine, so that their absence proves nothing. */
const NEVER_UNUSED: readonly Code[] = ['enum-renumbered', 'limit'];

/** How similar an unknown word must be to a code, by their common subsequence, to count as a misspelling of it. */
const MIN_LIKENESS = 0.7;

/** `reports` are those of all rules, before any comment has silenced one. `isOn` says whether a code's rule has run. */
export function unusedIgnores(
  facts: FileFacts,
  comments: readonly IgnoreComment[],
  reports: readonly Report[],
  isOn: (code: Code) => boolean,
): Report[] {
  const { file } = facts;
  const codes = [...new Set(reports.map(({ code }) => code))];
  const startsOf = (code: Code): SpanSet =>
    new SpanSet(reports.filter((report) => report.code === code).map(({ start }) => ({ start, end: start + 1 })));
  const found = new Map(codes.map((code) => [code, startsOf(code)]));
  return comments.flatMap((comment) => {
    if (comment.cover.silences(unusedIgnore.code)) return [];
    const covered = codes.filter((code) => found.get(code)?.overlaps(comment.cover));
    const isUnused = (code: Code): boolean =>
      !covered.includes(code) && isOn(code) && isSurelyAbsent(code, comment, facts);
    const wording =
      misspelledMarker(file, comment) ??
      unknownCode(file, comment, covered) ??
      needlessCodes(file, comment, comment.codes.filter(isUnused));
    return wording ? { code: unusedIgnore.code, start: comment.start, end: comment.end, ...wording } : [];
  });
}

function misspelledMarker({ text }: SourceFile, { marker, start }: IgnoreComment): Wording | undefined {
  if (marker === MARKER) return undefined;
  const edit = { start, end: start + marker.length, text: MARKER };
  return {
    message: `This comment silences nothing: it must start with exactly ${MARKER}.`,
    propose: () => [text.startsWith('//', start) ? rewriting(`Write ${MARKER}`, edit) : undefined],
  };
}

function unknownCode(file: SourceFile, comment: IgnoreComment, covered: readonly Code[]): Wording | undefined {
  const { codes, start } = comment;
  const unknown = codes.find((code) => !isCode(code));
  if (codes.length > 0 && unknown === undefined) return undefined;
  const meant = unknown && codeLike(unknown);
  if (meant) {
    const edit = withCodes(
      comment,
      codes.map((code) => (code === unknown ? meant : code)),
    );
    return {
      message: `There is no code ${unknown}. Did you mean ${meant}?`,
      propose: () => [rewriting(`Write ${meant}`, edit)],
    };
  }
  if (codes.some(isCode)) {
    const edit = withCodes(
      comment,
      codes.filter((code) => code !== unknown),
    );
    return { message: `There is no code ${unknown}.`, propose: () => [rewriting(`Remove ${unknown}`, edit)] };
  }
  // What follows the marker is then the reason.
  const named = covered.filter((code) => !isCompileError(code));
  const edit = { start, end: start + MARKER.length, text: `${MARKER} ${named.join()}` };
  return {
    message: `This comment names no code, so it silences nothing.${named.length > 0 ? ` It stands at ${listText(named)}.` : ''}`,
    propose: () => [named.length > 0 ? rewriting(`Name ${listText(named)}`, edit) : removal(file, comment)],
  };
}

function needlessCodes(file: SourceFile, comment: IgnoreComment, unused: readonly Code[]): Wording | undefined {
  if (unused.length === 0) return undefined;
  const rest = comment.codes.filter((code) => !unused.includes(code));
  const names = listText(unused);
  return {
    message: `This comment covers no finding of ${names}.`,
    propose: () => [rest.length > 0 ? rewriting(`Remove ${names}`, withCodes(comment, rest)) : removal(file, comment)],
  };
}

function codeLike(word: string): Code | undefined {
  const letters = [...word.toLowerCase()];
  const likenessTo = (code: Code): number => (2 * commonItems(letters, [...code]).length) / (word.length + code.length);
  const [best] = Object.keys(CODES).sort((a, b) => likenessTo(b) - likenessTo(a));
  return likenessTo(best) >= MIN_LIKENESS ? best : undefined;
}

function withCodes({ start, end }: IgnoreComment, codes: readonly Code[]): Edit {
  return { start, end, text: `${MARKER} ${codes.join()}` };
}

/** `Draft.edit` refuses to change a comment, which is the whole purpose here. */
function rewriting(title: string, edit: Edit): Proposal {
  return { title, needsNoCheck: true, write: (draft) => void draft.edits.push(edit) };
}

function removal(file: SourceFile, comment: IgnoreComment): Proposal {
  return rewriting('Remove the comment', { ...extentOf(file, comment), text: '' });
}

/**
 * The span to delete: the directive and its reason, or the whole line if it stands alone. Earlier words and a later
 * `//` comment stay.
 */
function extentOf(file: SourceFile, { start, end, comment }: IgnoreComment): Span {
  const further = file.text.slice(end, comment.end).search(/(?<=\s)\/\//);
  if (further >= 0) return { start, end: end + further };
  if (!startsLine(file, { start, end })) return { start: blanksBefore(file.text, start), end: comment.end };
  const line = linesAround(file, comment);
  const next = file.text.indexOf('\n', line.end) + 1 || line.end;
  // gofmt would leave only one of two blank lines.
  const isBelowBlank = /\n\r?\n$/.test(file.text.slice(Math.max(0, line.start - 3), line.start));
  const blank = isBelowBlank ? /^\r?\n/.exec(file.text.slice(next, next + 2)) : null;
  return { start: line.start, end: next + (blank?.[0].length ?? 0) };
}

/** False where another target, another build tag or a missing import could bring a finding with this code. */
function isSurelyAbsent(code: Code, { cover }: IgnoreComment, facts: FileFacts): boolean {
  const { file } = facts;
  if (NEVER_UNUSED.includes(code) || file.limitsHit.length > 0 || file.hasSyntaxErrors()) return false;
  const isOfTargets = isFurtherTargetCode(code);
  if (isOfTargets && spansIn(file.importDecls, cover).length > 0) return false;
  // The file's own constraint holds wherever the comment is read.
  const mayDiffer = (condition: Condition): boolean => typeof condition === 'string' || condition.path !== file.path;

  return spansIn(file.declarations, cover).every((node) => {
    const declaration = facts.of(node);
    const covered = declaration.expressions.filter(
      (fact) => fact.node.start >= cover.start && fact.node.start < cover.end,
    );
    // A run-time value can come from anywhere in its function. A constant rests only on what it names.
    const isLocal = CODES_OF_SPELLING.includes(code) || !covered.some(isRunTimeNumber);
    if ((isLocal ? covered : declaration.expressions).some(({ mode }) => mode === 'unknown')) return false;
    if (!isLocal) {
      const conditions = [...declaration.conditions, ...conditionsOfFlow(facts, declaration, ASSUMED_IN_PACKAGE)];
      return !conditions.some(mayDiffer) && !restsOnWordSize(covered, declaration, facts);
    }
    const isOfBuild = isOfTargets || isCompileError(code);
    return !(isOfBuild ? declaration.conditions : covered.flatMap((fact) => conditionsOf(fact, facts))).some(mayDiffer);
  });
}

function conditionsOf({ node, parent, mode }: Fact, facts: FileFacts): readonly Condition[] {
  return parent || mode === 'type' ? [] : track(() => facts.evaluate(node, node.start), undefined).conditions;
}

/** On a 64-bit target, a narrower word brings new findings only through a result that no longer fits it. */
function restsOnWordSize(covered: readonly Fact[], { expressions }: DeclarationFacts, { sizes }: FileFacts): boolean {
  if (!covered.some(({ type }) => isWord(type))) return false;
  const isComputed = ({ node, operands }: Fact): boolean => node.kind === 'Binary' || operands.at(0)?.mode === 'type';
  return (
    sizes.wordBits < 64 || expressions.some((fact) => isRunTimeNumber(fact) && isWord(fact.type) && isComputed(fact))
  );
}

function isRunTimeNumber({ mode, type }: Fact): boolean {
  return mode === 'value' && /int|float/.test(basicOf(type)?.canonical ?? '');
}

function isWord(type: Type): boolean {
  return /^(u?int|uintptr)$/.test(basicOf(type)?.name ?? '');
}
