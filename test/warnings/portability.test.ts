/** A warning must not ask for a change that another target, or another file, forbids. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { memoryWorkspace, type MemoryOptions } from '../support/memory-workspace';

function findings(main: string, siblings: Record<string, string> = {}, options: MemoryOptions = {}) {
  return findingsOf(memoryWorkspace({ 'main.go': `package p\n\n${main}\n`, ...siblings }, options).analyze('main.go'));
}

const codes = (...args: Parameters<typeof findings>) => findings(...args).map(({ code }) => code);
const titles = (...args: Parameters<typeof findings>) =>
  findings(...args).flatMap((finding) => finding.fixes().flatMap((fix) => (fix.silences ? [] : fix.title)));

const USES = 'func f(s stat, w word) bool { return s.size < 0 || w>>32 == 0 }';
const TYPES = 'package p\n\ntype stat struct{ size uint64 }\n\ntype word uint32\n';

test('types that every target shares decide a comparison and a shift', () => {
  assert.deepEqual(codes(USES, { 'types.go': TYPES }), ['constant-comparison', 'shift-loses-bits']);
});

test('types from a file that only some targets build decide nothing', () => {
  assert.deepEqual(codes(USES, { 'types_linux.go': TYPES }), []);
  assert.deepEqual(codes(USES, { 'types.go': `//go:build unix\n\n${TYPES}` }), []);
});

test('a check that matters on 64 bits is silent on a 32-bit target alone', () => {
  const main = 'func f(n int, u uint) bool { return n > 1<<31-1 || u>>32 != 0 }';
  assert.deepEqual(codes(main, {}, { goarch: '386', also: [] }), ['use-math-constant']);
});

test('a check that matters on 32 bits is silent on a 64-bit target alone', () => {
  const main = 'import "math"\n\nfunc f(u uint32) bool { return int64(u) > math.MaxInt }';
  assert.deepEqual(codes(main, {}, { also: [] }), []);
});

test('a member gets no type that a use in another file would reject', () => {
  const main = 'type Base string\n\nconst (\n\tA Base = "A"\n\tC      = "C"\n)';
  assert.deepEqual(titles(main, { 'use.go': 'package p\n\nvar b Base = C\n' }), [
    'Give C the type Base (may break importers of C outside the workspace)',
  ]);
  assert.deepEqual(titles(main, { 'use_windows.go': 'package p\n\nvar s string = C\n' }), []);
});

test('an old module gets no shift by a signed count', () => {
  const main = 'func f(n int) int { return 2 ^ n }';
  assert.match(titles(main)[0], /1 << n/);
  assert.deepEqual(titles(main, {}, { goVersion: '1.12' }), []);
});
