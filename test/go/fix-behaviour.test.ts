/** Runs functions in Go before and after each of their fixes, on the values at which types end. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { applyEdits } from '../../server/src/edits/edits';
import { codeActionsIn } from '../support/actions';
import { analyzeText } from '../support/memory-workspace';
import { BROKEN, NARROWING, SOUND, SUSPECT, type BehaviourCase, type Result } from './fix-behaviour-cases';
import { go, newModule } from './toolchain';

/** A 64-bit x86 machine runs 32-bit programs too, but for macOS. */
const RUNS_386 = process.arch === 'x64' && process.platform !== 'darwin';
const WORDS = [{ goarch: '', bits: 64 }, ...(RUNS_386 ? [{ goarch: '386', bits: 32 }] : [])];

const EDGES = [7, 8, 15, 16, 31, 32, 53, 63, 64].map((bits) => 1n << BigInt(bits));
const NEAR_EDGES = [...EDGES, 1n, 5n, 9n, 18n, 31n, 62n, 1000n, 10n ** 9n].flatMap((n) => [n - 1n, n, n + 1n]);
const INPUTS = [...new Set(NEAR_EDGES.flatMap((n) => [n, -n]))];

const PACKAGES = ['fmt', 'hash/fnv', 'math', 'slices', 'strconv', 'time'];

interface Program {
  readonly of: BehaviourCase;
  readonly title: string;
  readonly text: string;
}

test('a fix for a line that does not build gives the exact result wherever that fits', () => {
  assert.deepEqual(faultsOf(BROKEN.flatMap((each) => fixed(each, ['quickfix']))), []);
});

test('a fix for a warning gives the exact result, and a guard or a clamp acts just where that does not fit', () => {
  const programs = [
    ...SUSPECT.flatMap((each) => fixed(each, ['quickfix'])),
    ...NARROWING.flatMap((each) => fixed(each, ['refactor'])),
  ];
  for (const verb of ['Panic', 'Clamp', 'Correct', 'Parse', 'Limit', 'Convert', 'Compare', 'Take']) {
    assert.ok(
      programs.some(({ title }) => title.startsWith(verb)),
      `no fix starts with ${verb}`,
    );
  }
  assert.deepEqual(faultsOf(programs), []);
});

test('a change that promises to keep every value prints what the original prints', () => {
  const programs = SOUND.flatMap((each) => [unchanged(each), ...fixed(each, ['quickfix', 'refactor', 'source'])]);
  assert.deepEqual(faultsOf(programs), []);
});

test('the judge rejects a product that overflows on the way, and a clamp that wraps', () => {
  const wrong = (of: BehaviourCase, title: string, body: string) => ({ ...unchanged({ ...of, body }), title });
  const narrowing = { takes: 'int64', gives: 'int8', body: '', exact: (n: bigint) => n };
  const programs = [wrong(BROKEN[0], 'Scale', 'return n * 3 / 4'), wrong(narrowing, 'Clamp', 'return int8(n)')];
  assert.equal(faultsOf(programs).length, programs.length * WORDS.length);
});

function unchanged(of: BehaviourCase): Program {
  const imports = PACKAGES.filter((path) => of.body.includes(`${path.split('/').at(-1)}.`));
  const head = imports.map((path) => `import "${path}"\n`).join('');
  const text = `package main\n\n${head}\nfunc f(n ${of.takes}) ${of.gives} {\n${of.body}\n}\n`;
  return { of, title: 'The original', text };
}

/** The case after each action in turn, but those that only silence a finding. */
function fixed(of: BehaviourCase, kinds: string[]): Program[] {
  const { text } = unchanged(of);
  const analysis = analyzeText(text);
  const findings = findingsOf(analysis);
  const places = analysis.primary.facts.declarations().flatMap(({ expressions }) => expressions);
  const starts = [...places.map(({ node }) => node.start), text.indexOf('const')].filter((start) => start >= 0);
  const programs = starts
    .flatMap((start) => codeActionsIn(analysis, findings, { start, end: start }, kinds))
    .filter(({ title }) => !/^(Ignore|Keep the exclusive or)/.test(title))
    .map(({ title, edits }) => ({ of, title, text: applyEdits(text, edits) }));
  assert.notEqual(programs.length, 0, `nothing is offered for ${of.body} with ${of.takes}`);
  return [...new Map(programs.map((program) => [program.text, program])).values()];
}

/** The first wrong result of each program on each target. All are files of one command, so each target takes one build. */
function faultsOf(programs: readonly Program[]): string[] {
  return WORDS.flatMap(({ goarch, bits }) => {
    const inputs = programs.map(({ of }) => INPUTS.filter((n) => clamped(n, of.takes, bits) === n));
    const files = programs.map(({ text }, i) => [`f${i}.go`, text.replace('func f(', `func f${i}(`)]);
    const calls = inputs.map((each, i) => `\tshow(f${i}, ${each.join(', ')})\n`);
    const cwd = newModule({
      ...Object.fromEntries(files),
      'main.go': `${DRIVER}\nfunc main() {\n${calls.join('')}}\n`,
    });
    const lines = go(['run', '.'], { cwd, goos: '', goarch }).trimEnd().split('\n');
    return programs.flatMap((program, i) => {
      const outputs = lines[i].split(';');
      const at = inputs[i].findIndex((n, k) => !isRight(program, n, outputs[k], bits));
      if (at < 0) return [];
      const { of, title } = program;
      const n = inputs[i][at];
      return `${of.body}, after "${title}" in ${bits} bits: ${of.takes}(${n}) gives ${outputs[at]}, not ${of.exact(n)}`;
    });
  });
}

function isRight({ of, title }: Program, n: bigint, output: string, bits: number): boolean {
  const exact = of.exact(n);
  const lastCount = /counts up to (\d+)/.exec(title)?.[1];
  if (exact === undefined || (lastCount && n > BigInt(lastCount))) return true;
  const [type, value] = output.split(' ');
  const nearest = typeof exact === 'bigint' ? clamped(exact, type === 'panic' ? of.gives : type, bits) : exact;
  if (nearest === exact) return isSame(value, exact, title.includes('rounds to 16 digits'));
  if (title.startsWith('Panic')) return type === 'panic';
  return !title.startsWith('Clamp') || isSame(value, nearest, false);
}

function isSame(printed: string, wanted: Result, isRounded: boolean): boolean {
  if (printed === String(wanted)) return true;
  const error = Math.abs(Number(printed) - Number(wanted));
  return (isRounded || typeof wanted === 'number') && error <= Math.abs(Number(wanted)) * 1e-14;
}

/** The nearest number that an integer type holds. Any other type holds them all. */
function clamped(n: bigint, type: string, wordBits: number): bigint {
  const [, unsigned, size] = /^(u?)int(\d*)$/.exec(type) ?? [];
  if (size === undefined) return n;
  const bits = BigInt(size || wordBits);
  const [min, max] = unsigned ? [0n, (1n << bits) - 1n] : [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
  return n < min ? min : n > max ? max : n;
}

const DRIVER = `package main

import (
	"fmt"
	"time"
)

func show[T, R any](f func(T) R, inputs ...T) {
	for _, n := range inputs {
		func() {
			defer func() {
				if recover() != nil {
					fmt.Print("panic;")
				}
			}()
			var result any = f(n)
			if d, ok := result.(time.Duration); ok {
				result = int64(d)
			}
			fmt.Printf("%T %v;", result, result)
		}()
	}
	fmt.Println()
}
`;
