import type { Block, Declaration, FuncBody, ImportDecl, ImportSpec, Name, Span } from './ast';
import { parseBody, type ParsedBody } from './bodies';
import { findComments } from './comments';
import { type Conflict, findConflicts } from './conflicts';
import { findEditedDeclarations, findEditedFunction, shiftNode, shiftSpan, type Splice } from './edits';
import { type LimitHit, MAX_OPERANDS } from './limits';
import { LineMap } from './line-map';
import { finish, type Steps } from './steps';
import { parseTopLevel, type TopLevel } from './top-level';

let edits = 0;

/** Increases with each in-place edit of any tree, so that a cache revalidates its entries only after an edit. */
export function editCount(): number {
  return edits;
}

export function isTestFile({ path }: SourceFile): boolean {
  return path.endsWith('_test.go');
}

/** A Go file. Its declarations are parsed at once, and each function body when it is first asked for. */
export class SourceFile {
  readonly packageName: Name | undefined;
  readonly importDecls: ImportDecl[];
  readonly imports: ImportSpec[];
  declarations: Declaration[];
  /** The `editCount` after its latest edit. */
  lastEdit = 0;
  private topLevel: TopLevel;
  private readonly parsedBodies = new Map<FuncBody, ParsedBody>();
  private operands: number;
  private lineMap: LineMap | undefined = undefined;
  private commentSpans: Span[] | undefined = undefined;
  private mergeConflicts: Conflict[] | undefined = undefined;

  constructor(
    readonly path: string,
    public text: string,
  ) {
    this.topLevel = parseTopLevel(text);
    this.operands = this.topLevel.operands;
    this.packageName = this.topLevel.packageName;
    this.importDecls = this.topLevel.importDecls;
    this.imports = this.importDecls.flatMap((declaration) => declaration.specs);
    this.declarations = this.topLevel.declarations;
  }

  get lines(): LineMap {
    return (this.lineMap ??= new LineMap(this.text));
  }

  /** In source order. A line comment ends before its line break. */
  comments(): Span[] {
    return (this.commentSpans ??= findComments(this.text));
  }

  conflicts(): Conflict[] {
    return (this.mergeConflicts ??= findConflicts(this.text));
  }

  /** At most one for each declaration and each body that has been parsed, in source order. */
  get limitsHit(): LimitHit[] {
    const inBodies = [...this.parsedBodies.values()].flatMap(({ limitHit }) => limitHit ?? []);
    return this.topLevel.limitsHit.concat(inBodies).sort((a, b) => a.span.start - b.span.start);
  }

  /** Whether a syntax error or a limit may have hidden a top-level name or a method. */
  get mayLackDeclarations(): boolean {
    return this.topLevel.hasErrors || this.topLevel.limitsHit.length > 0;
  }

  blockOf(body: FuncBody): Block {
    return body.block ?? this.keep(body, finish(parseBody(this.text, body, this.operands)));
  }

  /**
   * Parses a body in steps, for a later `blockOf`. It gives up if the text is edited or the body is parsed meanwhile.
   */
  *parseAhead(body: FuncBody): Steps<void> {
    const { text } = this;
    const steps = parseBody(text, body, this.operands);
    while (!body.block && this.text === text) {
      const step = steps.next();
      if (step.done) this.keep(body, step.value);
      else yield;
    }
  }

  private keep(body: FuncBody, parsed: ParsedBody): Block {
    this.parsedBodies.set(body, parsed);
    this.operands += parsed.operands;
    body.damaged ||= parsed.hasErrors || parsed.limitHit !== undefined;
    return (body.block = parsed.block);
  }

  releaseBodies(): void {
    for (const body of this.parsedBodies.keys()) this.release(body);
    this.lineMap = this.commentSpans = this.mergeConflicts = undefined;
  }

  /** Parses every body to find out. */
  hasSyntaxErrors(): boolean {
    if (this.topLevel.hasErrors) return true;
    for (const declaration of this.declarations) {
      if (declaration.kind === 'FuncDecl' && declaration.body) this.blockOf(declaration.body);
    }
    return [...this.parsedBodies.values()].some(({ hasErrors }) => hasErrors);
  }

  /**
   * Takes on a text that differs only inside one function body. That function gets a new `FuncBody`, and all other
   * nodes are kept and moved to their new offsets. For any other change it does nothing and returns false.
   */
  editInsideBody(newText: string): boolean {
    // Where a broken declaration ends, and what fits in a full tree, can depend on any other part of the text.
    if (this.topLevel.recovered || this.operands > MAX_OPERANDS) return false;
    const edited = findEditedFunction(this.declarations, this.text, newText);
    if (!edited?.body) return false;

    const { start, end } = edited.body;
    const shift = newText.length - this.text.length;
    this.release(edited.body);
    if (shift !== 0) this.shiftFrom(end, shift);
    edited.body = { kind: 'FuncBody', start, end: end + shift, block: undefined, damaged: false };
    edited.end += shift;
    this.lastEdit = ++edits;
    this.text = newText;
    this.lineMap = this.commentSpans = this.mergeConflicts = undefined;
    return true;
  }

  /**
   * Takes on a text that differs only below the imports, and keeps the nodes of the declarations that are as they were.
   * For any other change, and where either text is broken, it does nothing.
   */
  editDeclarations(newText: string): Splice | undefined {
    const isWhole = ({ hasErrors, limitsHit }: TopLevel): boolean => !hasErrors && limitsHit.length === 0;
    const headerEnd = (this.importDecls.at(-1) ?? this.packageName)?.end;
    if (!isWhole(this.topLevel) || this.operands > MAX_OPERANDS / 2 || headerEnd === undefined) return undefined;
    const next = parseTopLevel(newText);
    if (!isWhole(next) || next.importDecls.length !== this.importDecls.length) return undefined;
    const { declarations } = this;
    const splice = findEditedDeclarations(declarations, next.declarations, this.text, newText, headerEnd);
    if (!splice) return undefined;
    const { first, removed, added } = splice;
    const below = declarations.slice(first + removed.length);
    for (const gone of removed) if (gone.kind === 'FuncDecl' && gone.body) this.release(gone.body);
    if (below.length > 0 && newText.length !== this.text.length) {
      this.shiftFrom(below[0].start, newText.length - this.text.length);
    }
    this.declarations = [...declarations.slice(0, first), ...added, ...below];
    this.operands += next.operands - this.topLevel.operands;
    this.topLevel = { ...next, declarations: this.declarations };
    this.lastEdit = ++edits;
    this.text = newText;
    this.lineMap = this.commentSpans = this.mergeConflicts = undefined;
    return splice;
  }

  /** Gives a function a new `FuncBody`, as an edit inside it does, so that caches keyed by the old one miss. */
  renewBody(declaration: Declaration): void {
    if (declaration.kind !== 'FuncDecl' || !declaration.body) return;
    this.release(declaration.body);
    declaration.body = { ...declaration.body };
    this.lastEdit = ++edits;
  }

  /** Replaces a declaration with a copy, so that caches keyed by the old one miss. */
  renew(declaration: Declaration): Declaration {
    const copy = { ...declaration };
    this.renewBody(copy);
    this.lastEdit = ++edits;
    this.declarations[this.declarations.indexOf(declaration)] = copy;
    return copy;
  }

  private shiftFrom(offset: number, shift: number): void {
    for (const { span } of this.limitsHit) {
      if (span.start >= offset) shiftSpan(span, shift);
    }
    for (const declaration of this.declarations) {
      if (declaration.start >= offset) shiftNode(declaration, shift);
    }
    for (const declaration of this.importDecls) {
      if (declaration.start < offset) continue;
      shiftSpan(declaration, shift);
      for (const spec of declaration.specs) shiftNode(spec, shift);
    }
  }

  private release(body: FuncBody): void {
    this.operands -= this.parsedBodies.get(body)?.operands ?? 0;
    this.parsedBodies.delete(body);
    body.block = undefined;
  }
}
