import type { Constant } from '../check/entities';
import type { CheckedDeclaration } from '../flow/package/search';
import type { BinaryOperator, Declaration, Expr, Span, Statement } from '../syntax/ast';
import { parseExpression } from '../syntax/parse-expression';
import type { Type } from '../types/types';
import type { Analysis } from '../workspace/analysis';
import type { Edit } from './edits';
import { bindingNeeded, bindingOf, precedenceOf, wouldFuse } from '../syntax/precedence';
import { spansIn } from '../syntax/spans';
import { builtinName, constantName, memberName, spellType, type NewImport, type Spelling } from './naming';
import { linesAfter, linesBefore } from './statements';

/** Damage that a fix could do without a compile error. The proposal supplies the test, and vetting runs it. */
export interface Concern {
  /** Vetting tests the declarations that depend on these names, in importing packages too. */
  readonly names: readonly string[];
  /** Called for each of those declarations as it is before the change. */
  isHarmed(declaration: CheckedDeclaration, analysis: Analysis): boolean;
}

/** Collects the edits of one proposal. A step that fails abandons the draft, so a proposal need not check each step. */
export class Draft {
  readonly edits: Edit[] = [];
  readonly imports: NewImport[] = [];
  /** Side effects that are found while the fix is written. They are added to its title. */
  readonly caveats: string[] = [];
  /** If set, vetting rejects the fix when it would change the result of another operation. */
  keepsOtherResults = false;
  concern: Concern | undefined;
  abandoned = false;

  constructor(readonly analysis: Analysis) {}

  /** Equal for two drafts with the same edits. */
  get key(): string {
    return JSON.stringify(this.edits);
  }

  text(span: Span): string {
    return this.analysis.file.text.slice(span.start, span.end);
  }

  /** The text of an expression, in parentheses if it needs them as the left operand of `operator`. */
  operand(node: Expr, operator: BinaryOperator): string {
    return bindingOf(node) < precedenceOf(operator) ? `(${this.text(node)})` : this.text(node);
  }

  /** Puts another expression in a node's place, with parentheses just where precedence needs them. */
  replace(node: Expr, code: string): void {
    if (this.abandoned) return;
    const { expr, error } = parseExpression(code);
    if (error !== undefined) return this.abandon();

    let place = node;
    let parent = this.analysis.primary.facts.factOf(node)?.parent;
    while (parent?.node.kind === 'Paren' && expr.kind !== 'Binary' && this.keepsComments(parent.node, code)) {
      place = parent.node;
      parent = parent.parent;
    }
    const text = bindingOf(expr) < bindingNeeded(parent?.node, place) ? `(${code})` : code;
    const before = this.analysis.file.text.charAt(place.start - 1);
    this.edit(place, /\w/.test(before) || wouldFuse(before, text[0]) ? ` ${text}` : text);
  }

  /** Replaces a span with literal text. Abandons the draft if that would delete a comment. */
  edit(span: Span, text: string): void {
    if (this.keepsComments(span, text)) this.edits.push({ start: span.start, end: span.end, text });
    else this.abandon();
  }

  insert(offset: number, text: string): void {
    this.edits.push({ start: offset, end: offset, text });
  }

  /** Inserts lines above a statement that stands directly in a block or a clause. Pass `code` unindented. */
  insertBefore(statement: Statement, code: string): void {
    this.add(linesBefore(this.analysis.file, statement, code));
  }

  /** Puts statements below a statement, or declarations below a top-level declaration. */
  insertAfter(node: Statement | Declaration, code: string): void {
    this.add(linesAfter(this.analysis.file, node, code));
  }

  /** A predeclared name such as `min`, `nil` or `len`, if it is not shadowed here and the language has it. */
  builtin(name: string, at: Span): string {
    return this.use(builtinName(this.analysis, name, at.start));
  }

  /** How to write an exported name of a package at this place. It is imported if need be. */
  member(path: string, name: string, at: Span): string {
    return this.use(memberName(this.analysis, path, name, at.start));
  }

  type(type: Type, at: Span): string {
    return this.use(spellType(this.analysis, type, at.start));
  }

  constant(constant: Constant, at: Span): string {
    return this.use(constantName(this.analysis, constant, at.start));
  }

  abandon(): void {
    this.abandoned = true;
  }

  private add(edits: readonly Edit[] | undefined): void {
    if (edits) this.edits.push(...edits);
    else this.abandon();
  }

  private use(spelling: Spelling | undefined): string {
    if (!spelling) this.abandon();
    if (spelling?.needs) this.imports.push(spelling.needs);
    return spelling?.text ?? '_';
  }

  private keepsComments(span: Span, text: string): boolean {
    if (!this.text(span).includes('/')) return true;
    return spansIn(this.analysis.file.comments(), span).every((comment) => text.includes(this.text(comment)));
  }
}
