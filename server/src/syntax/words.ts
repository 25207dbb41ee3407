/** Finds a name in a text without parsing it. */

const WORD_CHARACTER = /[\p{L}\d_]/u;

/** Comments and strings count too. */
export function offsetsOfWord(word: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  }
  return offsets;
}
