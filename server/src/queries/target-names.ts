/** Names some of the checked targets as a person would, in a sentence or in a build constraint. */
import { platformName, type Platform } from '../workspace/analysis';
import { platformHas, sizesOf } from '../workspace/targets/platforms';
import { listText } from './phrases';

interface Group {
  readonly name: string;
  readonly members: readonly Platform[];
}

/** A longer list is cut, and ends in "and 3 more". */
const MAX_NAMES = 4;

/**
 * `linux/386`, `windows and plan9`, `32-bit targets` or `all targets but linux`. `checked` are all the targets that
 * were looked at, the primary one too. A group is named only if all its checked members are among `targets`.
 */
export function targetsText(targets: readonly Platform[], checked: readonly Platform[]): string {
  const [inside, outside] = split(targets, checked);
  const groups = groupsCovering(inside, outside);
  if (groups.length <= MAX_NAMES) return listText(groups.map(({ name }) => name));
  if (outside.length === 0) return 'all targets';
  const exceptions = groupsCovering(outside, inside);
  if (exceptions.length <= MAX_NAMES) return `all targets but ${listText(exceptions.map(({ name }) => name))}`;
  const shown = groups.slice(0, MAX_NAMES - 1);
  const rest = inside.filter((target) => !shown.some(({ members }) => members.includes(target)));
  return listText([...shown.map(({ name }) => name), `${rest.length} more`]);
}

/** A build constraint, such as `!windows`, that leaves out `targets` and keeps the rest of `checked`. */
export function constraintExcluding(targets: readonly Platform[], checked: readonly Platform[]): string {
  const [inside, outside] = split(targets, checked);
  const [unwanted, wanted] = [termsCovering(inside, outside), termsCovering(outside, inside)];
  const grouped = (term: string): string => (term.includes(' ') ? `(${term})` : term);
  // A list of wanted targets also excludes every unchecked target, so use it only if it is much shorter.
  if (unwanted.length <= wanted.length + 1) return unwanted.map((term) => `!${grouped(term)}`).join(' && ');
  return wanted.length === 1 ? wanted[0] : wanted.map(grouped).join(' || ');
}

function split(targets: readonly Platform[], checked: readonly Platform[]): [Platform[], Platform[]] {
  const inside = new Map(targets.map((target) => [platformName(target), target]));
  return [[...inside.values()], checked.filter((target) => !inside.has(platformName(target)))];
}

function groupsCovering(inside: readonly Platform[], outside: readonly Platform[]): Group[] {
  const groupsBy = (nameOf: (target: Platform) => string): Group[] =>
    [...new Set(inside.map(nameOf))]
      .filter((name) => !outside.some((target) => nameOf(target) === name))
      .map((name) => ({ name, members: inside.filter((target) => nameOf(target) === name) }));
  const byWord = groupsBy((target) => `${sizesOf(target).wordBits}-bit targets`).map(({ name, members }) => ({
    name: members.length < MAX_NAMES ? `${name} (${members.map(platformName).join(', ')})` : name,
    members,
  }));
  const shared = [...groupsBy(({ goos }) => goos), ...byWord, ...groupsBy(({ goarch }) => `*/${goarch}`)];
  return cover(inside, [...groupsBy(platformName), ...shared]);
}

/** Terms of a build constraint that hold on `inside` alone. A tag such as `linux` also holds on android. */
function termsCovering(inside: readonly Platform[], outside: readonly Platform[]): string[] {
  const choices = [
    ...inside.map(({ goos }) => [goos]),
    ['unix'],
    ...inside.map(({ goarch }) => [goarch]),
    ...inside.map(({ goos, goarch }) => [goos, goarch]),
  ];
  const groups = choices.flatMap((tags) => {
    const holds = (target: Platform): boolean => tags.every((tag) => platformHas(target, tag));
    return outside.some(holds) ? [] : { name: tags.join(' && '), members: inside.filter(holds) };
  });
  const unmatched = inside.filter((target) => !groups.some(({ members }) => members.includes(target)));
  const exact = unmatched.map((target) => {
    const alike = outside.filter((other) => other.goarch === target.goarch && platformHas(other, target.goos));
    return {
      name: [target.goos, target.goarch, ...alike.map(({ goos }) => `!${goos}`)].join(' && '),
      members: [target],
    };
  });
  return cover(inside, [...groups, ...exact]).map(({ name }) => name);
}

/** Greedy set cover: takes the group that adds the most targets until all are covered. The earlier group wins a tie. */
function cover(targets: readonly Platform[], groups: readonly Group[]): Group[] {
  const left = new Set(targets);
  const gain = ({ members }: Group): number => members.filter((member) => left.has(member)).length;
  const chosen: Group[] = [];
  while (left.size > 0) {
    const best = groups.reduce((a, b) => (gain(b) > gain(a) ? b : a));
    for (const member of best.members) left.delete(member);
    chosen.push(best);
  }
  return chosen;
}
