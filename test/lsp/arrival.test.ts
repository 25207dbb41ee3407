import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as nextTimer } from 'node:timers/promises';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { hoverAt } from '../../server/src/features/hover';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { renderPlainText } from '../../server/src/features/render';
import { findingsOf } from '../../server/src/findings/findings';
import { Folders } from '../../server/src/lsp/folders';
import type { Host } from '../../server/src/lsp/host';
import type { Log } from '../../server/src/lsp/log';
import { Session } from '../../server/src/lsp/session';
import { Uris } from '../../server/src/lsp/uris';
import { Fetcher, type AskEditor } from '../../server/src/lsp/virtual/fetcher';
import { POSIX_PATHS, uriOfVirtualPath, virtualPathOf } from '../../server/src/lsp/virtual/virtual-paths';
import type { Analysis } from '../../server/src/workspace/analysis';
import { NotArrived } from '../../server/src/workspace/file-system';
import { memoryWorkspace } from '../support/memory-workspace';
import { checkProperty, scaled, SEED } from '../support/property';
import { nameIn, replyFrom, VIRTUAL_ROOT } from './virtual-folder';

const MAIN = `package main

import (
	"example.com/m/a"
	"x.org/v"
)

const Sum = Near + a.N + v.N

var _ int8 = 200
var _ uint8 = a.N
var _ uint8 = v.N
var _ int = a.Wide
var _ = a.Signal
var _ = 2 ^ 16
var _ a.Size = 300
`;

const edge = fc.constantFrom(1, 255, 256);
const declaring = (header: string) => edge.map((value) => `${header}\n\nconst N = ${value}\n`);

/** Each optional file, if it were taken for absent, would change what main.go is found to have. */
const repositories = fc.record(
  {
    'go.mod': fc.constant('module example.com/m\n\ngo 1.22\n\nrequire x.org/v v1.0.0\n\nreplace x.org/v => ./local\n'),
    'near.go': fc.constantFrom(
      'package main\n\nconst Near = 1\n',
      'package main\n\ntype int8 int64\n\nconst Near = 2\n',
    ),
    'a/a.go': fc.constant('package a\n\nimport "example.com/m/b"\n\ntype Size uint8\n\nconst N = b.N\n'),
    'a/shadow.go': fc.constant('package a\n\ntype uint8 = uint32\n'),
    'a/wide_amd64.go': fc.constant('package a\n\nconst Wide, Signal = 1 << 40, 1\n'),
    'a/wide_386.go': fc.constantFrom('package a\n\nconst Wide = 1 << 40\n', 'package a\n\nconst Wide = 1\n'),
    'a/signal_386.go': fc.constant('package a\n\nconst Signal = 2\n'),
    'b/on.go': declaring('//go:build mine\n\npackage b'),
    'b/off.go': declaring('//go:build !mine\n\npackage b'),
    'b/go.mod': fc.constant('module b\n'),
    'local/v.go': declaring('package v'),
    'vendor/x.org/v/v.go': declaring('package v'),
    '.constlens.json': fc.constantFrom('{"tags": ["mine"]}', '{"rules": {"xor-as-power": "off"}}', '{"also": []}'),
  },
  { requiredKeys: ['go.mod', 'near.go', 'a/a.go', 'a/wide_amd64.go', 'a/wide_386.go', 'b/on.go', 'b/off.go'] },
);

/** Which of the reads under way ends next, and how. After these, all succeed. */
const endings = fc.array(fc.tuple(fc.nat(), fc.constantFrom('reply', 'reply', 'error', 'not found')), {
  maxLength: 40,
  size: 'max',
});

/** A session on a virtual folder with main.go open. No read ends until the test ends it. */
function virtualSession(files: Record<string, string>) {
  const reads: ((ending: string) => void)[] = [];
  const uris = new Uris(undefined, true);
  const ask = (method: Parameters<AskEditor>[0], path: string) =>
    new Promise((resolve, reject) =>
      reads.push((ending) => {
        if (ending === 'error') reject(new Error('offline'));
        else resolve(ending === 'reply' ? replyFrom(files, method, nameIn(uris.uriOf(path))) : null);
      }),
    );
  const fetcher = new Fetcher(ask as AskEditor, { firstPauseMs: 0, longestPauseMs: 0, timeoutMs: 10_000 });
  const { fs } = memoryWorkspace({});
  const host = { machine: { host: fs.host, readBundled: fs.readBundled }, environment: {} } as Host;
  const log = { info() {}, alert: (messages) => assert.deepEqual(messages, []) } as Pick<Log, 'alert'> as Log;
  const session = new Session(new Folders({ host, uris, fetcher, flags: {}, log }), uris, fetcher);
  session.configure([VIRTUAL_ROOT, undefined].map((uri) => ({ uri, raw: {} })));
  const file = session.update(TextDocument.create(`${VIRTUAL_ROOT}/main.go`, 'go', 1, MAIN));
  return { session, file, reads };
}

function answersOf(analysis: Analysis, rules: Parameters<typeof findingsOf>[1]) {
  const hover = hoverAt(analysis, MAIN.indexOf('Sum'));
  return {
    findings: findingsOf(analysis, rules).map(({ code, start, message }) => `${code} ${start} ${message}`),
    hints: inlayHintsIn(analysis, { start: 0, end: MAIN.length }).map(({ label }) => label),
    hover: hover && renderPlainText(hover),
  };
}

test('while files arrive nothing is said that the disk would not say, and in the end all that it says', async () => {
  let partialAnswers = 0;
  const property = fc.asyncProperty(repositories, endings, async (others, plan) => {
    const files = { ...others, 'main.go': MAIN };
    const disk = memoryWorkspace(files);
    const expected = answersOf(disk.analyze('main.go'), disk.configOf('/project/main.go').rules);
    const { session, file, reads } = virtualSession(files);
    for (let step = 0; ; step++) {
      assert.ok(step < 1000, 'the reads never end');
      session.renewVirtual();
      try {
        const { workspace } = session.folderOf(file.path);
        const answers = answersOf(session.analysisOf(file), workspace.configOf(file.path).rules);
        if (session.folders.virtual.misses.length === 0) {
          for (const end of reads.splice(0)) end('reply');
          return assert.deepEqual(answers, expected);
        }
        partialAnswers++;
        for (const finding of answers.findings) assert.ok(expected.findings.includes(finding), finding);
        for (const hint of answers.hints) assert.ok(expected.hints.includes(hint), hint);
      } catch (error) {
        if (!(error instanceof NotArrived)) throw error;
      }
      const [choice, ending] = plan[step] ?? [0, 'reply'];
      reads.splice(choice % reads.length, 1)[0]?.(ending);
      await nextTimer(0);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: scaled(30) });
  assert.ok(partialAnswers > 0);
});

test('a read that never answers is made again, and a late reply still counts', async () => {
  const replies: ((reply: { text: string }) => void)[] = [];
  const ask = (() => new Promise((resolve) => replies.push(resolve))) as AskEditor;
  const fetcher = new Fetcher(ask, { firstPauseMs: 0, longestPauseMs: 0, timeoutMs: 1 });
  await fetcher.fetch('constlens/readFile', '/a.go').attempt;
  const fetch = fetcher.fetch('constlens/readFile', '/a.go');
  assert.deepEqual([replies.length, fetch.lastFailure], [2, 'the editor has not answered']);
  replies[0]({ text: 'late' });
  await fetch.attempt;
  assert.deepEqual(fetch.reply, { text: 'late' });
});

test("virtual paths are worked out as Node's are", () => {
  const names = fc.array(fc.constantFrom('a', 'b.go', '..', '.'), { minLength: 1, maxLength: 4 });
  const paths = fc.tuple(fc.constantFrom('', '/'), names).map(([start, parts]) => start + parts.join('/'));
  const { posix } = path;
  checkProperty(
    fc.property(paths, paths, (a, b) => {
      assert.equal(POSIX_PATHS.join(a, b), posix.join(a, b));
      assert.equal(POSIX_PATHS.resolve(a, b), posix.resolve('/', a, b));
      assert.equal(POSIX_PATHS.relative(a, b), posix.relative(posix.resolve('/', a), posix.resolve('/', b)));
      assert.deepEqual([POSIX_PATHS.dirname(a), POSIX_PATHS.basename(a)], [posix.dirname(a), posix.basename(a)]);
    }),
  );
});

test('a URI comes back from its path', () => {
  for (const uri of [
    'vscode-vfs://github%2B7b22/owner/repo/a%20b%23%7C/%C3%A9.go',
    'vscode-remote://127.0.0.1:8080/tmp/a.go',
    'memfs:/a.go?ref%3Dfeature/x',
    'file:///c%3A/a.go',
    'memfs:/',
  ]) {
    assert.equal(uriOfVirtualPath(virtualPathOf(uri)!), uri);
  }
  for (const uri of ['untitled:Untitled-1', 'untitled:/a.go', 'memfs:/%ZZ'])
    assert.equal(virtualPathOf(uri), undefined);
});
