import assert from 'node:assert/strict';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { isCode, isCompileError } from '../../server/src/rules/codes';
import { readFixtures, type Fixture } from '../support/marks';
import { goErrors, newModule, type OracleRow } from './toolchain';

describe("the fixtures' error marks are on just the lines that Go rejects", () => {
  const fixtures = readFixtures();
  const errors = new Map<string, OracleRow[]>();

  before(() => {
    const cwd = newModule(Object.fromEntries(fixtures.map(({ text }, index) => [`p${index}/case.go`, text])));
    for (const goarch of ['amd64', '386']) errors.set(goarch, goErrors(['./...'], { cwd, goarch }));
  });

  fixtures.forEach((fixture, index) => {
    test(fixture.name, () => {
      const rejectedOn = (goarch: string) =>
        sorted(
          errors
            .get(goarch)!
            .filter((row) => path.basename(path.dirname(row.file)) === `p${index}`)
            .map((row) => row.line),
        );
      const on64 = rejectedOn('amd64');
      assert.deepEqual(
        markedLines(fixture, (code) => isCode(code) && isCompileError(code)),
        on64,
      );

      const markedFor32 = markedLines(fixture, (code) => code === 'overflow-on-target');
      if (markedFor32.length > 0) {
        assert.deepEqual(
          markedFor32,
          rejectedOn('386').filter((line) => !on64.includes(line)),
        );
      }
    });
  });
});

function markedLines({ marks }: Fixture, hasCode: (code: string) => boolean): number[] {
  return sorted(marks.filter((mark) => mark.kind === 'diag' && hasCode(mark.subject)).map((mark) => mark.line + 1));
}

function sorted(lines: number[]): number[] {
  return [...new Set(lines)].sort((a, b) => a - b);
}
