/** A search of a file's text that is far cheaper than parsing it. It has false positives, but no false negatives. */
import { Outline } from '../../syntax/outline';

const WORD_BEFORE = /(?<=[\w.\x80-\uffff])/y;

/** A type, a value, another name or a comment can follow a declared name, but no dot, colon or operator. */
const AFTER_NAME = /[ \t]*(?:[\r\n([,;)=*/]|<-|$)|[ \t]+[\w\x80-\uffff]/y;

const AFTER_KEYWORD_OR_COMMENT = /(?<=(?:\b(?:func|const|var|type)|\*\/)\s*)/y;

/** A method's name stands between its receiver and its parameters. */
const AFTER_RECEIVER = /(?<=\)[ \t]*)[\w\x80-\uffff]+[ \t]*[([/]/y;

/**
 * Matches before a name that starts a row of a group or is in a list of names. It looks back over four names at most.
 */
const IN_ROW =
  /(?<=(?:^|[\n;]|\*\/|\b(?:const|var|type)[ \t]*\(?)[ \t]*(?:[\w\x80-\uffff]+[ \t]*,[ \t]*){0,4}|(?:,[ \t]*[\w\x80-\uffff]+[ \t]*){4},[ \t]*)/y;

/** Whether the text could declare the name at its top level or as a method. */
export function mayDeclare(text: string, name: string, outline = new Outline(text)): boolean {
  if (name === '') return false;
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + name.length)) {
    const end = start + name.length;
    if (matchesAt(WORD_BEFORE, text, start) || !matchesAt(AFTER_NAME, text, end)) continue;
    if (matchesAt(AFTER_KEYWORD_OR_COMMENT, text, start) || matchesAt(AFTER_RECEIVER, text, start)) return true;
    if (matchesAt(IN_ROW, text, start) && outline.mayBeTopLevel(start)) return true;
  }
  return false;
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}
