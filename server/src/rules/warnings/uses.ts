/** A fix that changes a constant's type must know that every use of it still compiles. */
import type { Constant } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { Analysis } from '../../workspace/analysis';
import { siblingsMentioning, targetsOf } from '../fixing/vet';

/** Whether the test holds wherever the package uses one of these constants, on every target. */
export function everyUse(analysis: Analysis, constants: readonly Constant[], test: (use: Fact) => boolean): boolean {
  const names = new Set(constants.map(({ name }) => name));
  const isLocal = constants.every(({ origin }) => origin?.local);
  // Names are compared, since each target has constants of its own. A namesake can only withhold a fix.
  const isUse = ({ entity, node }: Fact): boolean =>
    entity ? entity.kind === 'constant' && names.has(entity.name) : node.kind === 'Name' && names.has(node.name);
  return [analysis, ...(isLocal ? [] : siblingsMentioning(analysis, names))]
    .flatMap(targetsOf)
    .flatMap(({ facts }) => facts.declarations())
    .every(({ expressions }) => expressions.every((fact) => !isUse(fact) || test(fact)));
}
