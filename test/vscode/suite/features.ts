import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { configure, diagnosticsBecome, fixesOn, hintsOf, hoverOn, open, replace, uriOf } from './editor';

/** What main.go has on disk. */
export const MAIN_CODES = ['overflow', 'use-math-constant', 'overflow-on-target'];

export const FEATURES = {
  async 'it activates for Go, and not before'() {
    const extension = vscode.extensions.getExtension('constlens.constlens')!;
    await open('go.mod');
    assert.equal(extension.isActive, false);
    await diagnosticsBecome((await open('main.go')).uri, MAIN_CODES);
  },

  async 'every command of the manifest is registered'() {
    const declared = vscode.extensions.getExtension('constlens.constlens')!.packageJSON.contributes.commands;
    const registered = await vscode.commands.getCommands();
    for (const { command } of declared) assert.ok(registered.includes(command), command);
  },

  async 'squiggles follow edits, and a fix adds its import'() {
    const main = await open('main.go');
    await replace(main, '0xFFFE', '0xFFE');
    await diagnosticsBecome(main.uri, MAIN_CODES.slice(1));
    const [fix] = await fixesOn(main, '9223372036854775807');
    await vscode.workspace.applyEdit(fix.edit!);
    assert.match(main.getText(), /import "math"[^]*forever int64 = math\.MaxInt64/);
    await diagnosticsBecome(main.uri, MAIN_CODES.slice(2));
    await vscode.commands.executeCommand('workbench.action.files.revert');
    await diagnosticsBecome(main.uri, MAIN_CODES);
  },

  async 'a setting applies without a restart'() {
    await configure('constlens.target', 'linux/386');
    await diagnosticsBecome(uriOf('main.go'), ['overflow', 'use-math-constant', 'overflow']);
    await configure('constlens.target', undefined);
    await diagnosticsBecome(uriOf('main.go'), MAIN_CODES);
  },

  async 'doc comments and value hints are left to the Go extension'() {
    const main = await open('main.go');
    const hover = await hoverOn(main, 'Size =');
    assert.match(hover, /1_?024/);
    assert.doesNotMatch(hover, /documented/);
    assert.equal((await hintsOf(main)).length, 1);
    await configure('go.inlayHints.constantValues', true);
    assert.equal((await hintsOf(main)).length, 0);
    await configure('go.inlayHints.constantValues', undefined);
  },

  async 'an untitled buffer is checked, and cleared on close'() {
    const untitled = await vscode.workspace.openTextDocument({
      language: 'go',
      content: 'package p\n\nconst x = 1 / 0\n',
    });
    await vscode.window.showTextDocument(untitled);
    await diagnosticsBecome(untitled.uri, ['division-by-zero']);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await diagnosticsBecome(untitled.uri, []);
  },

  async 'Check Workspace finds problems in closed files, and follows the disk'() {
    const closed = uriOf('closed/closed.go');
    assert.deepEqual(vscode.languages.getDiagnostics(closed), []);
    assert.deepEqual(await vscode.commands.executeCommand('constlens.checkWorkspace'), {
      files: 2,
      problems: 3,
      filesWithProblems: 2,
      failures: 0,
      unbuiltFiles: 0,
      missingImports: [],
    });
    await diagnosticsBecome(closed, ['overflow']);
    await vscode.workspace.fs.writeFile(closed, Buffer.from('package closed\n'));
    await diagnosticsBecome(closed, []);
  },
};
