/** A row that is added to an `iota` block, removed or moved changes the values below it, which may be stored. */
import type { Constant, Entity } from '../../check/entities';
import type { ConstantFact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import { restoreValues } from './fixes/restore-values';
import { constantsIn } from '../../queries/iota';
import { compareBlocks, type Renumbering } from './renumbering';
import { shortListText } from '../../queries/phrases';
import type { ConstDecl, Declaration, Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { spansIn } from '../../syntax/spans';
import { isExported } from '../../types/selection';
import { displayValue } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Rule } from '../rule';

/** A longer list would not fit a message. */
const MAX_LISTED = 5;

export const enumRenumbered: Rule = {
  code: 'enum-renumbered',
  severity: 'warning',
  title: 'An edit changed the values that iota gives to members.',
  constDecl(declaration, constants, context) {
    const { analysis } = context;
    const text = context.baseline && textOf(analysis.file, declaration);
    const baseline = text?.includes('iota') && !context.baseline?.text.includes(text) && context.baseline?.analyze();
    if (!baseline) return;
    for (const old of earlierBlocks(declaration, constants, analysis, baseline)) {
      if (textOf(baseline.file, old) === text || isHalfTyped(declaration)) continue;
      const comparison = compareBlocks(constantsIn(old, baseline.primary.facts), constants);
      for (const renumbering of comparison.renumberings) {
        const { row, members } = renumbering;
        const isVisible = members.some(({ constant }) => isExported(constant.name) && !constant.origin?.local);
        const propose = (): Proposal[] => restoreValues(declaration, comparison, analysis);
        context.report(row.spec.names[0], messageOf(renumbering), propose, isVisible ? {} : { severity: 'info' });
      }
    }
  },
};

/** The blocks that these constants were in. There are several where blocks were joined. */
function earlierBlocks(
  declaration: ConstDecl,
  constants: readonly ConstantFact[],
  { file }: Analysis,
  baseline: Analysis,
): Set<ConstDecl> {
  const { facts } = baseline.primary;
  let earlier = (name: string): Entity | undefined => facts.package.scopeOf(baseline.file).own(name);
  if (constants[0].constant.origin?.local) {
    const [holder] = spansIn(file.declarations, declaration);
    const old = baseline.file.declarations.find((other) => isSameFunction(other, baseline.file, holder, file));
    const isEdited = old && textOf(baseline.file, old) !== textOf(file, holder);
    const locals = isEdited ? facts.of(old).constants.map(({ constant }): Constant => constant) : [];
    const names = new Map(locals.map((constant) => [constant.name, constant]));
    // Two scopes of a function may declare one name, and then nothing says which block was which.
    if (names.size < locals.filter(({ name }) => name !== '_').length) names.clear();
    earlier = (name) => names.get(name);
  }
  const blocks = new Set<ConstDecl>();
  for (const { constant } of constants) {
    const old = constant.name === '_' ? undefined : earlier(constant.name);
    if (old?.kind === 'constant' && old.row) blocks.add(old.row.declaration);
  }
  return blocks;
}

function isSameFunction(a: Declaration, fileOfA: SourceFile, b: Declaration, fileOfB: SourceFile): boolean {
  if (a.kind !== 'FuncDecl' || b.kind !== 'FuncDecl' || a.name.name !== b.name.name) return false;
  return (a.receiver && textOf(fileOfA, a.receiver.type)) === (b.receiver && textOf(fileOfB, b.receiver.type));
}

/** A row with a syntax error or without its value, or a name that is there twice, as in a line that was just copied. */
function isHalfTyped({ specs }: ConstDecl): boolean {
  const names = specs.flatMap((spec) => spec.names.map(({ name }) => name)).filter((name) => name !== '_');
  let source = specs[0];
  return (
    new Set(names).size < names.length ||
    specs.some((spec) => {
      if (spec.type || spec.values.length > 0) source = spec;
      return spec.names.length !== source.values.length || spec.values.some(({ kind }) => kind === 'Bad');
    })
  );
}

function messageOf({ change, culprits, members }: Renumbering): string {
  const rows = shortListText(culprits, ({ name }) => name ?? '_', MAX_LISTED);
  const edit = {
    added: `Adding ${rows}`,
    moved: `Moving ${rows}`,
    removed: `Removing ${rows}`,
    rewritten: 'Counting with iota',
  };
  const changes = shortListText(
    members,
    ({ constant, from, to }) => `${constant.name} from ${displayValue(from)} to ${displayValue(to)}`,
    MAX_LISTED,
  );
  return `${edit[change]} changes ${changes}. Values that were stored or sent no longer mean the same.`;
}

function textOf({ text }: SourceFile, { start, end }: Span): string {
  return text.slice(start, end);
}
