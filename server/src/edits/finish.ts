/** Turns proposals into fixes that compile and that gofmt leaves alone. */
import type { ImportSpec, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { finish } from '../syntax/steps';
import type { Analysis } from '../workspace/analysis';
import { Abridged } from './abridged';
import { Draft } from './draft';
import { sortEdits, type Edit } from './edits';
import type { Fix, Proposal } from './fix';
import { realign } from './gofmt/alignment';
import { breakLongOneLiners } from './gofmt/one-liners';
import { respace } from './gofmt/spacing';
import { addImport, removeImport } from './imports';
import { Revision } from './revision';
import { leftUnused } from './unused';
import { vet } from './vetting/vet';
import type { Work } from './work';

/** In a run of lines too long to see whole, alignment that moves more gaps than this is left to gofmt. */
const MAX_GAPS_MOVED = 20;

/** Vetted edits, and the warnings to add to the fix's title. */
export interface Outcome {
  readonly edits: Edit[];
  readonly caveats: readonly string[];
}

/** Leaves out proposals that cannot be made to compile, repeat an earlier one, or leave an error at `cures`. */
export function finishFixes(analysis: Analysis, proposals: readonly (Proposal | undefined)[], cures?: Span): Fix[] {
  const written = new Set<string>();
  return proposals.flatMap((proposal) => (proposal && finish(finishFix(analysis, proposal, cures, written))) ?? []);
}

/** `written` holds the keys of the drafts that were accepted so far, so that a duplicate is dropped. */
export function* finishFix(
  analysis: Analysis,
  proposal: Proposal,
  cures?: Span,
  written?: Set<string>,
): Work<Fix | undefined> {
  const { title, keepsMeaning, preferred, silences, needsNoCheck } = proposal;
  if (!needsNoCheck) yield analysis.file.text.length;
  const draft = draftOf(analysis, proposal);
  if (!draft || written?.has(draft.key)) return undefined;
  const outcome = needsNoCheck ? finishUnchecked(analysis, draft) : yield* finishDrafts(analysis, [draft], cures);
  if (!outcome) return undefined;
  written?.add(draft.key);
  const { edits, caveats } = outcome;
  if (caveats.length === 0) return { title, edits, keepsMeaning, preferred, silences };
  return { title: `${title} (${caveats.join('; ')})`, edits, silences };
}

export function draftOf(analysis: Analysis, proposal: Proposal): Draft | undefined {
  const draft = new Draft(analysis);
  proposal.write(draft);
  return draft.abandoned || draft.edits.length === 0 ? undefined : draft;
}

/** Applies several drafts and vets them in one check. The drafts must not overlap. */
export function* finishDrafts(analysis: Analysis, drafts: readonly Draft[], cures?: Span): Work<Outcome | undefined> {
  const written = drafts.flatMap((draft) => draft.edits);
  const unused = importsLeftUnused(analysis, written);
  const revision = unused && revise(analysis.file, written, unused, drafts);
  if (!revision) return undefined;
  layOut(revision);
  if (revision.text === analysis.file.text) return undefined;
  const { edits } = revision;
  const after = analysis.withText(revision.text);
  const caveats = yield* vet({ before: analysis, after, edits, drafts }, cures);
  return caveats && { edits, caveats: [...drafts.flatMap((draft) => draft.caveats), ...caveats] };
}

/** Redoes gofmt's layout in and around what has changed. */
export function layOut(revision: Revision, maxGapsMoved = Infinity): void {
  revision.apply(respace(revision.file, revision.changes()));
  for (let breaks; (breaks = breakLongOneLiners(revision.file, revision.changes())).length > 0;) revision.apply(breaks);
  const gaps = realign(revision.file, revision.changes());
  if (gaps.length <= maxGapsMoved) revision.apply(gaps);
}

function finishUnchecked(analysis: Analysis, draft: Draft): Outcome | undefined {
  const unused = importsLeftUnused(analysis, draft.edits);
  if (!unused) return undefined;
  const abridged = new Abridged(analysis.file, sortEdits(draft.edits));
  const written = draft.edits.map((edit) => abridged.inward(edit));
  const revision = revise(abridged.file, written, unused, [draft]);
  layOut(revision, abridged.cutsRun ? MAX_GAPS_MOVED : Infinity);
  return { edits: revision.edits.map((edit) => abridged.outward(edit)), caveats: [] };
}

/**
 * The indices of the imports that the edits leave unused. Undefined if they leave a variable unused, since a fix must
 * not delete one.
 */
function importsLeftUnused(analysis: Analysis, edits: readonly Edit[]): number[] | undefined {
  const unused = leftUnused(analysis, edits);
  const isImport = (each: { kind: string }): each is ImportSpec => each.kind === 'ImportSpec';
  return unused.every(isImport) ? unused.map((spec) => analysis.file.imports.indexOf(spec)) : undefined;
}

function revise(file: SourceFile, edits: readonly Edit[], unused: number[], drafts: readonly Draft[]): Revision {
  const revision = new Revision(file);
  revision.apply(edits);
  // Remove from the end, so that the remaining indices stay valid.
  for (const index of unused.toSorted((a, b) => b - a)) {
    revision.apply([removeImport(revision.file, revision.file.imports[index])]);
  }
  const imports = new Map(drafts.flatMap((draft) => draft.imports).map((it) => [`${it.alias} ${it.path}`, it]));
  for (const wanted of imports.values()) revision.apply([addImport(revision.file, wanted)]);
  return revision;
}
