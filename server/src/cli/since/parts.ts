/** Cuts a file into the parts that `--since` follows from one version to the next. */
import { UNIVERSE } from '../../check/universe';
import type { ConstSpec, FuncDecl, Span, TypeSpec, VarSpec } from '../../syntax/ast';
import { Scanner } from '../../syntax/scanner';
import type { SourceFile } from '../../syntax/source-file';
import { Token } from '../../syntax/tokens';
import { walk } from '../../syntax/walk';

/** A function, or one row of a `const`, `var` or `type` declaration. */
export type NamedPart = FuncDecl | ConstSpec | VarSpec | TypeSpec;

/** Its span takes in the comments above it and beside it, so that the parts of a file leave no gap. */
export interface Part extends Span {
  readonly file: SourceFile;
  /** `package` for the package clause and the imports. */
  readonly name: string;
  /** Its span without those comments. */
  readonly code: Span;
}

export interface Lexeme extends Span {
  readonly text: string;
  /** `local` is a name that may be a variable: it is not predeclared, and follows no dot. */
  readonly kind: 'local' | 'name' | 'punctuation' | 'other';
  readonly line: number;
  /** Its place among the tokens of its span. */
  readonly index: number;
}

export function partsOf(file: SourceFile): Part[] {
  const named = file.declarations.flatMap((each): NamedPart[] => (each.kind === 'FuncDecl' ? [each] : each.specs));
  const pieces = [{ name: 'package', code: headOf(file) }, ...named.map((code) => ({ name: nameOf(code), code }))];
  let end = 0;
  return pieces.map(({ name, code }, index) => {
    const start = end;
    const next = pieces.at(index + 1)?.code.start;
    end = next === undefined ? file.text.length : Math.min(next, endOfLineAt(file, code.end));
    return { file, name, code, start, end };
  });
}

/** All that comes before the first declaration's doc comment. */
export function headOf(file: SourceFile): Span {
  return { start: 0, end: (file.importDecls.at(-1) ?? file.packageName)?.end ?? 0 };
}

export function endOfLineAt({ lines }: SourceFile, offset: number): number {
  return lines.lineEnd(lines.positionAt(offset).line);
}

/** A method is named with its type, as in `Reader.Read`. */
export function nameOf(part: NamedPart): string {
  if (part.kind === 'TypeSpec') return part.name.name;
  if (part.kind !== 'FuncDecl') return part.names.map(({ name }) => name).join();
  let type: string | undefined;
  if (part.receiver) walk(part.receiver.type, (node) => void (node.kind === 'Name' && (type ??= node.name)));
  return type === undefined ? part.name.name : `${type}.${part.name.name}`;
}

/** The tokens in a span, without comments and semicolons. */
export function lexemesIn({ text, lines }: SourceFile, span: Span): Lexeme[] {
  const lexemes: Lexeme[] = [];
  const scanner = new Scanner(text, span.end);
  for (scanner.seek(span.start, span.start); scanner.token !== Token.End; scanner.next()) {
    const { token, start, end } = scanner;
    if (token === Token.Semicolon) continue;
    const word = text.slice(start, end);
    let kind: Lexeme['kind'] = /^[()[\]{},.]$/.test(word) ? 'punctuation' : 'other';
    if (token === Token.Name) kind = lexemes.at(-1)?.text === '.' || UNIVERSE.has(word) ? 'name' : 'local';
    lexemes.push({ start, end, text: word, kind, line: lines.positionAt(start).line, index: lexemes.length });
  }
  return lexemes;
}
