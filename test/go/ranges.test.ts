/** Holds the ranges that flow proves against running programs, with a probe around each expression that has one. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import type { Fact } from '../../server/src/check/facts';
import type { FileFacts } from '../../server/src/check/file-facts';
import { rangeRowsOf } from '../../server/src/cli/range-rows';
import { withParens } from '../../server/src/check/operands';
import { nodeAround } from '../../server/src/queries/surroundings';
import { isUntyped } from '../../server/src/types/basic';
import { basicOf } from '../../server/src/types/underlying';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { Workspace } from '../../server/src/workspace/workspace';
import { analyzeText, memoryWorkspace } from '../support/memory-workspace';
import { temporaryFolder } from '../support/temporary-files';
import { randomProgram } from './random-functions';
import { randomHelpers } from './random-helpers';
import { go, goVersion, newModule, runnableArchitectures } from './toolchain';

const PACKAGES = ['encoding/binary', 'encoding/base64', 'image/png', 'text/tabwriter'];

function probeFile(packageName: string, count: number): string {
  return `package ${packageName}

var probeSeen [${count}]uint8

func probe[T ~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64](value T, index int, low, high T) T {
	if probeSeen[index] == 0 {
		probeSeen[index] = 1
		println("\\nprobe reached", index)
	}
	if (value < low || value > high) && probeSeen[index] == 1 {
		probeSeen[index] = 2
		println("\\nprobe broken", index, value)
	}
	return value
}
`;
}

/** A call cannot stand where an operand is assigned to, has its address taken, or gets its type from the context. */
function canBeProbed(fact: Fact, facts: FileFacts): boolean {
  const { node } = withParens(fact);
  const around = nodeAround(node, facts);
  if (isUntyped(fact.type) || (basicOf(fact.type)?.name ?? 'uintptr') === 'uintptr' || fact.node.kind === 'Paren')
    return false;
  if (fact.node.kind === 'Unary' && fact.node.operator === '<-') return false;
  if (around?.kind === 'Assignment') return !around.left.includes(node);
  if (around?.kind === 'OpAssignment') return around.left !== node;
  if (around?.kind === 'Unary') return around.operator !== '&';
  return !['IncDec', 'Selector', 'ExprStatement', 'GoOrDefer'].includes(around?.kind ?? '');
}

/** Adds what each probe claims to `claims`. */
function probed(facts: FileFacts, claims: string[], isWanted: (fact: Fact) => boolean = () => true): string {
  const { text, lines, path } = facts.file;
  const insertions: [offset: number, order: number, text: string][] = [];
  for (const { fact, range } of rangeRowsOf(facts)) {
    if (!canBeProbed(fact, facts) || !isWanted(fact)) continue;
    const { start, end } = fact.node;
    insertions.push([start, -end, 'probe('], [end, -Infinity, `, ${claims.length}, ${range.min}, ${range.max})`]);
    claims.push(
      `${path}:${lines.positionAt(start).line + 1}: ${text.slice(start, end)} in ${range.min} … ${range.max}`,
    );
  }
  insertions.sort((a, b) => a[0] - b[0] || (a[1] === b[1] ? 0 : a[1] - b[1]));
  const pieces = insertions.map(
    ([offset, , added], index) => text.slice(insertions[index - 1]?.[0] ?? 0, offset) + added,
  );
  return pieces.join('') + text.slice(insertions.at(-1)?.[0] ?? 0);
}

function assertHeld(args: string[], cwd: string, goarch: string, claims: string[], least: number): string {
  const env = { ...process.env, GOARCH: goarch, CGO_ENABLED: '0' };
  const { stdout, stderr } = spawnSync('go', args, { cwd, env, encoding: 'utf8', maxBuffer: Infinity });
  const output = stdout + stderr;
  const broken = [...output.matchAll(/^probe broken (\d+) (\S+)/gm)].map(
    ([, index, value]) => `${claims[Number(index)]}, but was ${value}`,
  );
  assert.deepEqual(broken, []);
  const reached = new Set(output.match(/^probe reached \d+$/gm)).size;
  assert.ok(
    reached >= least,
    `only ${reached} probes were reached:\n${output.replace(/^(probe reached.*)?\n/gm, '').slice(0, 2000)}`,
  );
  return `${reached} of ${claims.length} ranges reached`;
}

for (const goarch of runnableArchitectures()) {
  test(`random functions keep to their ranges on ${goarch}`, (t) => {
    const { facts } = analyzeText(randomProgram(300), { goarch, also: [] }).primary;
    const claims: string[] = [];
    // A probe fixes the order in which operands are read, so half of the functions get none inside an expression.
    const isWanted = ({ node, parent }: Fact) => !parent || facts.at(node.start)!.declaration.start % 2 === 0;
    const cwd = newModule({ 'main.go': probed(facts, claims, isWanted), 'probe.go': probeFile('main', claims.length) });
    t.diagnostic(assertHeld(['run', '.'], cwd, goarch, claims, 1000));
  });

  test(`random helpers keep to their ranges on ${goarch}, within a package and across two`, (t) => {
    const sources = randomHelpers(80);
    const workspace = memoryWorkspace(sources, { goarch, also: [] });
    const claims: string[] = [];
    const files = Object.keys(sources).map((name) => [name, probed(workspace.analyze(name).primary.facts, claims)]);
    const cwd = temporaryFolder({
      ...Object.fromEntries(files),
      'go.mod': `module example.com/m\n\ngo ${goVersion()}\n`,
      'probe.go': probeFile('main', claims.length),
      'far/probe.go': probeFile('far', claims.length),
    });
    t.diagnostic(assertHeld(['run', '.'], cwd, goarch, claims, 1000));
  });
}

test('the library keeps to its ranges while its own tests run', (t) => {
  const goroot = go(['env', 'GOROOT']).trim();
  const [goos, goarch] = go(['env', 'GOHOSTOS', 'GOHOSTARCH']).trim().split('\n');
  const fs = new NodeFileSystem();
  const workspace = new Workspace(
    fs,
    resolveOptions({ goroot, goos, goarch, also: [], tests: false }, { CGO_ENABLED: '0' }, fs),
  );
  const claims: string[] = [];
  const texts = new Map<string, string>();
  for (const name of PACKAGES) {
    const folder = path.join(goroot, 'src', name);
    for (const file of workspace.filesBuiltIn(folder))
      texts.set(file, probed(workspace.analyze(file).primary.facts, claims));
    texts.set(path.join(folder, 'probe.go'), probeFile(path.basename(name), claims.length));
  }
  const copies = temporaryFolder(Object.fromEntries([...texts.values()].map((text, index) => [`${index}.txt`, text])));
  const Replace = Object.fromEntries([...texts.keys()].map((file, index) => [file, path.join(copies, `${index}.txt`)]));
  const cwd = temporaryFolder({ 'overlay.json': JSON.stringify({ Replace }) });
  // Probes allocate and stop inlining, so some of the tests fail. Only what the probes print counts.
  const args = ['test', '-overlay=overlay.json', '-vet=off', '-short', '-v', '-count=1', ...PACKAGES];
  t.diagnostic(assertHeld(args, cwd, goarch, claims, 800));
});
