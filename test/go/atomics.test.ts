import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsonLines, runCli } from '../support/built-cli';
import { go, newModule, runnableArchitectures } from './toolchain';

const FILLERS = [
  'bool',
  'int16',
  'int32',
  'int',
  'int64',
  'string',
  '[]byte',
  '[3]byte',
  'any',
  'sync.Mutex',
  'atomic.Int64',
];
const skip = !runnableArchitectures().includes('386') && 'this machine cannot run programs for 386';

/** One line for each pair of fields that may stand before the operand, in its struct and in the one around that. */
const CASES = FILLERS.flatMap((outer) =>
  FILLERS.map(
    (inner) =>
      `\ttry(func() { v := new(struct{ a ${outer}; in struct{ b ${inner}; n int64 } }); keep = v; atomic.AddInt64(&v.in.n, 1) })`,
  ),
);

const PROGRAM = `package main

import ("fmt"; "runtime"; "sync"; "sync/atomic")

var keep any

func try(f func()) {
	_, _, line, _ := runtime.Caller(1)
	defer func() { if recover() != nil { fmt.Println(line) } }()
	f()
}

func main() {
${CASES.join('\n')}
}
`;

test('unaligned-atomic is on just the lines that panic on 386', { skip }, () => {
  const cwd = newModule({ 'main.go': PROGRAM });
  const panicking = go(['run', '.'], { cwd, goarch: '386' }).trim().split('\n').map(Number);
  const rows = jsonLines(runCli(['check', '--format', 'json', '--also', 'linux/386'], { cwd }).stdout);
  assert.deepEqual(
    rows.filter(({ code }) => code === 'unaligned-atomic').map(({ line }) => line),
    panicking,
  );
  assert.ok(panicking.length > 10 && panicking.length < CASES.length - 10);
});
