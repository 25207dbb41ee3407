/** Parts of the manual, for readers who do not have its other pages. */
import { CODE_OR_LINK, replaceLinks } from '../features/manual-section';

/** A link to another page or section becomes its text. Links to the web stay. */
export function withoutManualLinks(markdown: string): string {
  return replaceLinks(markdown, (text) => text);
}

/** The first paragraph of prose, as one line of plain text. */
export function firstParagraphOf(markdown: string): string | undefined {
  const paragraph = markdown.split(/\n{2,}/).find((block) => !block.startsWith('#'));
  return paragraph
    ?.replace(CODE_OR_LINK, (whole, text?: string) => text ?? whole)
    .replaceAll('`', '')
    .replaceAll('\n', ' ');
}
