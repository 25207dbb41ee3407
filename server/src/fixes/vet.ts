/** Checks the text that a fix would give, on every target. */
import type { FileFacts } from '../check/file-facts';
import type { Problem } from '../check/problems';
import type { Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { typeText } from '../types/type-text';
import { exactText } from '../values/exact-text';
import { platformName, type Analysis } from '../workspace/analysis';
import type { Edit } from './edits';
import { targetsOf } from '../queries/portability';
import { contains, SpanSet, spansIn } from '../syntax/spans';
import { namesDeclaredBy } from './naming';
import { offsetsAfter, spansAfter } from './revision';
import { siblingsMentioning } from './uses';

/** A file as some edits leave it. */
export interface Outcome {
  readonly edits: Edit[];
  readonly after: Analysis;
}

/**
 * Whether an outcome brings no syntax error and no constant error, and leaves none in what it rewrites or at `cures`.
 * `written` is what the fix itself changes in the original, without imports and layout.
 */
export function vet(before: Analysis, { after, edits }: Outcome, written: readonly Span[], cures?: Span): boolean {
  if (after.file.hasSyntaxErrors() && !before.file.hasSyntaxErrors()) return false;

  const mustBeClean = new SpanSet(cures ? [...written, cures] : written);
  const isLocal = written.every((span) => isInBody(before.file, span));
  // Alignment may reach into a neighbouring declaration, whose old errors are then seen again.
  const scopeBefore = isLocal ? new SpanSet([...mustBeClean.spans, ...edits]) : undefined;
  const scopeAfter = isLocal ? new SpanSet(spansAfter(edits)) : undefined;
  const holds = everyTarget(before, after, (old, fresh) => {
    const tolerated = errorsOf(old, scopeBefore).filter(({ at }) => !mustBeClean.overlaps(at));
    return isAmong(errorsOf(fresh, scopeAfter), tolerated, edits);
  });
  return holds && (isLocal || siblingsHold(before, after, mustBeClean));
}

function siblingsHold(before: Analysis, after: Analysis, written: SpanSet): boolean {
  const affected = siblingsMentioning(after, changedNames(before, after, written));
  const originals = new Map(affected.length > 0 ? before.siblings().map((old) => [old.file.path, old]) : []);
  return affected.every((sibling) => {
    const original = originals.get(sibling.file.path);
    return original && everyTarget(original, sibling, (old, fresh) => isAmong(errorsOf(fresh), errorsOf(old), []));
  });
}

/** The constants whose type or value changes, and the variables and types whose declaration does. */
function changedNames(before: Analysis, after: Analysis, written: SpanSet): Set<string> {
  const names = new Set<string>();
  for (const declaration of before.file.declarations) {
    const isConstant = declaration.kind === 'ConstDecl';
    if (!isConstant && !written.overlaps(declaration)) continue;
    for (const { name } of namesDeclaredBy(declaration)) {
      const isSame = isConstant && everyTarget(before, after, (a, b) => meaningOf(a, name) === meaningOf(b, name));
      if (!isSame && name !== '_') names.add(name);
    }
  }
  return names;
}

function meaningOf(facts: FileFacts, name: string): string | undefined {
  const entity = facts.package.lookup(name);
  return entity?.kind === 'constant' && entity.value
    ? `${typeText(entity.type)} ${exactText(entity.value)}`
    : undefined;
}

function everyTarget(before: Analysis, after: Analysis, test: (old: FileFacts, fresh: FileFacts) => boolean): boolean {
  const fresh = new Map(targetsOf(after).map(({ platform, facts }) => [platformName(platform), facts]));
  return targetsOf(before).every(({ platform, facts }) => {
    const counterpart = fresh.get(platformName(platform));
    return counterpart !== undefined && test(facts, counterpart);
  });
}

function errorsOf(facts: FileFacts, scope?: SpanSet): Problem[] {
  return facts.file.declarations
    .filter((declaration) => scope?.overlaps(declaration) ?? true)
    .flatMap((declaration) => facts.of(declaration).problems)
    .filter(({ code }) => code !== 'limit');
}

function isAmong(errors: readonly Problem[], tolerated: readonly Problem[], edits: readonly Edit[]): boolean {
  const moved = offsetsAfter(edits);
  // The last character is compared, since layout may rewrite the blanks before the first.
  const ends = new Set(tolerated.toSorted((a, b) => a.at.end - b.at.end).map(({ at }) => moved(at.end)));
  return errors.every(({ at }) => ends.has(at.end));
}

function isInBody(file: SourceFile, span: Span): boolean {
  const [declaration] = spansIn(file.declarations, { start: span.start, end: span.start + 1 });
  return declaration?.kind === 'FuncDecl' && declaration.body !== undefined && contains(declaration.body, span);
}
