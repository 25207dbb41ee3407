/** Reads the Markdown of the manual. */

/** Code comes first, since `m[i](x)` in it is no link. */
export const CODE_OR_LINK = /^```[^]*?^```|`[^`\n]*`|\[((?:`[^`\n]*`|[^\]`])*)\]\(([^)\s]*)\)/gm;

/** The second-level sections of a page, each with its heading. */
export function sectionsOf(page: string): string[] {
  const sections = page.replaceAll('\r\n', '\n').split(/^(?=## )/m);
  return sections.filter((section) => section.startsWith('## ')).map((section) => section.trimEnd());
}

export function sectionOf(page: string, title: string): string | undefined {
  return sectionsOf(page).find((section) => section.startsWith(`## ${title}\n`));
}

/** The name by which a link finds the heading that a text starts with. */
export function anchorOf(section: string): string {
  const title = section.split('\n', 1)[0].replace(/^#+ /, '');
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Replaces each link into the manual. Links to the web stay. */
export function replaceLinks(markdown: string, replace: (text: string, address: string) => string): string {
  return markdown.replace(CODE_OR_LINK, (whole, text?: string, address: string = '') =>
    text === undefined || /^https?:/.test(address) ? whole : replace(text, address),
  );
}
