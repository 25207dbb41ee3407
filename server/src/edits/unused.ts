/** Go rejects unused imports and local variables, so a fix must look at the uses that it removes. */
import type { Variable } from '../check/entities';
import type { ImportSpec, Name } from '../syntax/ast';
import { pathAt } from '../syntax/walk';
import type { Analysis } from '../workspace/analysis';
import type { Edit } from './edits';
import { SpanSet } from '../syntax/spans';
import { walkFile } from '../syntax/walk-file';

/** What Go rejects if it is unused. */
type Demanding = ImportSpec | Variable;

/** Captures identifiers that follow no dot. Strings and comments are matched only to skip them. */
const TOKEN =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|[.\d][\p{L}\d_]*|([\p{L}_][\p{L}\d_]*)/gu;

/** The imports and local variables whose last use these edits remove. */
export function leftUnused(analysis: Analysis, edits: readonly Edit[]): Demanding[] {
  const { file } = analysis;
  const lost = new Set(edits.flatMap((edit) => usesIn(analysis, file.text.slice(edit.start, edit.end), edit.start)));
  for (const edit of edits) for (const kept of usesIn(analysis, edit.text, edit.start)) lost.delete(kept);
  // Code that does not parse may hide a use.
  if (lost.size === 0 || file.hasSyntaxErrors()) return [];

  const removed = new SpanSet(edits);
  const notRead = new Set<Name>();
  const noteUse = (name: Name): void => {
    const used = removed.overlaps(name) ? undefined : demandingNamed(analysis, name.name, name.start);
    if (used) lost.delete(used);
  };
  walkFile(file, (node) => {
    if (node.kind === 'Assignment' || node.kind === 'ForRange') {
      for (const left of node.kind === 'Assignment' ? node.left : node.variables) {
        if (left.kind === 'Name') notRead.add(left);
      }
    } else if (node.kind === 'Selector' && node.base.kind === 'Name') {
      noteUse(node.base);
    } else if (node.kind === 'Name' && !notRead.has(node) && analysis.primary.facts.factOf(node)?.entity) {
      noteUse(node);
    }
    return lost.size > 0;
  });
  return [...lost].filter((unused) => unused.kind === 'ImportSpec' || !isParameter(unused));
}

function usesIn(analysis: Analysis, code: string, offset: number): Demanding[] {
  return [...code.matchAll(TOKEN)].flatMap(([, name]) => (name ? (demandingNamed(analysis, name, offset) ?? []) : []));
}

function demandingNamed(analysis: Analysis, name: string, offset: number): Demanding | undefined {
  const { facts } = analysis.primary;
  const entity = facts.lookup(name, offset);
  if (!entity) return undefined;
  if (entity.kind === 'package') return entity.spec;
  if (entity.kind === 'variable' && entity.origin.local) return entity;
  const path = entity.kind === 'builtin' ? entity.name.split('.')[0] : entity.origin?.package.path;
  return analysis.file.imports.find((spec) => spec.alias?.name === '.' && spec.path === path);
}

function isParameter({ origin }: Variable): boolean {
  return pathAt(origin.file, origin.name.start).at(-2)?.kind === 'FieldGroup';
}
