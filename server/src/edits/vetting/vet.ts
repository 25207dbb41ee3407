/** Checks the text that a fix would give, on every target, and in every declaration that the change reaches. */
import type { FileFacts } from '../../check/file-facts';
import type { Declaration, Span } from '../../syntax/ast';
import { contains, SpanSet, spansIn } from '../../syntax/spans';
import type { Analysis } from '../../workspace/analysis';
import type { Concern, Draft } from '../draft';
import type { Edit } from '../edits';
import { offsetsAfter, spansAfter } from '../revision';
import { arithmeticCaveats } from './arithmetic';
import { counterpartOf, Reach, versionsOf, type Reached } from './reach';
import { receiverCaveats } from './receivers';
import { typeErrorsIn } from './type-errors';
import type { Work } from '../work';

interface Change {
  readonly before: Analysis;
  readonly after: Analysis;
  readonly edits: readonly Edit[];
  /** What the fix itself writes, without imports and layout. */
  readonly drafts: readonly Draft[];
}

/**
 * The warnings that a fix's title must carry. Undefined if the change brings an error, or leaves one in what it
 * rewrites or at `cures`.
 */
export function* vet({ before, after, edits, drafts }: Change, cures?: Span): Work<string[] | undefined> {
  const written = drafts.flatMap((draft) => draft.edits);
  const concerns = drafts.flatMap(({ concern }) => concern ?? []);
  const keepsOtherResults = drafts.some((draft) => draft.keepsOtherResults);
  if (after.file.hasSyntaxErrors() && !before.file.hasSyntaxErrors()) return undefined;
  const mustBeClean = new SpanSet(cures ? [...written, cures] : written);
  const cured = cures ? [offsetsAfter(edits)(cures.start)].map((start) => ({ start, end: start })) : [];
  const old = declarationsAt(before, [...edits, ...mustBeClean.spans]);
  const edited = { before, after, old, fresh: declarationsAt(after, [...spansAfter(edits), ...cured]) };
  const [results, interfaces]: string[][] = [[], []];
  const passes = (reached: Reached): boolean => {
    const isOwn = reached.after === after;
    if (bringsError(reached, isOwn ? edits : [], isOwn ? mustBeClean : undefined)) return false;
    if (concerns.some((concern) => isHarmed(reached, concern))) return false;
    const boxed = receiverCaveats(reached);
    const changed = boxed && (isOwn ? arithmeticCaveats(reached, edits, cures) : arithmeticCaveats(reached, []));
    if (!changed || (keepsOtherResults && changed.length > 0)) return false;
    results.push(...changed);
    interfaces.push(...boxed);
    return true;
  };
  if (!passes(edited)) return undefined;

  const reach = new Reach(
    edited,
    new SpanSet(written),
    concerns.flatMap(({ names }) => names),
  );
  for (const step of written.every((span) => isInBody(before, span)) ? [] : reach.steps()) {
    if (typeof step === 'number') yield step;
    else if (!passes(step)) return undefined;
  }
  const exported = reach.retypedExport && `may break importers of ${reach.retypedExport} outside the workspace`;
  return [results.at(0), interfaces.at(0), exported].filter((caveat) => caveat !== undefined);
}

function isHarmed({ before, old }: Reached, concern: Concern): boolean {
  const { facts } = before.primary;
  return old.some((declaration) => concern.isHarmed({ ...facts.of(declaration), facts }, before));
}

function bringsError({ before, after, old, fresh }: Reached, edits: readonly Edit[], mustBeClean?: SpanSet): boolean {
  return fresh.some((declaration) =>
    versionsOf(after, declaration).some(({ platform, facts }) => {
      const errors = errorsIn(declaration, facts, after);
      if (errors.length === 0) return false;
      const former = counterpartOf(before, platform);
      const present = former ? old.flatMap((each) => errorsIn(each, former, before)) : [];
      const tolerated = present.filter((at) => !mustBeClean?.overlaps(at));
      return !isAmong(errors, tolerated, edits);
    }),
  );
}

function errorsIn(declaration: Declaration, facts: FileFacts, analysis: Analysis): Span[] {
  const { problems } = facts.of(declaration);
  return [
    ...problems.filter(({ code }) => code !== 'limit').map(({ at }) => at),
    ...typeErrorsIn(declaration, facts, analysis),
  ];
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
