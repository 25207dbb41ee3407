/** The words of Go names. */
import type { Expr } from '../syntax/ast';
import { unparen } from '../syntax/walk';

/** The words of a name in lower case: `maxHTTPRetries` and `MAX_HTTP_RETRIES` both give max, http and retries. */
export function wordsOf(name = ''): string[] {
  const words = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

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
