import assert from 'node:assert/strict';
import { test } from 'node:test';
import Ajv from 'ajv';
import schema from '../../schemas/constlens.schema.json';
import { CODES } from '../../server/src/rules/codes';
import { SEVERITIES } from '../../server/src/rules/severity';
import { ARCHITECTURES } from '../../server/src/types/sizes';
import { RULE_LEVELS } from '../../server/src/workspace/config/project-config';
import { ports } from '../../server/src/workspace/targets/platforms';
import { memoryWorkspace, pathOf, type MemoryOptions } from '../support/memory-workspace';
import { declaring, platformsOf, valueOf } from './probes';

function configured(text: string, options: MemoryOptions = {}) {
  const files = {
    '.constlens.json': text,
    'sub/a.go': 'package dep\nconst X = N',
    'sub/n.go': `//go:build mine\n\n${declaring(1)}`,
  };
  return memoryWorkspace(files, { ruleCodes: Object.keys(CODES), ...options });
}

function complaintsAbout(text: string): string[] {
  const workspace = configured(text);
  workspace.configOf(pathOf('a.go'));
  return workspace.takeWarnings().map(({ message }) => message);
}

const SOUND =
  '\uFEFF// Shared.\n{"$schema": "x", "also": ["linux/arm"], "tags": ["mine"], "rules": {"overflow": "off"},}';

const UNSOUND: [string, RegExp][] = [
  ['{"alos": []}', /unknown key "alos"/],
  ['{"also": "linux/arm"}', /"also" must be a list of strings, not "linux\/arm"/],
  ['{"also": ["linux/x86"]}', /"linux\/x86" in "also"/],
  ['{"also": ["beos/*"]}', /"beos\/\*" matches none of the ports/],
  ['{"also": ["*"]}', /"\*" is not a target/],
  ['{"tags": [1]}', /"tags" must be a list of strings, not \[1\]/],
  ['{"exclude": null}', /"exclude" must be a list/],
  ['{"rules": []}', /"rules" must be an object/],
  ['{"rules": {"overflw": "off"}}', /unknown code "overflw"/],
  ['{"rules": {"overflow": "loud"}}', /"loud" for "overflow"/],
  ['{"nestedModules": "yes"}', /"nestedModules" must be true or false/],
  ['{"overrides": {}}', /"overrides" must be a list/],
  ['{"overrides": [{"file": [], "rules": {}}]}', /entry 1 of "overrides": must have just the keys/],
  ['{"overrides": [{"files": "a", "rules": {}}]}', /entry 1 of "overrides": "files" must be a list/],
  ['{"overrides": [{"files": [], "rules": {"overflw": "off"}}]}', /entry 1 of "overrides": unknown code/],
  ['[]', /must hold an object/],
];

test('the file gives targets, tags and rules to the whole module', () => {
  const workspace = configured(SOUND);
  const analysis = workspace.analyze('sub/a.go');
  assert.deepEqual([platformsOf(analysis), valueOf(analysis.primary)], [['linux/amd64', 'linux/arm'], '1']);
  assert.deepEqual(workspace.configOf(pathOf('sub/a.go')).rules, { overflow: 'off' });
  assert.deepEqual(workspace.takeWarnings(), []);
});

test('flags and settings win over it', () => {
  const analysis = configured(SOUND, { also: [], tags: [] }).analyze('sub/a.go');
  assert.deepEqual([platformsOf(analysis), valueOf(analysis.primary)], [['linux/amd64'], undefined]);
});

test('a given rule wins over the same code in it, and leaves the others', () => {
  const workspace = configured('{"rules": {"overflow": "off", "truncated": "hint"}}', { rules: ['overflow=info'] });
  assert.deepEqual(workspace.configOf(pathOf('a.go')).rules, { overflow: 'info', truncated: 'hint' });
});

test('also takes patterns and groups, and each target counts once', () => {
  const further = (...also: string[]) => platformsOf(configured(JSON.stringify({ also })).analyze('sub/a.go')).slice(1);
  assert.deepEqual(further('windows/386', 'windows/*'), ['windows/386', 'windows/amd64', 'windows/arm64']);
  assert.deepEqual(further('*/wasm', 'linux/mips*le'), ['js/wasm', 'wasip1/wasm', 'linux/mips64le', 'linux/mipsle']);
  assert.equal(further('first-class').length, 7);
  assert.deepEqual(further('all'), further('*/*'));
});

test('an unknown key or a bad value is named', () => {
  for (const [text, message] of UNSOUND) assert.match(complaintsAbout(text).join('\n'), message);
  assert.deepEqual(complaintsAbout('{\n"tags": []\n"also": []}'), ['line 3 is not valid JSON: comma expected']);
  assert.deepEqual(complaintsAbout('['.repeat(200_000)), ['is nested too deeply']);
  assert.deepEqual(complaintsAbout('// Nothing yet.'), []);
});

test('the rest of a file with a bad key still counts', () => {
  assert.equal(valueOf(configured('{"oops": 1, "tags": ["mine"]}').analyze('sub/a.go').primary), '1');
});

test('exclude takes the patterns of .gitignore and of Go', () => {
  const exclude = ['*.pb.go', '!keep.pb.go', 'third_party', './old', 'gen/...', 'a/**/z.go'];
  const workspace = configured(JSON.stringify({ exclude }));
  for (const name of ['x.pb.go', 'd/x.pb.go', 'd/third_party/e/x.go', 'old/x.go', 'gen/d/x.go', 'a/b/c/z.go']) {
    assert.ok(workspace.isExcluded(pathOf(name)), name);
  }
  for (const name of ['x.go', 'keep.pb.go', 'd/old/x.go', 'd/gen/x.go', 'generic/x.go', 'untitled:x.pb.go']) {
    assert.ok(!workspace.isExcluded(pathOf(name)), name);
  }
});

test('a backslash in a pattern separates directories, unless it escapes a character', () => {
  const workspace = configured(JSON.stringify({ exclude: ['gen\\*.go', '.\\old\\...', 'a\\[1\\].go'] }));
  const names = ['gen/x.go', 'old/d/x.go', 'a[1].go', 'd/old/x.go'];
  assert.deepEqual(
    names.filter((name) => workspace.isExcluded(pathOf(name))),
    names.slice(0, 3),
  );
});

test('a later override wins over an earlier one, and a given rule over all', () => {
  const overrides = [
    { files: ['*_test.go', 'sub/...'], rules: { overflow: 'off', truncated: 'off' } },
    { files: ['sub/a.go'], rules: { overflow: 'hint' } },
  ];
  const workspace = configured(JSON.stringify({ rules: { overflow: 'info' }, overrides }), {
    rules: ['truncated=info'],
  });
  assert.deepEqual(
    ['a.go', 'd/a_test.go', 'sub/a.go'].map((name) => workspace.configOf(pathOf(name)).rules),
    ['info', 'off', 'hint'].map((overflow) => ({ overflow, truncated: 'info' })),
  );
});

test('with nestedModules, a module without the file takes the nearest above, whose patterns start where it is', () => {
  const config = { rules: { overflow: 'info' }, exclude: ['/tools/gen.go', '/a.go'] };
  const modules = { 'tools/go.mod': 'module t', 'own/go.mod': 'module o', 'own/in/go.mod': 'module i' };
  function seen(root: object, options: MemoryOptions = {}) {
    const files = { '.constlens.json': JSON.stringify(root), 'own/.constlens.json': '{"rules": {"overflow": "hint"}}' };
    const workspace = memoryWorkspace({ ...modules, ...files }, options);
    return [
      ...['tools/a.go', 'own/in/a.go'].map((name) => workspace.configOf(pathOf(name)).rules.overflow),
      ...['tools/gen.go', 'tools/a.go'].map((name) => workspace.isExcluded(pathOf(name))),
      workspace.takeWarnings().length,
    ];
  }
  assert.deepEqual(seen({ ...config, oops: 1 }), [undefined, undefined, false, false, 0]);
  assert.deepEqual(seen({ ...config, nestedModules: true }), ['info', 'hint', true, false, 0]);
  assert.deepEqual(seen({ ...config, oops: 1 }, { nestedModules: true }), ['info', 'hint', true, false, 1]);
});

test('a go.mod with a comment in Latin-1 is read, as Go reads it', () => {
  const workspace = memoryWorkspace({ 'go.mod': Buffer.from('// Jos\xe9\nmodule latin\n', 'latin1') });
  assert.equal(workspace.projectIn(pathOf('.')).module?.modulePath, 'latin');
  assert.deepEqual(workspace.takeWarnings(), []);
});

test('the schema knows the same codes, levels and targets as the product', () => {
  const rules = Object.entries(schema.properties.rules.properties);
  assert.deepEqual(Object.fromEntries(rules.map(([code, rule]) => [code, rule.default])), CODES);
  assert.deepEqual(schema.definitions.level.enum, [...SEVERITIES, 'off']);
  assert.deepEqual(schema.definitions.level.enum, RULE_LEVELS);
  const systems = [...new Set(ports().map(({ goos }) => goos))].sort();
  const oneOf = (names: readonly string[]) => `(${names.join('|')}|\\w*\\*[\\w*]*)`;
  assert.equal(schema.properties.also.items.pattern, `^(all|first-class|${oneOf(systems)}/${oneOf(ARCHITECTURES)})$`);
});

test('the schema accepts and refuses what the product does', () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  assert.ok(
    validate({
      $schema: 'x',
      also: ['linux/arm', 'all', 'first-class', 'linux/*', '*bsd/arm*'],
      tags: ['a'],
      rules: { overflow: 'off' },
      exclude: ['b'],
      overrides: [{ files: ['c'], rules: { overflow: 'off' } }],
      nestedModules: true,
    }),
  );
  for (const [text] of UNSOUND) assert.ok(!validate(JSON.parse(text)), text);
});
