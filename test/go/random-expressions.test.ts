import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsonLines, runCli } from '../support/built-cli';
import { sample } from '../support/property';
import { constantDefinition, PRELUDE } from './constant-expressions';
import { newModule, oracle } from './toolchain';

/** A larger run takes several files, each well within the limit on a file's operands. */
const BATCH_SIZE = 20_000;

const all = sample(constantDefinition, 4000).map((definition, index) => `const c${index} ${definition}`);
const batches = Array.from({ length: Math.ceil(all.length / BATCH_SIZE) }, (_, index) =>
  all.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
);
const firstLine = PRELUDE.split('\n').length;

interface Row {
  line: number;
  underlying?: string;
  value?: string;
}

function byLine(rows: Row[]): Map<number, Row> {
  return new Map(rows.map((row) => [row.line, row]));
}

/** Go writes a complex number as `(1 + -2i)`, and `list` as `1-2i`. */
function respell(text: string): string {
  return text.replace(/\((\S+) \+ (\S+i)\)$/, '$1+$2').replace('+-', '-');
}

function disagreementsOn(goarch: string, declarations: string[]): string[] {
  const cwd = newModule({ 'a.go': `${PRELUDE}${declarations.join('\n')}\n` });
  const ours = (...command: string[]) =>
    jsonLines<Row & { severity?: string }>(
      runCli([...command, '--format', 'json', '--goos', 'linux', '--goarch', goarch], { cwd }).stdout,
    );
  const rows = oracle(['.'], { cwd, goarch });
  const goErrors = byLine(rows.filter(({ kind }) => kind === 'error'));
  const goConstants = byLine(rows.filter(({ kind }) => kind === 'declaration'));
  const errors = byLine(ours('check', '--also', 'none').filter(({ severity }) => severity === 'error'));
  const constants = byLine(ours('list'));
  assert.ok(goErrors.size > declarations.length / 10 && goConstants.size > declarations.length / 3);

  return declarations.flatMap((declaration, index) => {
    const line = firstLine + index;
    // Go has no portable spelling for a value that it has rounded to 512 bits, or for invalid UTF-8.
    const spelled = goConstants.get(line)?.value !== undefined;
    const describe = (row?: Row) => `${row?.underlying} ${spelled ? row?.value : ''}`;
    const expected = goErrors.has(line) ? 'rejected' : respell(describe(goConstants.get(line)));
    const actual = errors.has(line) ? 'rejected' : describe(constants.get(line));
    return actual === expected ? [] : [`${declaration}: ${actual}, but Go says ${expected}`];
  });
}

for (const goarch of ['amd64', '386']) {
  test(`random constant expressions agree with Go on ${goarch}, in type, in value and in being rejected`, () => {
    const disagreements = batches.flatMap((batch) => disagreementsOn(goarch, batch));
    const shortest = disagreements.sort((a, b) => a.length - b.length).slice(0, 40);
    assert.deepEqual(shortest, [], `${disagreements.length} disagree, such as:\n${shortest.join('\n')}`);
  });
}
