import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { githubFormat } from '../../server/src/cli/formats/github';
import type { PlainFinding } from '../../server/src/cli/plain-finding';
import { withoutManualLinks } from '../../server/src/cli/standalone-markdown';
import { runCli } from '../support/built-cli';
import { ENV, ON_TERMINAL, OVERFLOW, project } from './project';

const PLAIN_TERMINAL = { ...ON_TERMINAL, NO_COLOR: '1' };
const WIDE = 'package p\r\n\r\nvar _, _ = "é世😀", int8(300)\r\n';

test('text is one line for each finding', () => {
  const { stdout, stderr } = project({ 'a.go': OVERFLOW }).run(['check']);
  assert.match(stdout, /^a\.go:3:18: error: [^\n]*300[^\n]*int8[^\n]* \(overflow\)\n$/);
  assert.equal(stderr, '');
});

test('a terminal also gets the source line, a caret under the right cells, and a summary', () => {
  const { stdout, stderr } = project({ 'a.go': WIDE }).run(['check'], PLAIN_TERMINAL);
  assert.deepEqual(stdout.split('\n').slice(1), ['    var _, _ = "é世😀", int8(300)', `${' '.repeat(29)}^~~`, '']);
  assert.ok(stderr.endsWith('1 error in 1 file.\n'), stderr);
});

test('a very long line is cut around the finding', () => {
  const filler = '1, '.repeat(5000);
  const { run } = project({ 'a.go': `package p\n\nvar _ = []int8{${filler}300, ${filler}}\n` });
  const [, source, caret] = run(['check'], PLAIN_TERMINAL).stdout.split('\n');
  assert.ok(source.length < 200);
  assert.equal(source.indexOf('300'), caret.indexOf('^~~'));
});

test('colour is for a terminal, and follows NO_COLOR', () => {
  const { run } = project({ 'a.go': OVERFLOW });
  const coloured = [ON_TERMINAL, PLAIN_TERMINAL, {}].map((env) => run(['check'], env).stdout.includes('\x1b['));
  assert.deepEqual(coloured, [true, false, false]);
});

test('no control character of a file or of its name is printed', () => {
  const controls = '\x1b[2J\x07\x7f\x9b\u202e';
  const name = process.platform === 'win32' ? 'a.go' : `a${controls}\n.go`;
  const { run } = project({ [name]: `package p\n\nconst s, n = \`${controls}\`, int8(len(\`${controls}\`) + 300)\n` });
  for (const args of [
    'check',
    'check --format=json',
    'check --format=sarif',
    'check --format=github',
    'list',
    'list --format=json',
  ]) {
    const { stdout } = run(args.split(' '), PLAIN_TERMINAL);
    assert.notEqual(stdout, '');
    assert.doesNotMatch(stdout.replaceAll('\n', ''), /[\p{Cc}\p{Bidi_Control}]/u, args);
  }
});

test('json counts columns in bytes', () => {
  const [{ message, ...row }] = project({ 'a.go': WIDE }).rows('check');
  assert.deepEqual(row, {
    file: 'a.go',
    line: 3,
    column: 30,
    endLine: 3,
    endColumn: 33,
    severity: 'error',
    code: 'overflow',
  });
  assert.match(String(message), /300/);
});

test('sarif is valid against the schema of SARIF 2.1.0, with findings, failures or neither', () => {
  // One pattern of the schema is no regular expression in Unicode mode.
  const ajv = new Ajv({ strict: false, unicodeRegExp: false });
  addFormats(ajv);
  const validate = ajv.compile(schema);
  function runOf(files: Parameters<typeof project>[0]) {
    const log = JSON.parse(project(files).run(['check', '--format', 'sarif']).stdout);
    assert.equal(ajv.errorsText(validate(log) ? [] : validate.errors), 'No errors');
    return log.runs[0];
  }

  const { results, tool, invocations } = runOf({
    'a b#é%.go': WIDE,
    'b.go': 'package p\n\nvar _ = map[int]int64{1: 0, 1: 9223372036854775807}\n',
    'c.go': Buffer.from(OVERFLOW, 'utf16le'),
  });
  assert.deepEqual(results[0].locations[0].physicalLocation, {
    artifactLocation: { uri: 'a%20b%23%C3%A9%25.go', uriBaseId: '%SRCROOT%' },
    region: { startLine: 3, startColumn: 25, endLine: 3, endColumn: 28 },
  });
  assert.deepEqual(
    results.map(
      (result: { ruleIndex: number; level: string }) => `${tool.driver.rules[result.ruleIndex].id} ${result.level}`,
    ),
    ['overflow error', 'duplicate-constant error', 'use-math-constant note'],
  );
  assert.equal(results[1].relatedLocations[0].physicalLocation.region.startColumn, 23);
  assert.equal(invocations[0].executionSuccessful, false);
  assert.deepEqual(runOf({ 'a.go': 'package p\n' }).results, []);
});

test("github names files from the repository's root", () => {
  const { root, run } = project({ 'a.go': OVERFLOW });
  const { stdout } = run(['check', '--format', 'github'], { GITHUB_WORKSPACE: path.dirname(root) });
  const properties = `file=${path.basename(root)}/a.go,line=3,endLine=3,col=18,endColumn=21,title=constlens (overflow)`;
  assert.ok(stdout.startsWith(`::error ${properties}::`), stdout);
});

test("github and sarif name files from the repository's root, wherever the run starts", () => {
  const { root } = project({
    'repo/.git/HEAD': '',
    'repo/back/go.mod': 'module m\n',
    'repo/back/sub/.git': 'gitdir: elsewhere',
    'repo/back/sub/a.go': OVERFLOW,
  });
  const starts = [
    ['.', 'repo/back/...', 'back/sub/a.go'],
    ['repo/back', './...', 'back/sub/a.go'],
    ['repo/back/sub', '.', 'a.go'],
  ];
  for (const [start, pattern, expected] of starts) {
    const options = { cwd: path.join(root, start), env: { ...ENV, GITHUB_WORKSPACE: root } };
    const output = (format: string) => runCli(['check', '--format', format, pattern], options).stdout;
    assert.ok(output('github').startsWith(`::error file=${expected},`), start);
    const [{ results, originalUriBaseIds }] = JSON.parse(output('sarif')).runs;
    const { uri, uriBaseId } = results[0].locations[0].physicalLocation.artifactLocation;
    assert.equal(uri, expected);
    assert.match(new URL(uri, originalUriBaseIds[uriBaseId].uri).href, /\/repo\/back\/sub\/a\.go$/);
  }
});

test("a fingerprint outlasts moved lines, layout and the checkout's place, and no two findings share one", () => {
  function fingerprints(code: string): string[] {
    const { stdout } = project({ 'a.go': `package p\n\n${code}\n` }).run(['check', '--format', 'sarif']);
    return JSON.parse(stdout).runs[0].results.map((result) => result.partialFingerprints['constlens/v1']);
  }
  const before = fingerprints('func f() { print(2 ^ 16, 2 ^ 16) }');
  const after = fingerprints('func g() { print(2 ^ 16) }\n\nfunc f() {\n\tprint(0, 2^16, 2^16)\n}');
  assert.equal(new Set(after).size, 3);
  assert.deepEqual(after.slice(1), before);
});

test('github gets a job summary with the gravest findings first, in which names stay text', () => {
  const { root, run, read } = project({
    'a.go': 'package p\n\nimport _ "example.com/absent"\n\nconst size = 2 ^ 16\n',
    '[b](c).go': OVERFLOW,
    'z.go': 'package p\n\nvar z int8 = 400\n',
    summary: 'Earlier text.\n',
  });
  assert.equal(run(['check', '--format', 'github'], { GITHUB_STEP_SUMMARY: path.join(root, 'summary') }).status, 1);
  const summary = read('summary');
  assert.ok(summary.startsWith('Earlier text.\n### ConstLens\n\n2 errors, 1 warning in 3 files.'), summary);
  assert.deepEqual(summary.match(/(?<=^\| )\S+\.go:\d+/gm), ['\\[b\\]\\(c).go:3', 'z.go:3', 'a.go:5']);
  assert.match(summary, /^- 1 import not found \(example\.com\/absent\)/m);

  const { status, stderr } = run(['check', '--format', 'github'], { GITHUB_STEP_SUMMARY: root });
  assert.equal(status, 1);
  assert.match(stderr, /cannot write the job summary/);
});

test('each rule of sarif has a full description, and no link into the manual', () => {
  const { rules } = JSON.parse(project({}).run(['check', '--format', 'sarif']).stdout).runs[0].tool.driver;
  for (const { id, fullDescription, help } of rules) {
    assert.match(fullDescription.text, /^(?!Error\.|Warning\.)[^\n`#]{20,}$/, id);
    assert.doesNotMatch(help.markdown + fullDescription.text, /\]\([^)]*(\.md|#)/, id);
  }
  const markdown = '[a](b.md#c), [`d[0]`](#e), [f](https://go.dev), `g[0](x)`\n```go\nh[0](y)\n```';
  assert.equal(withoutManualLinks(markdown), 'a, `d[0]`, [f](https://go.dev), `g[0](x)`\n```go\nh[0](y)\n```');
});

test('github escapes properties and messages, and gives columns only within one line', () => {
  const report: PlainFinding = {
    path: path.resolve('a,b::c%.go'),
    start: { line: 1, column: 2, utf16Column: 2 },
    end: { line: 3, column: 4, utf16Column: 4 },
    severity: 'hint',
    code: 'limit',
    message: '7 % 2, so:\r\n::error::',
    related: [],
    excerpt: { before: '', marked: '', after: '' },
  };
  assert.match(
    githubFormat().report(report),
    /^::notice file=\S*a%2Cb%3A%3Ac%25\.go,line=1,endLine=3,title=constlens \(limit\)::\S*a,b::c%25\.go:1:2: 7 %25 2, so:%0D%0A::error:: \(limit\)\n$/,
  );
});
