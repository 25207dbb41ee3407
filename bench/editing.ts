/** ConstLens and gopls over LSP: start-up, edits, hovers and memory. */
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI } from '../test/support/built-cli';
import { temporaryFolder } from '../test/support/temporary-files';
import { comparison, median, megabytes, percentile, printTable } from './figures';
import { findGopls } from './gopls';
import { LARGE, SMALL } from './scenarios';
import { Session, type Scenario, type Server } from './session';

/** The extension starts the server without these certificates too. */
const AS_THE_EXTENSION = { NODE_EXTRA_CA_CERTS: '' };
const WARM_STARTS = 5;
const EDITS = 100;
const HOVER_ROUNDS = 20;
/** A quick typist's pace. */
const PAUSE_MS = 100;

export async function benchEditing(): Promise<void> {
  const { binary, version } = findGopls();
  for (const scenario of [LARGE, SMALL]) {
    const ours = await measure(
      { command: process.execPath, args: [CLI, 'lsp', '--stdio'], env: AS_THE_EXTENSION },
      scenario,
    );
    const caches = { GOPLSCACHE: temporaryFolder({}), GOCACHE: temporaryFolder({}) };
    const peer = await measure({ command: binary, args: ['serve'], env: caches }, scenario);
    printTable(
      scenario.name,
      ['Measure', 'ConstLens', `gopls ${version}`, 'Ratio', 'Target'],
      [
        comparison('First diagnostic, empty caches', ours.cold, peer.cold, 10),
        comparison('First diagnostic, warm caches', ours.warm, peer.warm, 3),
        comparison('Edit, median', median(ours.edits), median(peer.edits), 3),
        comparison('Edit, 95th percentile', percentile(ours.edits, 95), percentile(peer.edits, 95), 3),
        comparison('Hover, median', median(ours.hovers), median(peer.hovers), 1),
        comparison('Peak memory', ours.memory, peer.memory, 3, megabytes),
      ],
    );
  }
}

/** The first start fills the server's caches, and the last one goes on to the edits and the hovers. */
async function measure(server: Server, scenario: Scenario) {
  let session = new Session(server, scenario);
  const cold = await session.open();
  await session.settle();
  const starts = [];
  while (starts.length < WARM_STARTS) {
    await session.client.stop();
    session = new Session(server, scenario);
    starts.push(await session.open());
  }
  await session.settle();
  const edits = [];
  for (; edits.length < EDITS; await sleep(PAUSE_MS)) edits.push(await session.edit());
  await session.settle();
  const hovers = [];
  for (let round = 0; round < HOVER_ROUNDS; round++)
    for (const word of scenario.words) hovers.push(await session.hover(word));
  const memory = session.peakMemory();
  await session.client.stop();
  return { cold, warm: median(starts), edits, hovers, memory };
}
