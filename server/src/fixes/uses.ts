/** Where a name may be used: a fix that changes it must know that every use still compiles. */
import type { Constant } from '../check/entities';
import type { Fact } from '../check/facts';
import type { Analysis } from '../workspace/analysis';
import { expressionsOf } from '../queries/operands';
import { targetsOf } from '../queries/portability';

/** Whether the test holds wherever the package uses one of these constants, on every target. */
export function everyUse(analysis: Analysis, constants: readonly Constant[], test: (use: Fact) => boolean): boolean {
  const names = new Set(constants.map(({ name }) => name));
  const isLocal = constants.every(({ origin }) => origin?.local);
  // Names are compared, since each target has constants of its own. A namesake can only withhold a fix.
  const isUse = ({ entity, node }: Fact): boolean =>
    entity ? entity.kind === 'constant' && names.has(entity.name) : node.kind === 'Name' && names.has(node.name);
  return [analysis, ...(isLocal ? [] : siblingsMentioning(analysis, names))]
    .flatMap(targetsOf)
    .every(({ facts }) => expressionsOf(facts).every((fact) => !isUse(fact) || test(fact)));
}

/** The siblings whose text holds one of these words. It spares checking the rest. */
export function siblingsMentioning(analysis: Analysis, names: ReadonlySet<string>): Analysis[] {
  if (names.size === 0) return [];
  return analysis.siblings().filter(({ file }) => file.text.match(/[\p{L}\d_]+/gu)?.some((word) => names.has(word)));
}
