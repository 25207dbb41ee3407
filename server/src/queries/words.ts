/** The words of Go names, and lists of names in messages. */
import { listText } from './phrases';

/** The words of a name in lower case: `maxHTTPRetries` and `MAX_HTTP_RETRIES` both give max, http and retries. */
export function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** How many words all the names have in common at their start. */
export function sharedWordCount(names: readonly (readonly string[])[]): number {
  const [first = []] = names;
  const differing = first.findIndex((word, index) => names.some((words) => words[index] !== word));
  return differing < 0 ? first.length : differing;
}

/** `a, b, c and 4 more`. */
export function shortListText<T>(items: readonly T[], describe: (item: T) => string, most = 3): string {
  const shown = items.slice(0, most).map(describe);
  return listText(items.length > most ? [...shown, `${items.length - most} more`] : shown);
}
