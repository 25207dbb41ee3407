/** Each code's explanation is its section of the manual, which the build embeds as text. */
import overview from '../../../docs/diagnostics.md';
import constants from '../../../docs/diagnostics/constants.md';
import enums from '../../../docs/diagnostics/enums.md';
import errors from '../../../docs/diagnostics/errors.md';
import runTime from '../../../docs/diagnostics/run-time.md';
import targets from '../../../docs/diagnostics/targets.md';
import units from '../../../docs/diagnostics/units.md';
import type { Code } from '../rules/rule';
import { sectionOf } from './manual-section';

/** By their paths in `docs`. */
const PAGES = Object.entries({
  'diagnostics.md': overview,
  'diagnostics/constants.md': constants,
  'diagnostics/enums.md': enums,
  'diagnostics/errors.md': errors,
  'diagnostics/run-time.md': runTime,
  'diagnostics/targets.md': targets,
  'diagnostics/units.md': units,
});

/** Markdown, starting with the code as a heading. */
export function explanationOf(code: Code): string | undefined {
  const page = pageExplaining(code);
  return page && sectionOf(page.text, `\`${code}\``);
}

export function pageExplaining(code: Code): { path: string; text: string } | undefined {
  const [path, text] = PAGES.find(([, page]) => page.includes(`\n## \`${code}\``)) ?? [];
  return path && text ? { path, text } : undefined;
}
