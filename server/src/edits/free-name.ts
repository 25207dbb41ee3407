/** A name that a function does not mention can neither clash nor hide anything. */
import { FileFacts } from '../check/file-facts';
import type { FuncDecl, FuncLit } from '../syntax/ast';

/** The first of some names that is free, or else the last one with a number. */
export function freeName(wanted: readonly string[], owner: FuncDecl | FuncLit, { file }: FileFacts): string {
  const words = new Set(file.text.slice(owner.start, owner.end).match(/\w+/g));
  let name = wanted.find((each) => !words.has(each));
  for (let number = 2; !name || words.has(name); number++) name = `${wanted.at(-1)}${number}`;
  return name;
}
