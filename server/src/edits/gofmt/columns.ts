/** Which tokens gofmt aligns, and over which lines. */
import { blanksBefore, indentOf, isOnOneLine, lineOf, lineSpan } from '../../queries/lines';
import type { ConstSpec, Expr, FieldGroup, KeyedElement, Node, Span, VarSpec } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { spansIn, type SpanSet } from '../../syntax/spans';
import { walkFile } from '../../syntax/walk-file';

const UTF8 = new TextEncoder();

/** A token that starts a column, after skipping some that its line leaves empty. */
interface Stop {
  readonly offset: number;
  readonly skips: number;
}

/** Neighbouring keys or elements up to this many bytes are always aligned. */
const SHORT_ELEMENT = 40;
/** A longer element starts a new section if its size differs from the section's geometric mean by this factor. */
const SIZE_RATIO = 2.5;

export class Columns {
  private readonly stops = new Map<number, Stop[]>();
  /** By line, the columns that a trailing comment skips. */
  private readonly commentSkips = new Map<number, number>();
  private readonly continuing = new Set<number>();

  /** Finds the columns of the lines in `regions` only. */
  constructor(
    private readonly file: SourceFile,
    regions: SpanSet,
  ) {
    this.joinRows([...file.importDecls, ...file.declarations]);
    for (const { specs } of file.importDecls) this.joinRows(specs);
    walkFile(file, (node) => {
      if (!regions.touches(node)) return false;
      this.visit(node);
      return true;
    });
  }

  /** Whether a line shares its columns with the one above. */
  continuesSection(line: number): boolean {
    return this.continuing.has(line) && indentOf(this.file, line) === indentOf(this.file, line - 1);
  }

  stopsOn(line: number): Stop[] {
    const span = lineSpan(this.file, line);
    const trailing: Span[] = [];
    let end = span.end;
    for (const comment of spansIn(this.file.comments(), span).reverse()) {
      if (comment.start < span.start || comment.end < blanksBefore(this.file.text, end)) break;
      trailing.unshift(comment);
      end = comment.start;
    }
    const skips = this.commentSkips.get(line) ?? 0;
    const comments = trailing.map(({ start }, i) => ({ offset: start, skips: i === 0 ? skips : 0 }));
    return [...(this.stops.get(line) ?? []), ...comments].sort((a, b) => a.offset - b.offset);
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case 'ConstDecl':
      case 'VarDecl':
        if (node.specs.some(({ start }) => lineOf(this.file, start) > lineOf(this.file, node.start)))
          this.valueSpecs(node.specs);
        return this.joinRows(node.specs);
      case 'TypeDecl':
        for (const spec of node.specs.length > 1 ? node.specs : []) {
          this.stop(spec.isAlias ? this.equalsBefore(spec.type) : spec.type.start, 0);
        }
        return this.joinRows(node.specs);
      case 'StructType':
        if (node.fields.length > 1) for (const field of node.fields) this.field(field);
        return this.joinRows(node.fields);
      case 'InterfaceType':
        return this.joinRows([...node.methods, ...node.embedded].sort((a, b) => a.start - b.start));
      case 'FuncDecl':
        if (!isOnOneLine(this.file, node)) this.continuing.delete(lineOf(this.file, node.start));
        else if (node.body) this.stop(node.body.start, 0);
        return;
      case 'Block':
      case 'CommClause':
        return this.joinRows(node.statements);
      case 'CaseClause':
        this.elements(node, node.values);
        return this.joinRows(node.statements);
      case 'CompositeLit':
        return this.elements({ start: node.type?.end ?? node.start, end: node.end }, node.elements);
      case 'Call':
        return this.elements({ start: node.callee.end, end: node.end }, node.args);
      case 'Selector':
        if (lineOf(this.file, node.base.end) < lineOf(this.file, node.member.start)) this.join(node.member);
        return;
      default:
        return;
    }
  }

  /** Rows that each have a value share a column of types if any of them has a type. */
  private valueSpecs(specs: readonly (ConstSpec | VarSpec)[]): void {
    const runs: (ConstSpec | VarSpec)[][] = [];
    specs.forEach((spec, i) => {
      if (i === 0 || spec.values.length === 0 || specs[i - 1].values.length === 0) runs.push([]);
      runs[runs.length - 1].push(spec);
    });
    for (const run of runs) {
      const hasTypes = run.some(({ type }) => type);
      for (const { type, values, end } of run) {
        if (type) this.stop(type.start, 0);
        if (values.length > 0) this.stop(this.equalsBefore(values[0]), Number(hasTypes && !type));
        this.commentSkips.set(lineOf(this.file, end), 2 - Number(hasTypes) - Number(values.length > 0));
      }
    }
  }

  private field({ names, type, tag, end }: FieldGroup): void {
    const isNamed = names.length > 0;
    if (isNamed) this.stop(type.start, 0);
    if (tag) this.stop(tag.start, Number(isNamed));
    else this.commentSkips.set(lineOf(this.file, end), Number(!isNamed));
  }

  /** Elements stay in one section while each has a line to itself and their sizes are alike. */
  private elements(list: Span, elements: readonly (Expr | KeyedElement)[]): void {
    if (isOnOneLine(this.file, list)) return;
    let previous = { line: lineOf(this.file, list.start), size: 0, startsLine: false };
    let logSum = 0;
    let count = 0;
    for (const element of elements) {
      const line = lineOf(this.file, element.start);
      const startsLine = line > previous.line;
      const measured = element.kind === 'KeyedElement' ? element.key : element;
      const size = isOnOneLine(this.file, element) ? byteLength(this.file, measured) : 0;
      if (startsLine) {
        const ratio = size / Math.exp(logSum / count);
        const isAlike =
          Math.max(size, previous.size) <= SHORT_ELEMENT || (ratio * SIZE_RATIO > 1 && ratio < SIZE_RATIO);
        if (isAlike && size > 0 && previous.size > 0 && previous.startsLine && line === previous.line + 1) {
          this.join(element);
        } else {
          logSum = count = 0;
        }
        if (element.kind === 'KeyedElement' && size > 0 && elements.length > 1) this.stop(element.value.start, 0);
      }
      if (size > 0) {
        logSum += Math.log(size);
        count++;
      }
      previous = { line, size, startsLine };
    }
  }

  /** A row shares columns with the previous row, unless the previous row spans several lines. */
  private joinRows(rows: readonly Span[]): void {
    for (let i = 1; i < rows.length; i++) if (isOnOneLine(this.file, rows[i - 1])) this.join(rows[i]);
  }

  private join({ start }: Span): void {
    this.continuing.add(lineOf(this.file, start));
  }

  private stop(offset: number, skips: number): void {
    const line = lineOf(this.file, offset);
    const stops = this.stops.get(line);
    if (stops) stops.push({ offset, skips });
    else this.stops.set(line, [{ offset, skips }]);
  }

  private equalsBefore({ start }: Span): number {
    const equals = this.file.text.lastIndexOf('=', start);
    const [comment] = spansIn(this.file.comments(), { start: equals, end: equals + 1 });
    return comment ? this.equalsBefore(comment) : equals;
  }
}

/** The length in UTF-8, in which gofmt measures code when it decides where to break. */
export function byteLength(file: SourceFile, span: Span): number {
  return UTF8.encode(file.text.slice(span.start, span.end)).length;
}
