/** Finds the uses of a name, so that a fix can check that each still compiles. */
import type { Constant } from '../check/entities';
import type { Fact } from '../check/facts';
import type { Analysis } from '../workspace/analysis';
import { expressionsOf } from '../check/operands';
import { targetsOf } from '../queries/portability';

/** Whether the test holds wherever the package uses one of these constants, on every target. */
export function everyUse(analysis: Analysis, constants: readonly Constant[], test: (use: Fact) => boolean): boolean {
  const names = new Set(constants.map(({ name }) => name));
  const isLocal = constants.every(({ origin }) => origin?.local);
  // Each target has its own entities, so compare names. Another constant of the same name can only suppress a fix.
  const isUse = ({ entity, node }: Fact): boolean =>
    entity ? entity.kind === 'constant' && names.has(entity.name) : node.kind === 'Name' && names.has(node.name);
  const siblings = isLocal ? [] : analysis.siblings().filter(({ file }) => mentions(file.text, names));
  return [analysis, ...siblings]
    .flatMap(targetsOf)
    .every(({ facts }) => expressionsOf(facts).every((fact) => !isUse(fact) || test(fact)));
}

/** Up to this many names, searching for each is quicker than splitting the text into words. */
const FEW_NAMES = 8;

/** Whether a text has one of these names as a whole word. */
export function mentions(text: string, names: ReadonlySet<string>): boolean {
  if (names.size <= FEW_NAMES && ![...names].some((name) => text.includes(name))) return false;
  for (const [word] of text.matchAll(/[\p{L}\p{Nd}_]+/gu)) if (names.has(word)) return true;
  return false;
}
