/** Each code's explanation is its section of the manual, which the build embeds as text. */
import overview from '../../../docs/diagnostics.md';
import constants from '../../../docs/diagnostics/constants.md';
import enums from '../../../docs/diagnostics/enums.md';
import errors from '../../../docs/diagnostics/errors.md';
import runTime from '../../../docs/diagnostics/run-time.md';
import targets from '../../../docs/diagnostics/targets.md';
import units from '../../../docs/diagnostics/units.md';
import limits from '../../../docs/limits.md';
import type { Code } from '../rules/rule';
import { anchorOf, replaceLinks, sectionOf, sectionsOf } from './manual-section';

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

/** The pages whose sections can be appended to an explanation. A link to a whole page stands for its first section. */
const LINKABLE = [...PAGES.filter(([path]) => path.includes('/')), ['limits.md', limits]];

/** Markdown, starting with the code as a heading. */
export function explanationOf(code: Code): string | undefined {
  const page = pageExplaining(code);
  return page && sectionOf(page.text, `\`${code}\``);
}

/**
 * An explanation for a viewer that has no manual. A link to another code leads to `CODE.md`, another section that a
 * link names is appended, and any other link into the manual becomes plain text.
 */
export function standaloneExplanationOf(code: Code): string | undefined {
  const page = pageExplaining(code);
  const explanation = explanationOf(code);
  if (!page || !explanation) return undefined;
  // A Set's iterator also visits what is added on the way.
  const sections = new Set([explanation]);
  const relink = (text: string, address: string): string => {
    const [file, anchor] = address.split('#');
    if (anchor && pageExplaining(anchor)) return `[${text}](${anchor}.md)`;
    const name = file.split('/').at(-1) || page.path;
    const linked = LINKABLE.find(([path]) => `/${path}`.endsWith(`/${name}`))?.[1] ?? '';
    const section = sectionsOf(linked).find((each) => !anchor || anchorOf(each) === anchor);
    if (!section) return text;
    sections.add(section);
    return `[${text}](#${anchorOf(section)})`;
  };
  const parts: string[] = [];
  for (const section of sections) parts.push(replaceLinks(section, relink));
  return parts.join('\n\n');
}

export function pageExplaining(code: Code): { path: string; text: string } | undefined {
  const [path, text] = PAGES.find(([, page]) => page.includes(`\n## \`${code}\``)) ?? [];
  return path && text ? { path, text } : undefined;
}
