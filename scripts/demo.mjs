// Shows the main job on an example, through the built command line and language server. It changes no file.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const EXAMPLE = 'examples/overflow/overflow.go';
const RUN_TIME_EXAMPLE = 'examples/tour/tour.go';
const HOVERED = '0xFFFE';
const FIXED = '9223372036854775807';

const root = fileURLToPath(new URL('..', import.meta.url));
const cli = process.env.CONSTLENS ?? fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const example = new URL(`../${EXAMPLE}`, import.meta.url);
const document = TextDocument.create(example.href, 'go', 1, readFileSync(example, 'utf8'));
const textDocument = { uri: document.uri };

showFindings(RUN_TIME_EXAMPLE, 'This compiles, and goes wrong when it runs');
showFindings(EXAMPLE, 'This does not compile');
const server = spawn(process.execPath, [cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
const editor = createProtocolConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
try {
  await openExample();
  await showHover();
  await showFix();
  console.log('\nNext: press F5 in VS Code to try the examples, or run `npm run package` to make the VSIX.');
} finally {
  server.kill();
}

function showFindings(file, title) {
  heading(`${title}: constlens check ${file}`);
  const { status } = spawnSync(process.execPath, [cli, 'check', file], { cwd: root, stdio: 'inherit' });
  if (status !== 1) throw new Error(`check should have had findings, but exited with ${status}`);
}

async function openExample() {
  editor.listen();
  const capabilities = {
    textDocument: {
      hover: { contentFormat: ['plaintext'] },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    },
  };
  await editor.sendRequest('initialize', { processId: process.pid, rootUri: pathToFileURL(root).href, capabilities });
  await editor.sendNotification('initialized', {});
  const opened = { ...textDocument, languageId: 'go', version: 1, text: document.getText() };
  await editor.sendNotification('textDocument/didOpen', { textDocument: opened });
}

async function showHover() {
  heading(`The hover on ${HOVERED}`);
  const { contents } = await editor.sendRequest('textDocument/hover', { textDocument, position: positionOf(HOVERED) });
  console.log(contents.value);
}

async function showFix() {
  const position = positionOf(FIXED);
  const [fix] = await editor.sendRequest('textDocument/codeAction', {
    textDocument,
    range: { start: position, end: position },
    context: { diagnostics: [], only: ['quickfix'] },
  });
  heading(`The quick fix on ${FIXED}: ${fix.title}`);
  const before = document.getText().split(/\r?\n/);
  const after = TextDocument.applyEdits(document, fix.edit.changes[document.uri]).split(/\r?\n/);
  for (const line of before) if (!after.includes(line)) console.log(`- ${line}`);
  for (const line of after) if (!before.includes(line)) console.log(`+ ${line}`);
}

function positionOf(text) {
  return document.positionAt(document.getText().indexOf(text));
}

function heading(text) {
  console.log(`\n${text}\n${'-'.repeat(text.length)}`);
}
