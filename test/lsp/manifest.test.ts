import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import manifest from '../../package.json';
import { readSettings } from '../../server/src/lsp/settings';
import { CODES } from '../../server/src/rules/codes';
import { SEVERITIES } from '../../server/src/rules/severity';
import { platformName } from '../../server/src/workspace/analysis';
import { parsePlatforms, ports } from '../../server/src/workspace/targets/platforms';

const { configuration, grammars, jsonValidation } = manifest.contributes;
const settings = configuration.properties;

test('constlens.rules offers every code, with its default and every severity', () => {
  const rules = Object.entries(settings['constlens.rules'].properties);
  assert.deepEqual(Object.fromEntries(rules.map(([code, rule]) => [code, rule.default])), CODES);
  for (const [, rule] of rules) assert.deepEqual(rule.enum, [...SEVERITIES, 'off']);
});

test('both target settings offer the same targets, all of them known', () => {
  const offered = settings['constlens.also'].items.anyOf[1].enum!;
  assert.deepEqual(settings['constlens.target'].enum, ['', ...offered]);
  const known = ports().map(platformName);
  assert.deepEqual(
    offered.filter((target) => !known.includes(target)),
    [],
  );
});

test('each group of targets that the settings offer stands for several', () => {
  for (const group of settings['constlens.also'].items.anyOf[0].enum!)
    assert.ok(parsePlatforms(group).length > 1, group);
});

test('the defaults that VS Code sends mean the same as no settings', () => {
  const defaults = Object.entries(settings).map(([name, setting]) => [name.replace('constlens.', ''), setting.default]);
  const around = { folder: undefined, paths: path, host: { environment: {}, homeFolder: undefined } };
  assert.deepEqual(readSettings({ constlens: Object.fromEntries(defaults) }, around), readSettings({}, around));
});

test("the language client's own trace setting is no fault", () => {
  const around = { folder: undefined, paths: path, host: { environment: {}, homeFolder: undefined } };
  assert.deepEqual(readSettings({ constlens: { trace: { server: 'verbose' } } }, around).complaints, []);
});

test('the files that the manifest names exist', () => {
  const files = [manifest.icon, ...grammars.map((grammar) => grammar.path), ...jsonValidation.map(({ url }) => url)];
  assert.deepEqual(
    files.filter((file) => !existsSync(path.join(__dirname, '../..', file))),
    [],
  );
});
