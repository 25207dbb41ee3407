/** Leaves a file out of the targets that it does not build for. */
import type { Fact } from '../../../check/facts';
import { receiverName } from '../../../check/name-index';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { namesDeclaredBy } from '../../../edits/naming';
import { mentions } from '../../../edits/uses';
import { lineOf } from '../../../queries/lines';
import { expressionsOf } from '../../../check/operands';
import type { Span } from '../../../syntax/ast';
import { startOfText } from '../../../syntax/characters';
import { leadingComments } from '../../../syntax/comments';
import { readHeader } from '../../../syntax/header';
import type { SourceFile } from '../../../syntax/source-file';
import type { Analysis, Platform } from '../../../workspace/analysis';

/** From this release of Go on, `go fix` removes `// +build` lines. */
const LEGACY_UNTIL = 18;

/** `constraint` must hold on every checked target except those in `excluded`. */
export function addConstraint(analysis: Analysis, constraint: string, excluded: readonly Platform[]): Proposal {
  const line = `//go:build ${narrowedConstraint(analysis.file, constraint)}`;
  return {
    title: `Build this file only with ${line}`,
    needsNoCheck: true,
    write(draft) {
      const staying = analysis.siblings().filter((sibling) => excluded.some((platform) => sibling.isBuiltOn(platform)));
      if (isNeededBy(staying, analysis)) draft.abandon();
      else writeLine(draft, line);
    },
  };
}

/** What the file's own constraint and another one demand together. */
export function narrowedConstraint({ text }: SourceFile, constraint: string): string {
  const { buildConstraint } = readHeader(text);
  if (buildConstraint === undefined) return constraint;
  return [buildConstraint, constraint].map((term) => (hasBareOr(term) ? `(${term})` : term)).join(' && ');
}

function hasBareOr(constraint: string): boolean {
  const outer = constraint.replace(/\([^()]*\)/g, '');
  return outer === constraint ? outer.includes('||') : hasBareOr(outer);
}

function writeLine(draft: Draft, line: string): void {
  const { file, goMinorVersion = Infinity } = draft.analysis;
  const { text } = file;
  const commentsLike = (pattern: RegExp): Span[] =>
    leadingComments(text).filter((comment) => pattern.test(draft.text(comment)));
  const [present] = commentsLike(/^\/\/go:build\s/);
  const legacy = commentsLike(/^\/\/\s*\+build\s/);
  // `// +build` lines must agree with the new line, so they go, unless the module's Go may still need them.
  if (legacy.length > 0 && (!present || goMinorVersion < LEGACY_UNTIL)) return draft.abandon();
  if (!present) return draft.insert(placeForLine(text), `${line}\n\n`);
  draft.edits.push({ start: present.start, end: present.end, text: line });
  for (const { start } of legacy) {
    draft.edits.push({ start, end: file.lines.lineStart(lineOf(file, start) + 1), text: '' });
  }
}

/** Below the leading line comments that a blank line ends, such as a licence, and above the package's doc comment. */
function placeForLine(text: string): number {
  let place = startOfText(text);
  for (const { start, end } of leadingComments(text)) {
    if (text[start + 1] !== '/') break;
    const gap = /\s*/y;
    gap.lastIndex = end;
    const blanks = gap.exec(text)?.[0] ?? '';
    if (blanks.indexOf('\n') !== blanks.lastIndexOf('\n')) place = end + blanks.length;
  }
  return place;
}

/** Whether one of the `staying` files might stop building without this file. */
function isNeededBy(staying: readonly Analysis[], { file, primary }: Analysis): boolean {
  if (staying.length === 0) return false;
  const names = new Set(file.declarations.flatMap(namesDeclaredBy).map(({ name }) => name));
  if (names.has('main') && file.packageName?.name === 'main') return true;
  // A method of a type from another file may be needed to implement an interface.
  if (file.declarations.map(receiverName).some((owner) => owner !== undefined && !names.has(owner))) return true;
  const isUse = ({ node, entity }: Fact): boolean => {
    const name = node.kind === 'Name' ? node.name : node.kind === 'Selector' && entity ? node.member.name : '';
    const origin = entity && 'origin' in entity ? entity.origin : undefined;
    // The sibling's own target may take the name from another file, so any top-level name of the package counts.
    return (
      names.has(name) && (!entity || (origin?.local === false && origin.package.path === primary.facts.package.path))
    );
  };
  return staying.some(
    (sibling) =>
      importsWhatVanishes(sibling, staying, file) ||
      (mentions(sibling.file.text, names) && expressionsOf(sibling.primary.facts).some(isUse)),
  );
}

/** An external test cannot import its package once that has no file left. */
function importsWhatVanishes(sibling: Analysis, staying: readonly Analysis[], file: SourceFile): boolean {
  const isInPackage = ({ file: { packageName } }: Analysis): boolean => packageName?.name === file.packageName?.name;
  return !file.path.endsWith('_test.go') && !isInPackage(sibling) && !staying.some(isInPackage);
}
