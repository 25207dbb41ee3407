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
const WARM_STARTS = 9;
const EDITS = 100;
const HOVER_ROUNDS = 20;
/** A quick typist's pace. */
const PAUSE_MS = 100;

export async function benchEditing(): Promise<void> {
  const { binary, version } = findGopls();
  for (const scenario of [LARGE, SMALL]) {
    const caches = { GOPLSCACHE: temporaryFolder({}), GOCACHE: temporaryFolder({}) };
    const [ours, peer] = await measure(scenario, [
      { command: process.execPath, args: [CLI, 'lsp', '--stdio'], env: AS_THE_EXTENSION },
      { command: binary, args: ['serve'], env: caches },
    ]);
    printTable(
      scenario.name,
      ['Measure', 'ConstLens', `gopls ${version}`, 'Ratio', 'Target'],
      [
        comparison('First diagnostic, empty caches', ours.cold, peer.cold, 10),
        comparison('First diagnostic, warm caches', ours.warm, peer.warm, 3),
        ...editRows('Edit in a function', ours.edits.inFunction, peer.edits.inFunction),
        ...editRows('Edit at the top level', ours.edits.topLevel, peer.edits.topLevel),
        comparison('Hover, median', median(ours.hovers), median(peer.hovers), 1),
        comparison('Peak memory', ours.memory, peer.memory, 3, megabytes),
      ],
    );
  }
}

function editRows(name: string, ours: number[], peer: number[]): string[][] {
  return [
    comparison(`${name}, median`, median(ours), median(peer), 3),
    comparison(`${name}, 95th percentile`, percentile(ours, 95), percentile(peer, 95), 3),
  ];
}

/** The servers take turns at each step, so that a slow spell of the machine falls on both. */
async function measure(scenario: Scenario, servers: Server[]) {
  const runs = servers.map((server) => ({
    server,
    starts: [] as number[],
    edits: { inFunction: [] as number[], topLevel: [] as number[] },
    hovers: [] as number[],
  }));
  // The first start fills a server's caches.
  for (let start = 0; start <= WARM_STARTS; start++) {
    for (const { server, starts } of runs) {
      const session = new Session(server, scenario);
      starts.push(await session.open());
      if (start === 0) await session.settle();
      await session.client.stop();
    }
  }

  const sessions: Session[] = [];
  const settle = () => Promise.all(sessions.map((session) => session.settle()));
  const inTurn = async (step: (session: Session, run: (typeof runs)[number]) => Promise<unknown>) => {
    for (const [index, session] of sessions.entries()) await step(session, runs[index]);
  };
  for (const server of servers) {
    sessions.push(new Session(server, scenario));
    await sessions.at(-1)!.open();
  }
  await settle();
  for (const place of ['inFunction', 'topLevel'] as const) {
    for (let edit = 0; edit < EDITS; edit++) {
      await inTurn(async (session, { edits }) => {
        edits[place].push(await session.edit(place));
        await sleep(PAUSE_MS / sessions.length);
      });
    }
    await settle();
  }
  for (let round = 0; round < HOVER_ROUNDS; round++) {
    await inTurn(async (session, { hovers }) => {
      for (const word of scenario.words) hovers.push(await session.hover(word));
    });
  }
  const memory = sessions.map((session) => session.peakMemory());
  await inTurn((session) => session.client.stop());
  return runs.map(({ starts: [cold, ...warm], edits, hovers }, index) => ({
    cold,
    warm: median(warm),
    edits,
    hovers,
    memory: memory[index],
  }));
}
