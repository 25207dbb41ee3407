/** Finds a name in a text without parsing it. */

const WORD_CHARACTER = /[\p{L}\d_]/u;

/** The offsets at which a text has this whole word, in comments and strings too. */
export function offsetsOfWord(word: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  }
  return offsets;
}
