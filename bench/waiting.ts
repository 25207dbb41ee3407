/** How long a hover can be kept waiting while the server checks a large input. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { LspClient, uriOf } from '../test/lsp/client';
import { temporaryFolder } from '../test/support/temporary-files';
import { milliseconds, percentile, printTable } from './figures';
import { packedCli } from './product';
import { LARGE } from './scenarios';
import { INPUTS } from './scaling';

/** The hovered constant stands above the input, so answering costs nothing itself. */
const HOVERED = 'const hovered = 1';

const lines = (count: number, line: string) => `${line}\n`.repeat(count);

export async function benchWaiting(): Promise<void> {
  const inputs: [string, string][] = [
    [LARGE.name, ''],
    ...INPUTS.slice(0, 2).map(([name, make]): [string, string] => [`${name}, ten times over`, make(10)['p.go']]),
    [
      'A function of 50,000 lines',
      `package p\nfunc f(n int) uint8 {\n${lines(50_000, 'if n > 3 { n-- }')}return uint8(n)\n}\n`,
    ],
    [
      '240 nested loops',
      `package p\nfunc f(n int) {\n${lines(240, 'for i := 0; i < n; i++ {')}_ = uint8(n)\n${lines(240, '}')}}\n`,
    ],
  ];
  const rows = [];
  for (const [name, text] of inputs) {
    const root = text ? temporaryFolder({ 'go.mod': 'module p\n\ngo 1.22\n', 'p.go': text }) : LARGE.root;
    const waits = await hoverWhileChecking(root, text ? path.join(root, 'p.go') : LARGE.file);
    rows.push([
      name,
      milliseconds(waits[0]),
      milliseconds(percentile(waits.slice(1), 95)),
      milliseconds(Math.max(...waits.slice(1))),
    ]);
  }
  printTable(
    'Hovers while a file gets its first check',
    ['Input', 'First, with parsing', 'Later, 95th percentile', 'Later, longest'],
    rows,
  );
}

async function hoverWhileChecking(root: string, file: string): Promise<number[]> {
  const client = new LspClient(process.execPath, [packedCli(), 'lsp', '--stdio'], { cwd: root, env: process.env });
  await client.start([root]);
  const text = readFileSync(file, 'utf8').replace(/^(?=const|func|var|type)/m, `${HOVERED}\n`);
  const position = { line: text.split('\n').indexOf(HOVERED), character: HOVERED.length - 1 };
  const textDocument = { uri: uriOf(file), languageId: 'go', version: 1, text };
  let isChecked = false;
  void client.nextDiagnostics(textDocument.uri, () => true).then(() => (isChecked = true));
  client.notify('textDocument/didOpen', { textDocument });
  const waits: number[] = [];
  while (!isChecked || waits.length < 2) {
    const start = performance.now();
    if (!(await client.request('textDocument/hover', { textDocument: { uri: textDocument.uri }, position })))
      throw new Error('No hover');
    waits.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  await client.stop();
  return waits;
}
