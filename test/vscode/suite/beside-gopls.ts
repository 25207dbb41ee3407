import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { diagnosticsBecome, fixesOn, hoverOn, open, uriOf } from './editor';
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
      'SA4025',
      'xor-as-power',
      'SA9006',
      'shift',
    ]);
    for (const [text, title] of [
      ['KindB', /Kind/],
      ['5)', /time\.Second/],
      ['644', /0o644/],
      ['2 / 3', /Divide as floats/],
    ] as const) {
      const titles = (await fixesOn(file, text)).map((fix) => fix.title);
      assert.match(titles.join('\n'), title);
    }
    await vscode.commands.executeCommand('workbench.actions.view.problems');
  },
};
