import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cModelFor, cTypesOf } from '../../server/src/types/c-types';
import { jsonLines, runCli } from '../support/built-cli';
import { go, newModule } from './toolchain';

const onThisMachine = { goos: '', goarch: '', env: { CGO_ENABLED: '' } };
const [goos, goarch, cgo] = go(['env', 'GOOS', 'GOARCH', 'CGO_ENABLED'], onThisMachine).trim().split(/\r?\n/);
const NAMES = [...cTypesOf(cModelFor(goos, goarch, 64)).keys()];

/** It prints the kind of each type, and fails if one is an alias of Go's own. */
const PROGRAM = `package main

// #include <stddef.h>
// #include <stdint.h>
// #include <sys/types.h>
import "C"
import ("fmt"; "reflect")

func show(value any) {
	t := reflect.TypeOf(value)
	if t.PkgPath() == "" { panic(t) }
	fmt.Println(t.Kind())
}

${NAMES.map((name, index) => `const c${index} C.${name} = 1`).join('\n')}

func main() {
${NAMES.map((_, index) => `\tshow(c${index})`).join('\n')}
}
`;

test("C's scalar types are what cgo makes of them on this machine", { skip: cgo !== '1' && 'cgo is off' }, () => {
  const cwd = newModule({ 'main.go': PROGRAM });
  const kinds = go(['run', '.'], { ...onThisMachine, cwd })
    .trim()
    .split(/\r?\n/);
  const rows = jsonLines(runCli(['list', '--format', 'json'], { cwd, env: { CGO_ENABLED: '1' } }).stdout);
  assert.deepEqual(
    rows.map(({ underlying }) => underlying),
    kinds,
  );
});
