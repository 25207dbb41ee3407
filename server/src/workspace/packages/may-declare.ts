const WORD_CHARACTER = /[\p{L}\p{Nd}_]/u;

/** A declared name starts a line, or follows a keyword, a receiver, an opening of a group, another name or a comment. */
const BEFORE_DECLARED_NAME = /(?:^|[\n(),;]|\*\/|\b(?:const|var|type|func))$/;

const LONGEST_KEYWORD = 'const'.length;

/** Whether the text could declare the name at its top level or as a method. Far cheaper than parsing it. */
export function mayDeclare(text: string, name: string): boolean {
  if (name === '') return false;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    if (WORD_CHARACTER.test(text.charAt(at + name.length)) || WORD_CHARACTER.test(text.charAt(at - 1))) continue;
    let end = at;
    while (text[end - 1] === ' ' || text[end - 1] === '\t' || text[end - 1] === '\r') end--;
    if (BEFORE_DECLARED_NAME.test(text.slice(Math.max(0, end - LONGEST_KEYWORD - 1), end))) return true;
  }
  return false;
}
