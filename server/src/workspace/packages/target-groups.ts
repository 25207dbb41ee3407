/** Groups the targets on which a declaration has the same facts, so that it is checked once for each group. */
import type { FileFacts } from '../../check/file-facts';
import type { Steps } from '../../syntax/steps';
import { isSameCModel } from '../../types/c-types';
import type { Condition } from '../../types/target-dependence';
import { GoFile, type Heading } from '../files/go-file';
import type { Target } from '../targets/target';

interface Group {
  /** The target that was checked comes first. */
  readonly targets: readonly Target[];
  readonly facts: FileFacts;
}

/** The conditions that a result depends on, on the target of these facts. */
export type ConditionsOn = (facts: FileFacts) => Steps<readonly Condition[]>;

/** Caches `target.builds` by heading, because a file gets a new heading whenever its text changes. */
const builds = new WeakMap<Target, WeakMap<Heading, boolean>>();

/** The group of the first target comes first. A target for which `factsOn` has no facts leads no group. */
export function* groupTargets(
  conditionsOn: ConditionsOn,
  targets: readonly Target[],
  factsOn: (target: Target) => FileFacts | undefined,
): Steps<Group[]> {
  const groups: Group[] = [];
  for (let left = targets; left.length > 0;) {
    const [leader, ...rest] = left;
    const facts = factsOn(leader);
    left = rest;
    if (facts) {
      const conditions = yield* conditionsOn(facts);
      const agrees = (target: Target): boolean => conditions.every((condition) => meets(target, condition, leader));
      groups.push({ targets: [leader, ...rest.filter(agrees)], facts });
      left = rest.filter((target) => !agrees(target));
    }
    yield;
  }
  return groups;
}

function meets(target: Target, condition: Condition, checkedOn: Target): boolean {
  if (condition === 'word-size') return target.sizes.wordBits === checkedOn.sizes.wordBits;
  if (condition === 'c-types') return isSameCModel(target.cModel, checkedOn.cModel);
  if (!(condition instanceof GoFile)) return false;
  let answers = builds.get(target);
  if (!answers) builds.set(target, (answers = new WeakMap()));
  let answer = answers.get(condition.heading);
  if (answer === undefined) answers.set(condition.heading, (answer = target.builds(condition)));
  return answer;
}
