import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { expandPatterns } from '../../server/src/workspace/patterns';
import { parsePlatform, ports } from '../../server/src/workspace/targets/platforms';
import { Workspace } from '../../server/src/workspace/workspace';
import { go } from './toolchain';

const goroot = go(['env', 'GOROOT']).trim();
const src = path.join(goroot, 'src');

const LISTS = ['GoFiles', 'CgoFiles', 'TestGoFiles', 'XTestGoFiles'];
const FILES_TEMPLATE = LISTS.map((list) => `{{range .${list}}}{{$.Dir}}/{{.}}\n{{end}}`).join('');

const TARGETS = ['linux/amd64', 'linux/386', 'windows/arm64', 'ios/arm64', 'android/arm', 'illumos/amd64', 'js/wasm'];

for (const [index, name] of TARGETS.entries()) {
  const env = { CGO_ENABLED: String(index % 2) };
  test(`the library's files for ${name} with CGO_ENABLED=${env.CGO_ENABLED} are those that go lists`, () => {
    const platform = parsePlatform(name);
    const listed = go(['list', '-e', '-f', FILES_TEMPLATE, './...'], { ...platform, cwd: src, env });
    const expected = new Set(listed.split('\n').filter(Boolean).map(path.normalize));
    const fs = new NodeFileSystem();
    const workspace = new Workspace(fs, resolveOptions({ ...platform, goroot }, env, fs));
    const chosen = new Set(expandPatterns(workspace, ['./...'], src).flat());
    assert.ok(expected.size > 1000);
    const missed = [...expected].filter((file) => !chosen.has(file));
    // Without cgo, go leaves runtime/cgo out of patterns, although it has files.
    const surplus = [...chosen].filter((file) => !expected.has(file) && !file.includes(path.join('runtime', 'cgo')));
    assert.deepEqual({ missed, surplus }, { missed: [], surplus: [] });
  });
}

test('every port of Go is known', () => {
  const known = ports().map(({ goos, goarch }) => `${goos}/${goarch}`);
  const unknown = go(['tool', 'dist', 'list'])
    .trim()
    .split('\n')
    .filter((name) => !known.includes(name));
  assert.deepEqual(unknown, []);
});
