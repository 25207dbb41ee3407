/** Adds and removes imports, in the places where gofmt keeps them. */
import type { ImportDecl, ImportSpec, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { mayBeInLibrary } from '../workspace/library/library';
import type { Edit } from './edits';
import { lineOf, lineText } from '../queries/lines';
import { spansIn } from '../syntax/spans';
import type { NewImport } from './naming';

export function addImport(file: SourceFile, wanted: NewImport): Edit {
  const spec = `${wanted.alias ? `${wanted.alias} ` : ''}"${wanted.path}"`;
  // The comment above `import "C"` is cgo's preamble only while that declaration stays as it is.
  const declarations = file.importDecls.filter((decl) => decl.specs.every(({ path }) => path !== 'C'));
  const group = declarations.find((decl) => decl.grouped && hasOneSpecToALine(file, decl));
  if (group) return addToGroup(file, group, wanted, spec);

  const [only] = declarations;
  if (declarations.length === 1 && !only.grouped && only.specs.length === 1 && restOfLine(file, only).trim() === '') {
    const [present] = only.specs;
    const specs = [file.text.slice(present.start, present.end), spec];
    const gap = mayBeInLibrary(present.path) === mayBeInLibrary(wanted.path) ? '\n' : '\n\n';
    if (!belongsBefore(present, wanted)) specs.reverse();
    return { start: present.start, end: present.end, text: `(\n\t${specs.join(`${gap}\t`)}\n)` };
  }

  const last = declarations.at(-1);
  const anchor = last ?? file.importDecls.at(-1) ?? file.packageName ?? { start: 0, end: 0 };
  const rest = restOfLine(file, anchor);
  if (!/^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(rest)) return insertion(anchor.end, `; import ${spec}`);
  return insertion(anchor.end + rest.length, `${last ? '\n' : '\n\n'}import ${spec}`);
}

/** Comments on the import stay. */
export function removeImport(file: SourceFile, spec: ImportSpec): Edit {
  const declaration = file.importDecls.find((decl) => decl.specs.includes(spec));
  const isAlone = declaration?.specs.length === 1 && spansIn(file.comments(), declaration).length === 0;
  const span = declaration && (isAlone || !declaration.grouped) ? declaration : spec;
  let first = lineOf(file, span.start);
  let last = lineOf(file, span.end);
  const rest = restOfLine(file, span);
  if (rest.trim() !== '' || file.text.slice(file.lines.lineStart(first), span.start).trim() !== '') {
    return { start: span.start, end: span.end + rest.search(/[^\s;]|$/), text: '' };
  }
  const above = lineText(file, first - 1).trim();
  const below = lineText(file, last + 1).trim();
  if (below === '' && (above === '' || above.endsWith('('))) last++;
  else if (above === '' && below.startsWith(')')) first--;
  return { start: file.lines.lineEnd(first - 1), end: file.lines.lineEnd(last), text: '' };
}

/** gofmt sorts each run of imports on consecutive lines. The library's imports have runs of their own by custom. */
function addToGroup(file: SourceFile, group: ImportDecl, wanted: NewImport, spec: string): Edit {
  const afterLineOf = (offset: number, text: string): Edit => insertion(file.lines.lineEnd(lineOf(file, offset)), text);
  const isAlike = ({ path }: ImportSpec): boolean => mayBeInLibrary(path) === mayBeInLibrary(wanted.path);
  const runs = runsOf(file, group).filter((run) => run.some(isAlike));
  if (runs.length === 0) {
    return mayBeInLibrary(wanted.path)
      ? afterLineOf(group.start, `\n\t${spec}\n`)
      : insertion(file.lines.lineEnd(lineOf(file, group.end) - 1), `\n\n\t${spec}`);
  }
  const run = runs.find((specs) => specs.some((other) => !other.alias)) ?? runs[0];
  const previous = run.findLast((other) => sortsBefore(other, wanted));
  if (previous) return afterLineOf(previous.end, `\n\t${spec}`);

  // A comment above the first import is about that import, and gofmt takes it as the start of a run.
  let line = lineOf(file, run[0].start) - 1;
  while (lineText(file, line).trim().startsWith('//')) line--;
  const joinsRunAbove = group.specs.some((other) => lineOf(file, other.end) === line);
  return insertion(file.lines.lineEnd(joinsRunAbove ? lineOf(file, run[0].start) - 1 : line), `\n\t${spec}`);
}

function runsOf(file: SourceFile, group: ImportDecl): ImportSpec[][] {
  const runs: ImportSpec[][] = [];
  let previousLine = -Infinity;
  for (const spec of group.specs) {
    const line = lineOf(file, spec.start);
    if (line > previousLine + 1) runs.push([]);
    runs[runs.length - 1].push(spec);
    previousLine = line;
  }
  return runs;
}

function belongsBefore(present: ImportSpec, wanted: NewImport): boolean {
  const isLibrary = mayBeInLibrary(present.path);
  return isLibrary === mayBeInLibrary(wanted.path) ? sortsBefore(present, wanted) : isLibrary;
}

function sortsBefore(present: ImportSpec, wanted: NewImport): boolean {
  if (present.path !== wanted.path) return present.path < wanted.path;
  return (present.alias?.name ?? '') < (wanted.alias ?? '');
}

/**
 * Whether each import and each parenthesis has its own line, and no multi-line comment starts on one of those lines.
 */
function hasOneSpecToALine(file: SourceFile, group: ImportDecl): boolean {
  const lines = [group.start, ...group.specs.map((spec) => spec.start), group.end].map((at) => lineOf(file, at));
  const runsOn = ({ start, end }: Span): boolean =>
    lineOf(file, end) > lineOf(file, start) && lines.includes(lineOf(file, start));
  return (
    group.specs.length > 0 && new Set(lines).size === lines.length && !spansIn(file.comments(), group).some(runsOn)
  );
}

function restOfLine(file: SourceFile, span: Span): string {
  return file.text.slice(span.end, file.lines.lineEnd(lineOf(file, span.end)));
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
