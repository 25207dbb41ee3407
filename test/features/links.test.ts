import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { standaloneExplanationOf } from '../../server/src/features/explanations';
import { anchorOf, replaceLinks } from '../../server/src/features/manual-section';
import { CODES } from '../../server/src/rules/codes';

const ROOT = path.join(__dirname, '../..');

function linksIn(markdown: string): string[] {
  const addresses: string[] = [];
  replaceLinks(markdown, (_, address) => String(addresses.push(address)));
  return addresses;
}

function hasAnchor(markdown: string, anchor: string): boolean {
  return (markdown.match(/^#+ .*/gm) ?? []).some((heading) => anchorOf(heading) === anchor);
}

test("every link in an editor's explanation leads to a heading of its own, or to another explanation", () => {
  for (const code of Object.keys(CODES)) {
    const text = standaloneExplanationOf(code)!;
    for (const link of linksIn(text)) {
      const leads = link.startsWith('#') ? hasAnchor(text, link.slice(1)) : standaloneExplanationOf(link.slice(0, -3));
      assert.ok(leads, `${code} links to ${link}`);
    }
  }
});

test('an explanation takes in the section that it links to', () => {
  assert.match(standaloneExplanationOf('limit')!, /\(#limits-of-constlens\)[^]*\n## Limits of ConstLens\n[^]*64 MiB/);
  assert.match(standaloneExplanationOf('enum-renumbered')!, /\(#closing-counts\)[^]*\n## Closing counts\n/);
});

test('every link in the manual leads to a file, and to a heading in it', () => {
  const docs = readdirSync(path.join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
  const pages = ['README.md', ...docs.filter((name) => name.endsWith('.md')).map((name) => path.join('docs', name))];
  const dead = pages.flatMap((page) =>
    linksIn(readFileSync(path.join(ROOT, page), 'utf8'))
      .filter((link) => {
        const [file, anchor] = link.split('#');
        const target = file ? path.join(ROOT, page, '..', file) : path.join(ROOT, page);
        return !existsSync(target) || (anchor && !hasAnchor(readFileSync(target, 'utf8'), anchor));
      })
      .map((link) => `${page}: ${link}`),
  );
  assert.deepEqual(dead, []);
});
