import assert from 'node:assert/strict';
import { test } from 'node:test';
import { version } from '../../package.json';
import { parseArguments, type Invocation } from '../../server/src/cli/arguments';
import { OVERFLOW, project } from './project';

const { run } = project({ 'a.go': OVERFLOW, 'notes.txt': '' });

test('--help and --version work, after a command too', () => {
  assert.deepEqual(run(['--version']), { status: 0, stdout: `constlens ${version}\n`, stderr: '' });
  const { status, stdout } = run(['check', '--help']);
  assert.equal(status, 0);
  assert.match(stdout, /constlens check .*constlens list .*constlens eval .*constlens explain .*constlens lsp/s);
});

const MISTAKES: [string[], RegExp][] = [
  [[], /no command given/],
  [['chekc'], /unknown command "chekc"/],
  [['--goos', 'linux', 'check'], /expected a command, not --goos/],
  [['check', '--frobnicate'], /check has no flag --frobnicate/],
  [['check', '-tags', 'a'], /no flag -tags; write --tags/],
  [['list', '--fix'], /list has no flag --fix/],
  [['check', '--format'], /--format needs a value/],
  [['check', '--goos', '--fix'], /--goos needs a value/],
  [['check', '--fix=no'], /--fix takes no value/],
  [['check', '--format', 'xml'], /unknown format "xml"/],
  [['list', '--format', 'sarif'], /the formats are text, json\n/],
  [['check', '--min-severity', 'off'], /unknown level "off"; the levels are error, warning, info, hint/],
  [['check', '--jobs', '0'], /--jobs needs a whole number/],
  [['check', '--goarch', 'z80'], /z80/],
  [['check', '--goos', 'amiga'], /amiga/],
  [['check', '--also', 'linux'], /linux/],
  [['check', '--also', 'linux/z*'], /"linux\/z\*" matches none/],
  [['check', '--rule', 'overflow'], /write CODE=LEVEL/],
  [['check', '--rule', 'overflw=off'], /unknown code "overflw"/],
  [['check', '--rule', 'overflow=loud'], /unknown level "loud" for overflow/],
  [['check', '--goroot', 'nowhere'], /nowhere/],
  [['check', 'a.go', 'missing.go'], /missing\.go: no such file/],
  [['check', 'missing/...'], /missing.*no such file/],
  [['check', 'notes.txt'], /not a Go file/],
  [['eval'], /needs an expression/],
  [['explain', 'overflw'], /unknown code "overflw"/],
  [['lsp', 'a.go'], /does not take "a\.go"/],
];

for (const [args, message] of MISTAKES) {
  test(`"${args.join(' ')}" gets a clear message and exit 2`, () => {
    const { status, stdout, stderr } = run(args);
    assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });
}

test('an expression that starts with a minus sign is no flag', () => {
  const { operands, asType } = parseArguments(['eval', '-1-2', '--as', 'int8']) as Invocation;
  assert.deepEqual([operands.join().trim(), asType], ['-1-2', 'int8']);
});

test('whatever follows -- is a path', () => {
  assert.deepEqual((parseArguments(['check', '--', '--help']) as Invocation).operands, ['--help']);
});
