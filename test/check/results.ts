import type { FileFacts } from '../../server/src/check/file-facts';
import { exactText } from '../../server/src/values/exact-text';

export function problemKinds(facts: FileFacts) {
  return facts.problems().map((problem) => problem.kind);
}

/** The exact value of each constant in the file, or undefined where it is unknown. */
export function constantValues(facts: FileFacts) {
  const constants = facts.declarations().flatMap((declaration) => declaration.constants);
  return Object.fromEntries(
    constants.map(({ constant }) => [constant.name, constant.value && exactText(constant.value)]),
  );
}
