import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { diagnosticsBecome, fixesOn, hoverOn, open, replace, shownIn, uriOf } from './editor';
import { MAIN_CODES } from './features';

const WITH_GOPLS = ['compiler', ...MAIN_CODES.slice(1)];

/** gopls's analyzers find each of these faults too, but for the `^`. */
const SUSPECTS = `package suspects

import (
\t"io/fs"
\t"time"
)

type Kind int

const (
\tKindA Kind = 1
\tKindB      = 2
)

func Suspects(count uint32, ratio float64, chmod func(fs.FileMode)) (float64, int) {
\tif count < 0 {
\t\ttime.Sleep(5)
\t}
\tchmod(644)
\tif count != 1 || count != 2 {
\t\treturn 0, 0
\t}
\treturn ratio * (2 / 3), 2 ^ 16
}

func High(b uint8) uint8 { return b << 8 }
`;

async function gopls(): Promise<LanguageClient> {
  return vscode.extensions.getExtension<LanguageClient>('golang.go')!.activate();
}

/** In order: each starts where the one before ended. */
export const BESIDE_GOPLS = {
  async "gopls's error replaces ours, and our fix and hover stay"() {
    const main = await open('main.go');
    await diagnosticsBecome(main.uri, MAIN_CODES);
    await (await gopls()).start();
    await diagnosticsBecome(main.uri, WITH_GOPLS);
    assert.ok((await fixesOn(main, '0xFFFE')).some((fix) => fix.title.includes('-2')));
    assert.match(await hoverOn(main, '0xFFFE'), /math\.MaxInt16/);
  },

  async "ours stays hidden when it arrives after gopls's"() {
    const main = await open('main.go');
    await Promise.all([diagnosticsBecome(main.uri, ['compiler']), vscode.commands.executeCommand('constlens.restart')]);
    await diagnosticsBecome(main.uri, WITH_GOPLS);
  },

  async "ours returns when gopls's goes"() {
    const main = await open('main.go');
    await (await gopls()).stop();
    await diagnosticsBecome(main.uri, MAIN_CODES);
  },

  async "gopls's analyzers replace our warnings of the same faults, and our fixes stay"() {
    await vscode.workspace.fs.writeFile(uriOf('suspects/suspects.go'), Buffer.from(SUSPECTS));
    const file = await open('suspects/suspects.go');
    await diagnosticsBecome(file.uri, [
      'untyped-enum-member',
      'constant-comparison',
      'bare-duration',
      'decimal-file-mode',
      'constant-comparison',
      'integer-division',
      'xor-as-power',
      'shift-loses-bits',
    ]);
    await (await gopls()).start();
    // Two of gopls's own analyzers report the shift.
    await diagnosticsBecome(file.uri, [
      'SA9004',
      'SA4003',
      'SA1004',
      'SA9002',
      'bools',
      'SA4025',
      'xor-as-power',
      'SA9006',
      'shift',
    ]);
    for (const [text, title] of [
      ['KindA', /Give KindB the type Kind/],
      ['5)', /time\.Second/],
      ['644', /0o644/],
      ['2 / 3', /Divide as floats/],
    ] as const) {
      const titles = (await fixesOn(file, text)).map((fix) => fix.title);
      assert.match(titles.join('\n'), title);
      assert.doesNotMatch(titles.join('\n'), /^Ignore/m);
    }
    assert.ok((await fixesOn(file, '2 ^ 16')).some((fix) => fix.title.startsWith('Ignore')));
    await vscode.commands.executeCommand('workbench.actions.view.problems');
  },

  async 'ours stay hidden while gopls drops its warnings for an edit'() {
    const file = await open('suspects/suspects.go');
    const before = shownIn(file.uri);
    const seen = new Set<string>();
    const listener = vscode.languages.onDidChangeDiagnostics(() => shownIn(file.uri).forEach((each) => seen.add(each)));
    const dropped = diagnosticsBecome(file.uri, ['xor-as-power']);
    await replace(file, 'type Kind', '\ntype Kind');
    await dropped;
    await diagnosticsBecome(file.uri, before);
    listener.dispose();
    assert.deepEqual(seen, new Set(before));
  },

  async "gopls's errors for another port replace our warnings"() {
    await vscode.workspace.fs.writeFile(uriOf('port_386.go'), Buffer.from('package main\n'));
    await open('port_386.go');
    await vscode.commands.executeCommand('workbench.action.keepEditor');
    await diagnosticsBecome((await open('main.go')).uri, ['compiler', 'use-math-constant', 'compiler']);
  },
};
