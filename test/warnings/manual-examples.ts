/** The bad and the good example of each code in the manual, as whole Go files. */
import assert from 'node:assert/strict';
import { explanationOf } from '../../server/src/features/explanations';
import { CODES } from '../../server/src/rules/codes';
import type { Code } from '../../server/src/rules/rule';

const PACKAGES = [
  'cmp',
  'encoding/binary',
  'errors',
  'fmt',
  'math',
  'os',
  'slices',
  'strconv',
  'strings',
  'sync/atomic',
  'syscall',
  'time',
];

export const ALL_CODES = Object.keys(CODES) as Code[];

export function exampleOf(code: Code, label: 'Bad' | 'Good' | 'Before'): string {
  const snippet = new RegExp(`^${label}:\n\n\`\`\`go\n([^]*?)\`\`\``, 'm').exec(explanationOf(code) ?? '')?.[1];
  assert.ok(snippet, `${code} has no example labelled ${label}`);
  const imports = PACKAGES.filter((name) => new RegExp(`\\b${name.split('/').at(-1)}\\.[A-Z]`).test(snippet)).map(
    (name) => `import "${name}"\n\n`,
  );
  return `package example\n\n${imports.join('')}${snippet}`;
}
