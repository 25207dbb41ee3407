/** Each code's explanation is its section of the manual, which the build embeds as text. */
import page from '../../../docs/diagnostics.md';
import { sectionOf } from './manual-section';

/** Markdown, starting with the code as a heading. */
export function explanationOf(code: string): string | undefined {
  return sectionOf(page, `\`${code}\``);
}
