import type { Span } from './ast';
import { startOfText } from './characters';
import { leadingComments } from './comments';
import { parseImportDecl } from './declarations';
import { Parser } from './parser';
import { parseTopLevelItem } from './recovery';
import { Token } from './tokens';
import { parsePackageClause } from './top-level';

interface FileHeader {
  packageName: string | undefined;
  /** The expression after `//go:build`. */
  buildConstraint: string | undefined;
  /** What follows each `// +build`. */
  legacyConstraints: string[];
  imports(): string[];
}

/** Reads what decides whether a file belongs to a package, from the top of its text alone. */
export function readHeader(text: string): FileHeader {
  const p = new Parser(text, startOfText(text), text.length);
  const codeStart = p.start;
  const packageName = parsePackageClause(p)?.name;
  const comments = leadingComments(text);
  let paths: string[] | undefined;
  return {
    packageName,
    buildConstraint: argumentsOf(/^\/\/go:build(?:\s|$)/, text, comments).at(0),
    legacyConstraints: argumentsOf(/^\/\/\s*\+build(?:\s|$)/, text, legacySection(text, comments, codeStart)),
    imports: () => (paths ??= readImports(p)),
  };
}

function argumentsOf(directive: RegExp, text: string, comments: Span[]): string[] {
  return comments
    .map(({ start, end }) => text.slice(start, end))
    .filter((comment) => directive.test(comment))
    .map((comment) => comment.replace(directive, '').trim());
}

/** `+build` counts only among the first line comments, and only if a blank line follows among them. */
function legacySection(text: string, comments: Span[], codeStart: number): Span[] {
  let count = 0;
  for (let index = 0; index < comments.length && text[comments[index].start + 1] === '/'; index++) {
    const gap = text.slice(comments[index].end, comments.at(index + 1)?.start ?? codeStart);
    if (gap.indexOf('\n') !== gap.lastIndexOf('\n')) count = index + 1;
  }
  return comments.slice(0, count);
}

function readImports(p: Parser): string[] {
  const paths: string[] = [];
  while (p.at(Token.Import)) {
    for (const { path } of parseTopLevelItem(p, parseImportDecl).specs) paths.push(path);
  }
  return paths;
}
