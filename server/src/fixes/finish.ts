/** Turns proposals into fixes that compile and that gofmt leaves alone. */
import type { Span } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';
import type { Fix, Proposal } from './fix';
import { realign } from './gofmt/alignment';
import { breakLongOneLiners } from './gofmt/one-liners';
import { respace } from './gofmt/spacing';
import { Draft } from './draft';
import { importersCaveat } from './importers';
import { addImport, removeImport } from './imports';
import { Revision } from './revision';
import { leftUnused } from './unused';
import { vet, type Outcome } from './vet';

/** Leaves out proposals that cannot be made to compile, repeat an earlier one, or leave an error at `cures`. */
export function finishFixes(analysis: Analysis, proposals: readonly (Proposal | undefined)[], cures?: Span): Fix[] {
  const fixes = new Map<string, Fix>();
  for (const proposal of proposals) {
    const draft = proposal && draftOf(analysis, proposal);
    const key = JSON.stringify(draft?.edits);
    const outcome = draft && !fixes.has(key) ? finishDrafts(analysis, [draft], cures) : undefined;
    if (!proposal || !outcome) continue;
    const { title, keepsMeaning, preferred, silences } = proposal;
    const caveat = keepsMeaning ? '' : importersCaveat(analysis, outcome.after);
    fixes.set(key, { title: title + caveat, edits: outcome.edits, keepsMeaning, preferred, silences });
  }
  return [...fixes.values()];
}

export function draftOf(analysis: Analysis, proposal: Proposal): Draft | undefined {
  const draft = new Draft(analysis);
  proposal.write(draft);
  return draft.abandoned || draft.edits.length === 0 ? undefined : draft;
}

/** Applies drafts together, at the cost of one check. The drafts must not overlap. */
export function finishDrafts(analysis: Analysis, drafts: readonly Draft[], cures?: Span): Outcome | undefined {
  const written = drafts.flatMap((draft) => draft.edits);
  const revision = new Revision(analysis.file);
  revision.apply(written);

  const unused = leftUnused(analysis, written);
  if (unused.some(({ kind }) => kind === 'variable')) return undefined;
  // From the last to the first, so that each index still holds.
  for (let index = analysis.file.imports.length - 1; index >= 0; index--) {
    if (!unused.includes(analysis.file.imports[index])) continue;
    revision.apply([removeImport(revision.file, revision.file.imports[index])]);
  }
  const imports = new Map(drafts.flatMap((draft) => draft.imports).map((it) => [`${it.alias} ${it.path}`, it]));
  for (const wanted of imports.values()) revision.apply([addImport(revision.file, wanted)]);

  layOut(revision);
  if (revision.text === analysis.file.text) return undefined;
  const outcome = { edits: revision.edits, after: analysis.withText(revision.text) };
  return vet(analysis, outcome, written, cures) ? outcome : undefined;
}

/** Redoes gofmt's layout in and around what has changed. */
export function layOut(revision: Revision): void {
  revision.apply(respace(revision.file, revision.changes()));
  for (let breaks; (breaks = breakLongOneLiners(revision.file, revision.changes())).length > 0;) revision.apply(breaks);
  revision.apply(realign(revision.file, revision.changes()));
}
