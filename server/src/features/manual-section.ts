/** The second-level section of a Markdown page that has this title, with its heading. */
export function sectionOf(page: string, title: string): string | undefined {
  const sections = page.replaceAll('\r\n', '\n').split(/^(?=## )/m);
  return sections.find((section) => section.startsWith(`## ${title}\n`))?.trimEnd();
}
