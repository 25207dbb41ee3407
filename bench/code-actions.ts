/** What a move of the cursor costs in a large file, since editors ask for code actions on each. */
import path from 'node:path';
import type { ClientCapabilities } from 'vscode-languageserver';
import { LspClient, uriOf } from '../test/lsp/client';
import { temporaryFolder } from '../test/support/temporary-files';
import { median, milliseconds, printTable } from './figures';
import { packedCli } from './product';

const ROUNDS = 5;
const AUTOMATIC = 2;

const rows = (count: number, row: (index: number) => string) => Array.from({ length: count }, (_, i) => row(i));

/** Each has a number that overflows, and a plain one on the line above it. */
const INPUTS: [string, string[]][] = [
  [
    'A table of 200,000 entries',
    ['var table = []uint16{', ...rows(200_000, (i) => `\t${i % 60_000},`), '\t70000,', '}'],
  ],
  [
    'A `const` block of 50,000 rows',
    ['const (', ...rows(50_000, (i) => `\trow${i} int32 = ${i}`), '\tlast int16 = 70000', ')'],
  ],
  [
    'A function of 50,000 lines',
    ['func f(n uint16) {', ...rows(50_000, (i) => `\tprintln(n > ${i})`), '\tprintln(n * 70000)', '}'],
  ],
];

const literals = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } };
const CLIENTS: [string, ClientCapabilities][] = [
  [
    'resolves',
    { textDocument: { codeAction: { ...literals, dataSupport: true, resolveSupport: { properties: ['edit'] } } } },
  ],
  ['does not resolve', { textDocument: { codeAction: literals } }],
];

export async function benchCodeActions(): Promise<void> {
  const table: string[][] = [];
  for (const [name, lines] of INPUTS) {
    for (const [client, capabilities] of CLIENTS) {
      const [opening, ...moves] = await measure(['package p', '', ...lines, ''], capabilities);
      const share = (time: number) => `${milliseconds(time)} (${((100 * time) / opening).toFixed(1)}%)`;
      table.push([name, client, milliseconds(opening), ...moves.map(share)]);
    }
  }
  const header = ['Input', 'The client', 'Opening', 'On a number', 'On an error'];
  printTable('An automatic request for code actions, and its share of opening the file', header, table);
}

async function measure(lines: string[], capabilities: ClientCapabilities): Promise<number[]> {
  const text = lines.join('\n');
  const root = temporaryFolder({ 'go.mod': 'module p\n\ngo 1.22\n', 'p.go': text });
  const uri = uriOf(path.join(root, 'p.go'));
  const client = new LspClient(process.execPath, [packedCli(), 'lsp', '--stdio'], { cwd: root });
  await client.start([root], { capabilities });
  const opening = await elapsed(() => {
    const reported = client.nextDiagnostics(uri, ({ diagnostics }) => diagnostics.length > 0);
    client.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'go', version: 1, text } });
    return reported;
  });
  const faulty = lines.findLastIndex((line) => line.includes('70000'));
  const times = [opening];
  for (const line of [faulty - 1, faulty]) {
    const start = { line, character: lines[line].search(/\d\D*$/) };
    const context = { diagnostics: [], triggerKind: AUTOMATIC };
    const params = { textDocument: { uri }, range: { start, end: start }, context };
    const samples: number[] = [];
    while (samples.length < ROUNDS)
      samples.push(await elapsed(() => client.request('textDocument/codeAction', params)));
    times.push(median(samples));
  }
  await client.stop();
  return times;
}

async function elapsed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
