import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { cacheFolder } from '../../server/src/cli/code-cache';
import { CLI } from '../support/built-cli';
import { temporaryFolder } from '../support/temporary-files';

const SOURCE = 'exports.answer = () => 1;';
const LOADER = `
  const bundle = require(${JSON.stringify(path.join(__dirname, '../../server/src/cli/code-cache'))}).loadBundle(...process.argv.slice(1));
  bundle.keepCache();
  console.log(JSON.stringify([bundle.exports.answer(), bundle.isFromCache]));`;

function setUp(files: Record<string, string> = {}) {
  const folder = temporaryFolder({ 'bundle.js': SOURCE, ...files });
  const [file, caches] = [path.join(folder, 'bundle.js'), path.join(folder, 'caches')];
  const args = ['--require', 'tsx/cjs', '-e', LOADER, file, 'check', caches];
  return { file, caches, run: () => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) };
}

test('the cache of another source of the same length is not used', () => {
  const { file, run } = setUp();
  assert.deepEqual(run(), [1, false]);
  assert.deepEqual(run(), [1, true]);
  writeFileSync(file, SOURCE.replace('1', '2'));
  assert.deepEqual(run(), [2, false]);
});

test('a cache that is cut short is replaced', () => {
  const { caches, run } = setUp();
  run();
  truncateSync(path.join(caches, readdirSync(caches)[0]), SOURCE.length + 100);
  assert.deepEqual(run(), [1, false]);
  assert.deepEqual(run(), [1, true]);
});

test('a cache with a zeroed block is replaced', () => {
  const { caches, run } = setUp();
  run();
  const cache = path.join(caches, readdirSync(caches)[0]);
  // V8 checks the header before this block, and nothing after it.
  writeFileSync(cache, readFileSync(cache).fill(0, SOURCE.length + 64, SOURCE.length + 256));
  assert.deepEqual(run(), [1, false]);
  assert.deepEqual(run(), [1, true]);
});

test('a cache folder that cannot be made is done without', () => {
  assert.deepEqual(setUp({ caches: 'a file' }).run(), [1, false]);
});

test('old caches are removed, and no other file', () => {
  const old = Array.from({ length: 12 }, (_, index) => [`caches/${index}.v8cache`, '']);
  const { caches, run } = setUp({ ...Object.fromEntries(old), 'caches/notes.txt': '' });
  run();
  assert.equal(readdirSync(caches).length, 9);
  assert.ok(readdirSync(caches).includes('notes.txt'));
});

// A cache that V8 refuses is written again, as it would be if a flag were set after loading.
for (const args of [['check'], ['lsp', '--stdio']]) {
  test(`V8 accepts the cache that ${args[0]} leaves`, () => {
    const [cwd, caches] = [temporaryFolder({ 'a.go': 'package a\n' }), temporaryFolder()];
    const inodesAfterRun = () => {
      spawnSync(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, CONSTLENS_CACHE: caches } });
      return readdirSync(caches).map((name) => statSync(path.join(caches, name)).ino);
    };
    const first = inodesAfterRun();
    assert.equal(first.length, 1);
    assert.deepEqual(inodesAfterRun(), first);
  });
}

test("the cache is in the user's cache folder, and never at a relative path", () => {
  const home = path.resolve('/home');
  assert.equal(cacheFolder({ HOME: home }, 'linux'), path.join(home, '.cache/constlens'));
  assert.equal(cacheFolder({ HOME: home, XDG_CACHE_HOME: '.' }, 'linux'), path.join(home, '.cache/constlens'));
  assert.equal(cacheFolder({ HOME: home }, 'darwin'), path.join(home, 'Library/Caches/constlens'));
  assert.equal(cacheFolder({ LOCALAPPDATA: home }, 'win32'), path.join(home, 'constlens'));
  assert.equal(cacheFolder({ HOME: home, CONSTLENS_CACHE: 'off' }, 'linux'), undefined);
});
