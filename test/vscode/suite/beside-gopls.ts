import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { diagnosticsBecome, fixesOn, hoverOn, open } from './editor';
import { MAIN_CODES } from './features';

const WITH_GOPLS = ['compiler', ...MAIN_CODES.slice(1)];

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
};
