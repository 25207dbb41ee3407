import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { startEditor } from './editor';

const WIDE = 'package p\n\nvar x int = 1 << 40\n';
const ON_OTHER = ['overflow-on-target: 1 << 40'];
const ON_THIS = ['overflow: 1 << 40'];

test('each source of a target applies without a restart, and ours wins', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', WIDE);
  assert.deepEqual(file.marks, ON_OTHER);
  assert.deepEqual(await file.targets(), { primary: 'linux/amd64', others: ['linux/386'] });
  const go = { toolsEnvVars: { GOARCH: 'arm' } };
  for (const [settings, marks] of [
    [{ constlens: { also: [] } }, []],
    [{ constlens: { also: ['darwin/*'] } }, []],
    [{ constlens: { also: ['first-class'] } }, ON_OTHER],
    [{ constlens: { also: ['all'] } }, ON_OTHER],
    [{ constlens: { target: 'linux/386' } }, ON_THIS],
    [{ constlens: { target: '', also: null, buildTags: [], goroot: '', rules: {} } }, ON_OTHER],
    [{ go }, ON_THIS],
    [{ go, constlens: { target: 'darwin/arm64' } }, ON_OTHER],
    [{ gopls: { 'build.env': { GOARCH: '386' } } }, ON_THIS],
    [{ go, gopls: { build: { env: { GOARCH: 'arm64' } } } }, ON_OTHER],
  ] as const) {
    editor.changeSettings(settings);
    assert.deepEqual(await file.checked(), marks, JSON.stringify(settings));
  }
});

test('each source of build tags chooses the files', async (t) => {
  const files = {
    'big.go': '//go:build big || race\n\npackage p\n\nconst N = 300\n',
    'small.go': '//go:build !big && !race\n\npackage p\n\nconst N = 1\n',
  };
  const editor = await startEditor(t, { files });
  const file = await editor.open('a.go', 'package p\n\nvar x int8 = N\n');
  for (const [settings, isBig] of [
    [{ constlens: { buildTags: ['big'] } }, true],
    [{ constlens: { buildTags: 'other,big' } }, true],
    [{ constlens: { buildTags: [] }, go: { buildTags: 'other big' } }, true],
    [{ constlens: { buildTags: ['other'] }, go: { buildTags: 'big' } }, false],
    [{ go: { buildFlags: ['-v', '-tags', 'big'] } }, true],
    [{ go: { buildFlags: ["-tags='other' 'big'"] } }, true],
    [{ go: { buildFlags: ['-race'], buildTags: 'other' } }, true],
    [{ go: { buildFlags: ['-tags=other'], buildTags: 'big' } }, true],
    [{ go: { buildFlags: ['-tags=big'], buildTags: 'other' } }, false],
    [{ go: { buildFlags: ['-tags', 'big'], buildTags: 'other' } }, true],
    [{ go: { buildFlags: ['-tags', 'other'], buildTags: 'big' } }, false],
    [{ gopls: { 'build.buildFlags': ['-tags=big'] } }, true],
    [{ gopls: { 'build.buildFlags': ['-tags=big'] }, go: { buildTags: 'other' } }, true],
    [{ go: { toolsEnvVars: { GOFLAGS: '-tags=big' } } }, true],
    [{}, false],
  ] as const) {
    editor.changeSettings(settings);
    assert.deepEqual(await file.checked(), isBig ? ['overflow: N'] : [], JSON.stringify(settings));
  }
});

test('a GOROOT is found relative to the folder', async (t) => {
  const files = {
    'sdk/src/runtime/a.go': 'package runtime\n',
    'sdk/src/math/a.go': 'package math\n\nconst MaxInt8 = 300\n',
  };
  const editor = await startEditor(t, { files, settings: { go: { goroot: '${workspaceFolder}/sdk' } } });
  const file = await editor.open('a.go', 'package p\n\nimport "math"\n\nvar x int8 = math.MaxInt8\n');
  assert.deepEqual(file.marks, ['overflow: math.MaxInt8']);
  editor.changeSettings({ go: { goroot: 'sdk' }, constlens: { goroot: 'none' } });
  assert.deepEqual(await file.checked(), []);
});

test('rules come from .constlens.json, and the settings override them by code', async (t) => {
  const editor = await startEditor(t, {
    files: { '.constlens.json': '{"rules": {"xor-as-power": "off", "overflow": "hint"}}' },
  });
  const file = await editor.open('a.go', 'package p\n\nvar x = 2 ^ 16\nvar y int8 = 300\n');
  const severities = () => file.diagnostics.map(({ code, severity }) => `${code} ${severity}`);
  assert.deepEqual(severities(), ['overflow 4']);
  editor.changeSettings({ constlens: { rules: { 'xor-as-power': 'error' } } });
  await file.checked();
  assert.deepEqual(severities(), ['xor-as-power 1', 'overflow 4']);
  writeFileSync(editor.path('.constlens.json'), '{"exclude": ["a.go"]}');
  editor.announceChange('.constlens.json');
  assert.deepEqual(await file.checked(), []);
  assert.ok(await file.hover('300'));
});

test("inlay hints give way to the setting, and to gopls's where it runs", async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nconst A = 1 + 1\n');
  for (const [settings, count] of [
    [{}, 1],
    [{ constlens: { inlayHints: false } }, 0],
    [{ gopls: { hints: { constantValues: true } } }, 0],
    [{ gopls: { 'ui.inlayhint.hints': { constantValues: true } } }, 0],
    [{ go: { inlayHints: { constantValues: true } } }, 0],
  ] as const) {
    editor.changeSettings(settings);
    assert.equal((await file.hints()).length, count, JSON.stringify(settings));
  }
  editor.client.notify('workspace/didChangeConfiguration', { settings: { besideGopls: false } });
  assert.equal((await file.hints()).length, 1);
});

test('a bad setting is named, and the others still apply', async (t) => {
  const editor = await startEditor(t);
  const file = await editor.open('a.go', 'package p\n\nvar x = 2 ^ 16\nvar y int8 = 300\n');
  for (const [bad, message] of [
    [{ target: 'arm' }, /constlens\.target is ignored: "arm" is not a target/],
    [{ target: 'linux/z80' }, /constlens\.target is ignored: unknown GOARCH "z80"/],
    [{ also: ['beos/386'] }, /constlens\.also is ignored: unknown GOOS "beos"/],
    [{ also: 3 }, /constlens\.also is ignored: it must be a list of strings, not 3/],
    [{ goroot: 'nowhere' }, /constlens\.goroot is ignored: .*nowhere is not a GOROOT/],
    [{ inlayHints: 'yes' }, /constlens\.inlayHints is ignored/],
    [{ taget: 'linux/arm' }, /constlens\.taget is ignored/],
    [{ rules: { 'xor-as-power': 'off', overflow: 'fatal' } }, /constlens\.rules\.overflow is ignored: "fatal"/],
    [{ rules: { 'xor-as-power': 'off', '[x](command:y)': 'off' } }, /\[x\] \(command:y\) is ignored/],
  ] as const) {
    editor.changeSettings({ constlens: { rules: { 'xor-as-power': 'off' }, ...bad } });
    const [alert, marks] = await Promise.all([editor.nextAlert(), file.checked()]);
    assert.match(alert, message);
    assert.deepEqual(marks, ['overflow: 300']);
  }
});

test('a bad environment does not stop the server', async (t) => {
  const editor = await startEditor(t, { env: { GOARCH: 'z80' } });
  assert.deepEqual((await editor.open('a.go', 'package p\n\nvar y int8 = 300\n')).marks, ['overflow: 300']);
  assert.match(editor.log.join('\n'), /environment is ignored: unknown GOARCH "z80"/);
});

test('a client that cannot be asked may send its settings, and flags are the defaults', async (t) => {
  const editor = await startEditor(t, {
    capabilities: {},
    flags: ['--goarch', 'arm'],
    initializationOptions: { also: [] },
  });
  const file = await editor.open('a.go', WIDE);
  assert.deepEqual(await file.targets(), { primary: 'linux/arm', others: [] });
  editor.client.notify('workspace/didChangeConfiguration', { settings: { constlens: { target: 'linux/arm64' } } });
  assert.deepEqual(await file.checked(), ON_OTHER);
});

test('each folder has its own settings, as folders come and go', async (t) => {
  const editor = await startEditor(t, { folders: ['a'] });
  const [a, b, inner] = [
    await editor.open('a/x.go', WIDE),
    await editor.open('ab/x.go', WIDE),
    await editor.open('a/in/x.go', WIDE),
  ];
  const byScope = { [editor.uri('a')]: { target: 'linux/arm' }, [editor.uri('a/in')]: { also: [] } };
  editor.client.configuration = (section, scope) => (section === 'constlens' ? byScope[scope!] : null);
  const changeFolders = (event: object) => {
    editor.client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [], ...event } });
    return Promise.all([a, b, inner].map((file) => file.checked()));
  };
  const folder = { uri: editor.uri('a/in'), name: 'in' };
  assert.deepEqual(await changeFolders({ added: [folder] }), [ON_THIS, ON_OTHER, []]);
  assert.deepEqual(await changeFolders({ removed: [folder] }), [ON_THIS, ON_OTHER, ON_THIS]);
});
