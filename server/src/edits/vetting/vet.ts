/** Checks the text that a fix would give, on every target, and in every declaration that the change reaches. */
import type { FileFacts } from '../../check/file-facts';
import type { Declaration, Span } from '../../syntax/ast';
import { contains, SpanSet, spansIn } from '../../syntax/spans';
import type { Analysis } from '../../workspace/analysis';
import type { Edit } from '../edits';
import { offsetsAfter, spansAfter } from '../revision';
import { dynamicTypeCaveats } from './dynamic-types';
import { counterpartOf, Reach, versionsOf, type Reached } from './reach';
import { typeErrorsIn } from './type-errors';
import type { Work } from '../work';

export interface Change {
  readonly before: Analysis;
  readonly after: Analysis;
  readonly edits: readonly Edit[];
  /** What the fix itself changes in the original, without imports and layout. */
  readonly written: readonly Span[];
}

/**
 * The warnings that a fix's title must carry. Undefined if the change brings an error, or leaves one in what it
 * rewrites or at `cures`.
 */
export function* vet({ before, after, edits, written }: Change, cures?: Span): Work<string[] | undefined> {
  if (after.file.hasSyntaxErrors() && !before.file.hasSyntaxErrors()) return undefined;
  const mustBeClean = new SpanSet(cures ? [...written, cures] : written);
  const cured = cures ? [offsetsAfter(edits)(cures.start)].map((start) => ({ start, end: start })) : [];
  const old = declarationsAt(before, [...edits, ...mustBeClean.spans]);
  const edited = { before, after, old, fresh: declarationsAt(after, [...spansAfter(edits), ...cured]) };
  const caveats = compare(edited, edits, mustBeClean);
  if (!caveats || written.every((span) => isInBody(before, span))) return caveats;

  const reach = new Reach(edited, new SpanSet(written));
  for (const step of reach.steps()) {
    if (typeof step === 'number') {
      yield step;
      continue;
    }
    const more = compare(step, step.after === after ? edits : []);
    if (!more) return undefined;
    caveats.push(...more);
  }
  const exported = reach.retypedExport;
  return [...caveats.slice(0, 1), ...(exported ? [`may break importers of ${exported} outside the workspace`] : [])];
}

function compare(reached: Reached, edits: readonly Edit[], mustBeClean?: SpanSet): string[] | undefined {
  const { before, after, old, fresh } = reached;
  for (const declaration of fresh) {
    for (const { platform, facts } of versionsOf(after, declaration)) {
      const errors = errorsIn(declaration, facts);
      if (errors.length === 0) continue;
      const former = counterpartOf(before, platform);
      const tolerated = former ? old.flatMap((each) => errorsIn(each, former)) : [];
      if (
        !isAmong(
          errors,
          tolerated.filter((at) => !mustBeClean?.overlaps(at)),
          edits,
        )
      )
        return undefined;
    }
  }
  return dynamicTypeCaveats(reached);
}

function errorsIn(declaration: Declaration, facts: FileFacts): Span[] {
  const { problems } = facts.of(declaration);
  return [...problems.filter(({ code }) => code !== 'limit').map(({ at }) => at), ...typeErrorsIn(declaration, facts)];
}

function isAmong(errors: readonly Span[], tolerated: readonly Span[], edits: readonly Edit[]): boolean {
  const moved = offsetsAfter(edits);
  // The last character is compared, since layout may rewrite the blanks before the first.
  const ends = new Set(tolerated.toSorted((a, b) => a.end - b.end).map(({ end }) => moved(end)));
  return errors.every(({ end }) => ends.has(end));
}

function declarationsAt({ file }: Analysis, spans: readonly Span[]): Declaration[] {
  return [
    ...new Set(spans.flatMap(({ start, end }) => spansIn(file.declarations, { start: start - 1, end: end + 1 }))),
  ];
}

function isInBody({ file }: Analysis, span: Span): boolean {
  const [declaration] = spansIn(file.declarations, { start: span.start, end: span.start + 1 });
  return declaration?.kind === 'FuncDecl' && declaration.body !== undefined && contains(declaration.body, span);
}
