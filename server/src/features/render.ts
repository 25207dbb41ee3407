/** Renders a hover, escaping its text so that none of it is read as markup. */
import { type Hover, type Piece, type Row, textOfRow } from './rows';
import { UNPRINTABLE } from './unprintable';

/** Punctuation that is markup anywhere, and that which completes a link, bare ones too. */
const INLINE_MARKUP = /[\\`*[\]<>&~|$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=\])\(|:(?=\/\/)|(?<=www)\.|@/giu;
/** What would make a line a heading, a rule or an item of a list. */
const BLOCK_MARKUP = /^([#+=-]|\d+[.)](?=\s|$))/;

export function renderMarkdown(hover: Hover): string {
  const answer = hover.rows.map(markdownRow).join('  \n');
  if (hover.documentation.length === 0) return answer;
  return `${answer}\n\n---\n\n${hover.documentation.map(markdownRow).join('  \n')}`;
}

export function renderPlainText(hover: Hover): string {
  const sections = [hover.rows, hover.documentation].filter((rows) => rows.length > 0);
  return sections.map((rows) => rows.map(plainRow).join('\n')).join('\n\n');
}

function plainRow(row: Row): string {
  return printable(textOfRow(row)).replaceAll('\u00a0', ' ');
}

function markdownRow(row: Row): string {
  const line = row.map(markdownPiece).join('').trim();
  return line.replace(BLOCK_MARKUP, (markup) => `${markup.slice(0, -1)}\\${markup.slice(-1)}`);
}

function markdownPiece(piece: Piece): string {
  const text = printable(piece.text);
  if (piece.style === 'code') return codeSpan(text);
  const escaped = text.replace(INLINE_MARKUP, '\\$&');
  return piece.style === 'strong' ? `**${escaped}**` : escaped;
}

/** Nothing can be escaped in a code span, so its fence must be longer than any run of backticks inside. */
function codeSpan(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 ? ' ' : '';
  return fence + padding + text + padding + fence;
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? ' ' : '\ufffd'));
}
