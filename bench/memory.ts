/** Whether the server's memory stays level over a long session. */
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { uriOf } from '../test/lsp/client';
import { PROBE } from './check';
import { megabytes, printTable } from './figures';
import { packedCli } from './product';
import { LARGE, LIBRARY } from './scenarios';
import { Session } from './session';

const FILES = 500;

export async function benchMemory(): Promise<void> {
  const args = ['--expose-gc', '--require', PROBE, packedCli(), 'lsp', '--stdio'];
  const session = new Session({ command: process.execPath, args, env: {} }, { ...LARGE, typesNewNames: true });
  const rows: string[][] = [];
  const record = async (moment: string) => {
    await session.settle();
    session.client.process.kill('SIGUSR2');
    const [report] = await once(session.client.process.stderr, 'data');
    rows.push([moment, megabytes(Number(/heap (\d+)/.exec(String(report))![1]))]);
  };
  await session.open();
  await record('After opening net/http/transport.go');
  for (let edit = 1; edit <= 2000; edit++) {
    await session.edit();
    if (edit === 200 || edit === 2000) await record(`After ${edit.toLocaleString('en')} edits, each with a new name`);
  }
  for (const round of [0, 1]) {
    for (const file of libraryFiles(round)) await openAndClose(session, file);
    await record(`After opening and closing ${FILES} ${round === 0 ? '' : 'more '}files`);
  }
  await session.client.stop();
  printTable('A long session', ['Moment', 'Live heap'], rows);
}

/** Spread over the library, and different in each round. */
function libraryFiles(round: number): string[] {
  const names = readdirSync(LIBRARY, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => name.endsWith('.go') && !/^cmd\b|testdata/.test(name)).sort();
  const step = Math.floor(files.length / FILES);
  const chosen = Array.from({ length: FILES }, (_, index) => path.join(LIBRARY, files[index * step + round]));
  return chosen.filter((file) => file !== LARGE.file);
}

async function openAndClose({ client }: Session, file: string): Promise<void> {
  const uri = uriOf(file);
  const checked = client.nextDiagnostics(uri);
  client.notify('textDocument/didOpen', {
    textDocument: { uri, languageId: 'go', version: 1, text: readFileSync(file, 'utf8') },
  });
  await checked;
  client.notify('textDocument/didClose', { textDocument: { uri } });
}
