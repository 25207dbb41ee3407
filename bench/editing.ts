/** ConstLens and gopls over LSP: start-up, edits, hovers and memory. */
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../test/support/temporary-files';
import { comparison, median, megabytes, percentile, printTable } from './figures';
import { findPeer } from './peers';
import { packedCli } from './product';
import { LARGE, SMALL } from './scenarios';
import { Session, type Scenario, type Server } from './session';

/** The extension starts the server without these certificates too. */
const AS_THE_EXTENSION = { NODE_EXTRA_CA_CERTS: '' };
const COLD_STARTS = 3;
const WARM_STARTS = 9;
const EDITS = 100;
const HOVER_ROUNDS = 20;
/** A quick typist's pace. */
const PAUSE_MS = 100;

export async function benchEditing(): Promise<void> {
  const { binary, label } = findPeer('gopls');
  for (const scenario of [LARGE, SMALL]) {
    const [ours, peer] = await measure(scenario, [
      { command: process.execPath, args: [packedCli(), 'lsp', '--stdio'], env: { ...AS_THE_EXTENSION } },
      { command: binary, args: ['serve'], env: {} },
    ]);
    printTable(
      scenario.name,
      ['Measure', 'ConstLens', label, 'Ratio'],
      [
        comparison('First diagnostic, empty caches', ours.cold, peer.cold),
        comparison('First diagnostic, warm caches', ours.warm, peer.warm),
        ...editRows('Edit in a function', ours.edits.inFunction, peer.edits.inFunction),
        ...editRows('Edit at the top level', ours.edits.topLevel, peer.edits.topLevel),
        comparison('Hover, median', median(ours.hovers), median(peer.hovers)),
        comparison('Peak memory', ours.memory, peer.memory, megabytes),
      ],
    );
  }
}

function editRows(name: string, ours: number[], peer: number[]): string[][] {
  return [
    comparison(`${name}, median`, median(ours), median(peer)),
    comparison(`${name}, 95th percentile`, percentile(ours, 95), percentile(peer, 95)),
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
  for (let start = 0; start < COLD_STARTS + WARM_STARTS; start++) {
    for (const { server, starts } of runs) {
      if (start < COLD_STARTS) Object.assign(server.env, emptyCaches());
      const session = new Session(server, scenario);
      starts.push(await session.open());
      // The last cold start fills a server's caches.
      if (start === COLD_STARTS - 1) await session.settle();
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
  return runs.map(({ starts, edits, hovers }, index) => ({
    cold: median(starts.slice(0, COLD_STARTS)),
    warm: median(starts.slice(COLD_STARTS)),
    edits,
    hovers,
    memory: memory[index],
  }));
}

function emptyCaches(): NodeJS.ProcessEnv {
  return { CONSTLENS_CACHE: temporaryFolder(), GOPLSCACHE: temporaryFolder(), GOCACHE: temporaryFolder() };
}
