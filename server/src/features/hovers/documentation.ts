/** The doc comment of what is hovered, as text. */
import type { Entity } from '../../check/entities';
import { docCommentOf } from '../../syntax/comments';
import { code, plain, type Row } from '../rows';

/** A longer comment is cut, since it would make the hover scroll. */
const MAX_LENGTH = 400;
const MAX_ROWS = 4;
/** After an answer of this many rows, only one paragraph is shown. */
const TALL_ANSWER = 7;
const LIST_ITEM = /^\s*(?:[-*+•]|\d+[.)])\s/;

/** `answerRows` is how many rows stand above it. */
export function documentationOf(entity: Entity, answerRows: number): Row[] {
  if (entity.kind !== 'constant' && entity.kind !== 'type') return [];
  const spec = entity.kind === 'constant' ? entity.row?.spec : entity.spec;
  const comment = entity.origin && spec && docCommentOf(entity.origin.file, spec);
  // A comment that only spells the value out would repeat the first row.
  if (!comment || /^-?\d+$/.test(comment)) return [];

  const isCut = comment.length > MAX_LENGTH;
  const paragraphs = paragraphsOf(isCut ? comment.slice(0, MAX_LENGTH).replace(/\s+\S*$/, '') : comment);
  const room = answerRows >= TALL_ANSWER ? 1 : MAX_ROWS;
  const rows = paragraphs.slice(0, room).map(({ text, isCode }) => (isCode ? code(text) : plain(text)));
  if (isCut || paragraphs.length > room) rows.push([...(rows.pop() ?? []), ...plain(' …')]);
  return rows;
}

/** Joins the lines of each paragraph and list item. An indented line is code, and stays alone. */
function paragraphsOf(comment: string): { text: string; isCode: boolean }[] {
  const paragraphs: { text: string; isCode: boolean }[] = [];
  let open: 'prose' | 'item' | undefined;
  for (const line of comment.split('\n')) {
    const text = line.trim();
    const isIndented = /^\s/.test(line);
    const startsItem = LIST_ITEM.test(line);
    if (text === '') {
      open = undefined;
    } else if (!startsItem && open === (isIndented ? 'item' : 'prose')) {
      paragraphs[paragraphs.length - 1].text += ` ${text}`;
    } else {
      open = startsItem ? 'item' : isIndented ? undefined : 'prose';
      paragraphs.push({ text, isCode: open === undefined });
    }
  }
  return paragraphs;
}
