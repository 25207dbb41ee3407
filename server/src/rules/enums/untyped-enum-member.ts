/** `A Kind = 1` and then `B = 2`: a row with a value of its own does not repeat the type above it. */
import { initializerOf } from '../../check/constants';
import type { Constant } from '../../check/entities';
import type { ConstantFact, Fact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import { everyUse } from '../../edits/uses';
import { wordsOf } from '../../library/words';
import { indentOf, lineOf } from '../../queries/lines';
import { convertedOperand, wholeValue } from '../../check/operands';
import { excerpt, shortListText } from '../../queries/phrases';
import type { ConstSpec, Expr } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { defaultType, isUntyped } from '../../types/basic';
import { identical } from '../../types/identity';
import { represent } from '../../types/represent';
import { isExported } from '../../types/selection';
import type { Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { textOf } from '../../values/strings';
import type { Analysis } from '../../workspace/analysis';
import type { Rule, RuleContext } from '../rule';
import { isNamedAsCount } from './closing-counts';

export const untypedEnumMember: Rule = {
  code: 'untyped-enum-member',
  severity: 'info',
  title: 'Only the first constant of a group has the type.',
  constDecl({ specs }, constants, context) {
    if (specs.length < 2 || constants.every(({ constant }) => isUntyped(constant.type))) return;
    for (const group of groupsOf(constants, context.analysis.file)) checkGroup(group, context);
  },
};

/** A written type starts a group. So does a blank line, unless the next name shows that the enum goes on. */
function groupsOf(constants: readonly ConstantFact[], file: SourceFile): Constant[][] {
  const groups: Constant[][] = [];
  let previous: ConstSpec | undefined;
  for (const { constant } of constants) {
    const spec = constant.row?.spec;
    const isApart = previous !== undefined && spec !== undefined && hasBlankLine(file, previous.end, spec.start);
    const isNew = writtenType(constant) !== undefined || (isApart && !continuesGroup(groups.at(-1) ?? [], constant));
    if (isNew || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(constant);
    previous = spec;
  }
  return groups;
}

function hasBlankLine(file: SourceFile, start: number, end: number): boolean {
  for (let line = lineOf(file, start) + 1; line < lineOf(file, end); line++) {
    if (indentOf(file, line) === undefined) return true;
  }
  return false;
}

function checkGroup([first, ...members]: readonly Constant[], context: RuleContext): void {
  const written = writtenType(first);
  const basic = basicOf(first.type);
  if (!written || !basic || !first.value || members.length === 0 || !isLiteralRow(first)) return;
  const { analysis } = context;
  const { facts } = analysis.primary;
  const couldHaveType = (member: Constant): boolean =>
    isUntyped(member.type) &&
    isLiteralRow(member) &&
    // Below a flag, a plain number is a count of bits or a limit.
    (isFlagRow(member) || !isFlagRow(first)) &&
    member.value !== undefined &&
    typeof represent(member.value, basic, facts.sizes) === 'object' &&
    !identical(defaultType(member.type), first.type);
  if (!members.every(couldHaveType)) return;
  const isOwnType = first.type.kind === 'named' && first.type.definition.home?.path === facts.package.path;
  if (!isOwnType && !isSeries(first, members)) return;

  const type = excerpt(analysis, written);
  // A count or a private helper below exported members is not one of them.
  const named = members.filter(
    (member) =>
      member.name !== '_' && isExported(member.name) === isExported(first.name) && !isNamedAsCount(member, [first]),
  );
  const at = named.at(0)?.origin?.name;
  if (!at) return;
  const names = shortListText(named, ({ name }) => name);
  const fault = named.length > 1 ? 'are untyped: they do' : 'is untyped: it does';
  const propose = (): (Proposal | undefined)[] => [
    named.length > 1
      ? giveType(`Give the whole group the type ${type}`, named, written, first.type, analysis)
      : undefined,
    giveType(`Give ${named[0].name} the type ${type}`, [named[0]], written, first.type, analysis),
  ];
  const { start, end } = first.row?.spec ?? written;
  const related = [{ start, end, message: `Only ${first.name} has the type.` }];
  context.report(at, `${names} ${fault} not get the type ${type} from ${first.name}.`, propose, { related });
}

/** The `Kind` of `A Kind = 1` or of `A = Kind(1)`. */
function writtenType(constant: Constant): Expr | undefined {
  return constant.row?.spec.type ?? conversionOf(constant)?.operands[0].node;
}

function conversionOf(constant: Constant): Fact | undefined {
  const initializer = constant.row?.spec.values[0]?.kind === 'Call' ? initializerOf(constant) : undefined;
  return convertedOperand(initializer) && initializer;
}

/** One name and one literal, which may be negated or be a flag such as `1 << 3`. */
function isLiteralRow(constant: Constant): boolean {
  const spec = constant.row?.spec;
  if (spec?.names.length !== 1 || spec.values.length !== 1) return false;
  const value = conversionOf(constant)?.operands[1].node ?? spec.values[0];
  if (value.kind === 'Binary')
    return value.operator === '<<' && value.left.kind === 'Literal' && value.right.kind === 'Literal';
  return (value.kind === 'Unary' ? value.operand : value).kind === 'Literal';
}

function isFlagRow(constant: Constant): boolean {
  return (conversionOf(constant)?.operands[1].node ?? constant.row?.expression)?.kind === 'Binary';
}

/** Unrelated settings share a block too, so a type such as `int64` needs more evidence of an enum. */
function isSeries(first: Constant, members: readonly Constant[]): boolean {
  const values = [first, ...members].map(wholeValue);
  const follows = (step: (previous: bigint) => bigint): boolean =>
    values.every((value, index) => {
      const previous = values[index - 1];
      return index === 0 || (previous !== undefined && value === step(previous));
    });
  return follows((n) => n + 1n) || (values[0] === 1n && follows((n) => n * 2n));
}

/**
 * Whether an enum continues after a blank line. Both names must start or end with the type's name, or share a word
 * while the values form a series. A shared word alone is not enough, since many constants start with their package's
 * name.
 */
function continuesGroup([first, ...members]: readonly Constant[], next: Constant): boolean {
  if (!first) return false;
  const [these, those] = [wordsOf(first.name), wordsOf(next.name)];
  const type = first.type.kind === 'named' ? wordsOf(first.type.definition.name).join(' ') : undefined;
  const names = [these.join(' '), those.join(' ')];
  if (names.every((name) => name.startsWith(`${type} `)) || names.every((name) => name.endsWith(` ${type}`)))
    return true;
  const sharesWord = these[0] === those[0] || these.at(-1) === those.at(-1);
  const last = members.at(-1) ?? first;
  return sharesWord && (isSeries(last, [next]) || [first, next].every(spellsOwnName));
}

/** `ModeFast = "fast"`. */
function spellsOwnName({ name, value }: Constant): boolean {
  const text = value?.kind === 'string' ? wordsOf(textOf(value)).join('') : '';
  return text !== '' && wordsOf(name).join('').includes(text);
}

function giveType(
  title: string,
  members: readonly Constant[],
  written: Expr,
  type: Type,
  analysis: Analysis,
): Proposal {
  return {
    title,
    write(draft) {
      if (!everyUse(analysis, members, (use) => acceptsType(use, type))) draft.abandon();
      for (const { origin } of members) if (origin) draft.insert(origin.name.end, ` ${draft.text(written)}`);
    },
  };
}

/** Whether a use of an untyped constant would compile, and affect no other type, if the constant had this one. */
function acceptsType({ destination }: Fact, type: Type): boolean {
  if (!destination) return false;
  if (destination.boxedIn || destination.reason.kind === 'conversion') return true;
  return identical(destination.type, type) || (destination.reason.kind === 'assignment' && !destination.reason.left);
}
