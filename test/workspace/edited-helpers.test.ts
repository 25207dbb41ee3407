/** What flow knows of a function must follow edits to its body, in any file or package. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rangeRowsOf } from '../../server/src/cli/range-rows';
import { findingsOf } from '../../server/src/findings/findings';
import { memoryWorkspace, MemoryWorkspace, pathOf } from '../support/memory-workspace';
import { checkProperty } from '../support/property';

const MAIN = `package main

import (
	"example.com/m/a"
	"x.org/v"
)

func sameFile(n int) uint8 { return uint8(own(n)) }

func otherFile(n int) uint8 { return uint8(near(n)) }

func otherPackage(n int) uint8 { return uint8(a.Far(n)) }

func throughTwoPackages(n int) uint8 { return uint8(a.Passed(n)) }

func method(c a.Counter, n int) uint8 { return uint8(c.Next(n)) }

func dependency(n int) uint8 { return uint8(v.Vendored(n)) }

func checked(s string) uint8 {
	n := parsed(s)
	if !a.Fits(n) {
		return 0
	}
	return uint8(n)
}

func stopped(s string) uint8 {
	n := parsed(s)
	if n < 0 || n > 255 {
		stop()
	}
	return uint8(n)
}

func written() uint8 {
	n := 7
	a.Touch(&n)
	return uint8(n)
}

type tree struct{ depth uint16 }

func (t *tree) size() int64 { return int64(t.depth * 4096) }

func scaled(n uint16) int64 { return int64(n * 4096) }
`;

const RESULTS = ['return n & 15', 'return 300', 'return n', 'for n > 9 { n /= 2 }; return max(n, 0)'];

/** Each file has `BODY` in one place. The first two of its bodies give the functions of main.go different answers. */
const FILES: Record<string, { text: string; bodies: string[] }> = {
  'main.go': { text: `${MAIN}\nfunc own(n int) int { BODY }\n`, bodies: RESULTS },
  'near.go': { text: 'package main\n\nfunc near(n int) int { BODY }\n', bodies: RESULTS },
  'parsed.go': {
    text: 'package main\n\nimport "strconv"\n\nfunc parsed(s string) int { n, _ := strconv.Atoi(s); BODY }\n',
    bodies: ['return n', 'return n & 15'],
  },
  'stop.go': { text: 'package main\n\nfunc stop() { BODY }\n', bodies: ['panic(0)', 'println()', 'for {}'] },
  'writes.go': {
    text: 'package main\n\nfunc newTree(b uint16) *tree { BODY }\n',
    bodies: ['return &tree{depth: b & 15}', 'return &tree{depth: b}', 'return &tree{depth: 255}'],
  },
  'calls.go': {
    text: 'package main\n\nfunc Run(n uint16) { BODY }\n',
    bodies: ['scaled(3)', 'scaled(n)', 'scaled(60)', ''],
  },
  'a/far.go': { text: 'package a\n\nfunc Far(n int) int { BODY }\n', bodies: RESULTS },
  'a/passed.go': {
    text: 'package a\n\nimport "example.com/m/b"\n\nvar _ = b.Deep\n\nfunc Passed(n int) int { BODY }\n',
    bodies: ['return b.Deep(n)', 'return b.Deep(n) + 1000', 'return Far(n)', 'return Passed(n - 1)'],
  },
  'a/counter.go': {
    text: 'package a\n\ntype Counter struct{}\n\nfunc (Counter) Next(n int) int { BODY }\n',
    bodies: RESULTS,
  },
  'a/fits.go': {
    text: 'package a\n\nfunc Fits(n int) bool { BODY }\n',
    bodies: ['return n >= 0 && n < 256', 'return n >= 0 && n <= 256', 'return true'],
  },
  'a/touch.go': { text: 'package a\n\nfunc Touch(p *int) { BODY }\n', bodies: ['_ = *p', '*p = 300', '*p++'] },
  'b/deep.go': { text: 'package b\n\nfunc Deep(n int) int { BODY }\n', bodies: RESULTS },
  'vendor/x.org/v/v.go': { text: 'package v\n\nfunc Vendored(n int) int { BODY }\n', bodies: RESULTS },
};

function textOf(name: string, body: number): string {
  const { text, bodies } = FILES[name];
  return text.replace('BODY', bodies[body % bodies.length]);
}

function newWorkspace(): MemoryWorkspace {
  return memoryWorkspace(Object.fromEntries(Object.keys(FILES).map((name) => [name, textOf(name, 0)])));
}

function answers(workspace: MemoryWorkspace, name = 'main.go'): string[] {
  const analysis = workspace.analyze(name);
  const findings = findingsOf(analysis).map(({ start, message }) => `${start}: ${message}`);
  const ranges = rangeRowsOf(analysis.primary.facts).map(
    ({ fact, range }) => `${fact.node.start}: ${range.min} ${range.max}`,
  );
  return [...findings, ...ranges];
}

// `Touch` may only widen what is known, so its edit need not change an answer.
for (const name of Object.keys(FILES).filter((each) => each !== 'a/touch.go')) {
  test(`an edit to the body in ${name} reaches main.go, and so does its undoing`, () => {
    const workspace = newWorkspace();
    const before = answers(workspace);
    workspace.setOverlay(pathOf(name), textOf(name, 1));
    assert.notDeepEqual(answers(workspace), before);
    workspace.setOverlay(pathOf(name), textOf(name, 0));
    assert.deepEqual(answers(workspace), before);
  });
}

test("after any edits to helpers' bodies, the findings and ranges equal those of a fresh start", () => {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(FILES)),
    body: fc.nat(11),
    action: fc.constantFrom('edit', 'edit', 'edit', 'close', 'save', 'save-unseen', 'release'),
    asked: fc.constantFrom('main.go', 'main.go', 'main.go', 'a/passed.go', undefined),
  });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 14, size: 'max' }), (steps) => {
    const workspace = newWorkspace();
    const open = new Map<string, string>();
    answers(workspace);
    for (const { name, body, action, asked } of steps) {
      const [path, text] = [pathOf(name), textOf(name, body)];
      if (action === 'edit') {
        open.set(path, text);
        workspace.setOverlay(path, text);
      } else if (action === 'close') {
        open.delete(path);
        workspace.removeOverlay(path);
      } else if (action === 'release') workspace.release(path);
      else {
        workspace.fs.write(path, text);
        if (action === 'save') workspace.fileChanged(path);
        else workspace.revalidate();
      }
      if (!asked) continue;
      const fresh = new MemoryWorkspace(workspace.fs, workspace.options);
      for (const [path, text] of open) fresh.setOverlay(path, text);
      assert.deepEqual(answers(workspace, asked), answers(fresh, asked), asked);
    }
  });
  checkProperty(property, 12);
});
