/** What a call such as `Printf` does with each of its arguments. */
import type { Fact } from '../check/facts';
import { underlying } from '../types/underlying';
import { exactText } from '../values/exact-text';
import { parentOf, withParens } from '../check/operands';

const VERB = /%[-+# \d.*[\]]*(.)/g;

/** The index of a call's format argument: the parameter named `format` of a variadic function. */
export function formatIndexOf({ operands: [callee] }: Fact): number | undefined {
  const signature = underlying(callee.type);
  if (signature.kind !== 'function' || !signature.variadic) return undefined;
  const index = signature.parameters.findIndex(({ name }) => name === 'format');
  return index < 0 ? undefined : index;
}

/** The `f` of `%.2f`. Undefined where the format is not constant, or takes its arguments out of turn. */
export function verbOf(argument: Fact): string | undefined {
  const call = parentOf(argument);
  const index = call?.node.kind === 'Call' ? formatIndexOf(call) : undefined;
  const format = call && index !== undefined ? call.operands.at(index + 1)?.value : undefined;
  if (!call || index === undefined || !format) return undefined;
  const verbs = [...exactText(format).matchAll(VERB)].filter(([, verb]) => verb !== '%');
  if (verbs.some(([text]) => text.includes('*') || text.includes('['))) return undefined;
  return verbs[call.operands.indexOf(withParens(argument)) - index - 2]?.[1];
}

export function isFloatVerb(verb: string | undefined): boolean {
  return verb !== undefined && 'eEfFgG'.includes(verb);
}
