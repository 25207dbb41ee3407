/** Members that plain `iota` counts, and that the package combines and tests as flags. */
import type { Constant } from '../../check/entities';
import type { ConstantFact, Fact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import { closingCounts } from './closing-counts';
import { flagUsesOf, type FlagUses } from './flag-uses';
import { memberValue } from '../../queries/enums';
import { isIota } from '../../queries/iota';
import { namesNothing, namesUnion } from './member-names';
import { convertedOperand, operatorOf, wholeValue, withoutParens } from '../../check/operands';
import { searchOf } from '../../flow/package/search';
import { excerpt } from '../../queries/phrases';
import type { Expr } from '../../syntax/ast';
import { identical } from '../../types/identity';
import { isPowerOfTwo } from '../../values/bits';
import type { Rule, RuleContext } from '../rule';

export const brokenFlags: Rule = {
  code: 'broken-flags',
  severity: 'warning',
  title: 'Members that are used as flags overlap, or one of them is zero.',
  constDecl({ specs }, constants, context) {
    if (specs.length < 2) return;
    for (const run of countedRuns(constants)) checkRun(run, context);
  },
};

/** No integer type has room for more flags. */
const MAX_FLAGS = 64;

/** The rows that count 0, 1, 2 or 1, 2, 3. A new run starts where the type changes. */
function countedRuns(constants: readonly ConstantFact[]): ConstantFact[][] {
  const runs: ConstantFact[][] = [];
  for (const fact of constants) {
    const { constant, initializer } = fact;
    if (constant.name === '_' || !initializer || !counterIn(initializer) || wholeValue(constant) === undefined)
      continue;
    const run = runs.at(-1);
    if (run && identical(run[0].constant.type, constant.type)) run.push(fact);
    else runs.push([fact]);
  }
  return runs.filter(({ length }) => length > 1 && length <= MAX_FLAGS);
}

/** The `iota` or `iota + 1` of a row, which may be converted. */
function counterIn(initializer: Fact): Fact | undefined {
  const counter = withoutParens(convertedOperand(initializer) ?? initializer);
  const { operands } = counter;
  const isFromOne = operatorOf(counter) === '+' && operands.some(isIota) && operands.some(isOne);
  return isIota(counter) || isFromOne ? counter : undefined;
}

function isOne(fact: Fact): boolean {
  return fact.node.kind === 'Literal' && wholeValue(fact) === 1n;
}

function checkRun(run: readonly ConstantFact[], context: RuleContext): void {
  const all = run.map(({ constant }) => constant);
  const uses = flagUsesOf(all, searchOf(context.analysis));
  if (!uses.test && uses.combinations.length === 0) return;
  const counts = closingCounts(all);
  const members = all.filter((member) => !counts.has(member));
  const { zero, union } = faultsOf(members, uses);
  const at = members[0].origin?.name;
  if (!at || (!zero && !union)) return;
  const faults = [union && collisionText(union, members), zero && `${zero.name} is 0, so it has no bit to test`];
  const shown = uses.test
    ? excerpt(uses.test.site.facts, uses.test.fact.node)
    : uses.combinations[0].map(({ name }) => name).join(' | ');
  context.report(
    at,
    `These members are used as flags, as in ${shown}, but they count up by one: ${faults.filter(Boolean).join(', and ')}.`,
    // The fix would give a closing count, or a member such as `ReadWrite`, a bit of its own.
    () => [counts.size > 0 || members.some((it) => isMeantUnion(it, members)) ? undefined : shiftOne(run)],
  );
}

function faultsOf(members: readonly Constant[], uses: FlagUses): { zero?: Constant; union?: Constant } {
  const { tested, changed, combinations, test, hasTestOfAny } = uses;
  const unions = members.filter(
    (it) => memberValue(it) > 0n && !isPowerOfTwo(memberValue(it)) && !isMeantUnion(it, members),
  );
  if (!test) {
    // The tests may be in another package, so the only evidence is a combination of two members that share a bit.
    const overlaps = (union: Constant, other: Constant): boolean =>
      other !== union && (memberValue(other) & memberValue(union)) > 0n;
    return {
      union: unions.find((it) =>
        combinations.some((parts) => parts.includes(it) && parts.some((part) => overlaps(it, part))),
      ),
    };
  }
  const used = new Set([...tested, ...changed, ...combinations.flat()]);
  // A single member that is used this way may be a mask.
  if (used.size < 2 && !hasTestOfAny) return {};
  // In "none, in, out, through" the last member is a deliberate union, unless the code uses it as a flag too.
  const isLonger = members.some((member) => memberValue(member) > 3n);
  const areAllFlags = hasTestOfAny || combinations.length > 0;
  const zero = members.find((member) => memberValue(member) === 0n && !namesNothing(member));
  const isZeroFlag = zero !== undefined && (used.has(zero) || hasTestOfAny);
  return {
    zero: isZeroFlag ? zero : undefined,
    union: unions.find((member) => used.has(member) || isZeroFlag || (areAllFlags && isLonger)),
  };
}

function flagsWithin(union: Constant, members: readonly Constant[]): Constant[] {
  return members.filter(
    (member) => isPowerOfTwo(memberValue(member)) && (memberValue(member) & memberValue(union)) !== 0n,
  );
}

function isMeantUnion(member: Constant, members: readonly Constant[]): boolean {
  return (
    memberValue(member) > 0n && !isPowerOfTwo(memberValue(member)) && namesUnion(member, flagsWithin(member, members))
  );
}

function collisionText(union: Constant, members: readonly Constant[]): string {
  const parts = flagsWithin(union, members);
  const isExact = parts.reduce((bits, part) => bits | memberValue(part), 0n) === memberValue(union);
  const same = isExact ? `the same as ${parts.map(({ name }) => name).join(' | ')}` : 'which is more than one bit';
  return `${union.name} is ${memberValue(union)}, ${same}`;
}

function shiftOne(run: readonly ConstantFact[]): Proposal {
  const [{ constant: first }, second] = run;
  const keepsZero = memberValue(first) === 0n && namesNothing(first);
  const skipped = (keepsZero ? second.constant : first).row?.iota ?? 0;
  const shift = skipped === 0 ? '1 << iota' : `1 << (iota - ${skipped})`;
  return {
    title: `Give each member a bit with ${shift}, which changes their values`,
    write(draft) {
      const written = new Set<Expr>();
      for (const { constant, initializer } of run) {
        const counter = initializer && counterIn(initializer)?.node;
        const { row } = constant;
        if (!counter || !row || row.spec.names.length > 1) return draft.abandon();
        const isOwn = row.spec === row.source;
        if (keepsZero && constant === first) {
          if (isOwn) draft.replace(counter, '0');
        } else if (isOwn) {
          draft.replace(counter, shift);
          written.add(counter);
        } else if (!written.has(counter)) {
          const { type, values } = row.source;
          const [before, after] = [
            { start: values[0].start, end: counter.start },
            { start: counter.end, end: values[0].end },
          ];
          draft.insert(
            row.spec.end,
            `${type ? ` ${draft.text(type)}` : ''} = ${draft.text(before)}${shift}${draft.text(after)}`,
          );
          written.add(counter);
        }
      }
    },
  };
}
