/** Each code's explanation is its section of the manual, which the build embeds as text. */
import page from '../../../docs/diagnostics.md';
import { contributes } from '../../../package.json';
import type { Code } from '../rules/codes';
import { sectionOf } from './manual-section';

/** Markdown, starting with the code as a heading. */
export function explanationOf(code: string): string | undefined {
  return sectionOf(page, `\`${code}\``);
}

/** One sentence: the one that VS Code shows for the code in the settings. */
export function summaryOf(code: Code): string {
  return contributes.configuration.properties['constlens.rules'].properties[code].description;
}
