/** The words of Go names. */
import type { Expr } from '../syntax/ast';
import { unparen } from '../syntax/walk';

/** What a word in the name of an enum's member says of its role. */
export const MEMBER_WORDS = {
  /** It is zero on purpose. */
  nothing:
    /^(no|none|not|nothing|zero|nil|null|empty|unknown|invalid|illegal|bad|undefined|undef|unset|unspecified|unused|reserved|default|normal|plain|off|disabled)$/,
  /** It has the bits of several others. */
  union: /^(all|both|any|either|every|everything|full|mask|bits|and|or|rw|rdwr|duplex|bidirectional)$/,
  /** It marks where a group of members starts or ends. */
  marker: /^(beg|begin|start|first|end|last|min|max)$/,
  /** It counts the others. */
  count:
    /^(n|nb|num|number|count|cnt|total|len|length|size|max|maximum|limit|last|end|top|upper|bound|boundary|sentinel|guard|fence)$/,
  /** These add nothing to a count's name, as in `maxValidValue`. */
  filler: /^(of|valid|known|value|val|type|kind|enum|id|index|idx|marker|mark|code|plus|one|\d+)$/,
};

/** A comment that says that a member counts the others, such as "must be last". */
export const KEEP_LAST_COMMENT =
  /\b(must|should|keep|always|leave|stays?|remains?)\b[^.]{0,30}\b(last|at the (end|bottom))\b|\b(above|before) this\b|\bsentinel\b/i;

/** The name of a number that is meant as a type's limit. */
export const LIMIT_NAME = /max|min|limit|largest|smallest/i;

/** The name of a number that only happens to equal a limit: 2147483647 is a prime, and all ones are also -1. */
export const COINCIDENCE_NAME = /mask|prime|modulus|minus|negative|decrement|delta/i;

/** The `timeout` of `timeout`, `config.timeout`, `*timeout`, `timeout[i]` or `timeout()`. */
export function lastName(expr: Expr): string | undefined {
  let node = unparen(expr);
  while (node.kind === 'Unary' || node.kind === 'Index' || node.kind === 'Call') {
    node = unparen(node.kind === 'Unary' ? node.operand : node.kind === 'Index' ? node.base : node.callee);
  }
  return node.kind === 'Name' ? node.name : node.kind === 'Selector' ? node.member.name : undefined;
}

/** How many words all the names have in common at their start. */
export function sharedWordCount(names: readonly (readonly string[])[]): number {
  const [first = []] = names;
  const differing = first.findIndex((word, index) => names.some((words) => words[index] !== word));
  return differing < 0 ? first.length : differing;
}
