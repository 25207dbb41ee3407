/** ConstLens and gopls over LSP: start-up, edits, hovers and memory. */
import { setTimeout as sleep } from 'node:timers/promises';
import { temporaryFolder } from '../test/support/temporary-files';
import { comparison, median, megabytes, percentile, printTable } from './figures';
import { findPeer } from './peers';
import { packedCli, RELEASE_LABEL, releasedCli } from './product';
import { LARGE, largePackage, SMALL } from './scenarios';
import { Session, type Scenario, type Server, type Wait } from './session';

/** The extension starts the server without these certificates too. */
const AS_THE_EXTENSION = { NODE_EXTRA_CA_CERTS: '' };
const COLD_STARTS = 3;
const WARM_STARTS = 9;
const EDITS = 100;
const HOVER_ROUNDS = 20;
/** A quick typist's pace. */
const PAUSE_MS = 100;

type Measured = Awaited<ReturnType<typeof measure>>[number];

export async function benchEditing(): Promise<void> {
  const { binary, label } = findPeer('gopls');
  for (const scenario of [LARGE, SMALL]) {
    const servers = [constlens(packedCli()), { command: binary, args: ['serve'], env: {} }, constlens(releasedCli())];
    printComparison(scenario, [label, RELEASE_LABEL], await measure(scenario, servers));
  }
}

export async function benchLargePackage(): Promise<void> {
  const scenario = largePackage();
  printComparison(scenario, [RELEASE_LABEL], await measure(scenario, [packedCli(), releasedCli()].map(constlens)));
}

function constlens(cli: string): Server {
  return { command: process.execPath, args: [cli, 'lsp', '--stdio'], env: { ...AS_THE_EXTENSION }, warns: true };
}

function printComparison(scenario: Scenario, labels: string[], [ours, ...peers]: Measured[]): void {
  const row = (name: string, figure: (run: Measured) => number, show?: (value: number) => string) => [
    ...comparison(name, figure(ours), 0, show).slice(0, 2),
    ...peers.flatMap((peer) => comparison(name, figure(ours), figure(peer), show).slice(2)),
  ];
  const waits = (name: string, samples: (run: Measured) => Wait[]) => [
    row(`${name}, to the error`, (run) => median(samples(run).map(({ error }) => error))),
    row(`${name}, to the warning`, (run) => median(samples(run).map(({ warning }) => warning))),
  ];
  printTable(
    scenario.name,
    ['Measure', 'ConstLens', ...labels.flatMap((label) => [label, 'Ratio'])],
    [
      ...waits('Start with empty caches', ({ cold }) => cold),
      ...waits('Start with warm caches', ({ warm }) => warm),
      row('Edit in a function, to the error', ({ edits }) => median(edits.inFunction)),
      row('The same, 95th percentile', ({ edits }) => percentile(edits.inFunction, 95)),
      row('Edit in a function, to a warning', ({ edits }) => median(edits.warned)),
      row('Edit at the top level, to the error', ({ edits }) => median(edits.topLevel)),
      row('Hover', ({ hovers }) => median(hovers)),
      row('Hover right after an edit', ({ hoversAfterEdits }) => median(hoversAfterEdits)),
      row('Peak memory', ({ memory }) => memory, megabytes),
    ],
  );
}

/** The servers take turns at each step, so that a slow spell of the machine falls on both. */
async function measure(scenario: Scenario, servers: Server[]) {
  const runs = servers.map((server) => ({
    server,
    starts: [] as Wait[],
    edits: { warned: [] as number[], inFunction: [] as number[], topLevel: [] as number[] },
    hovers: [] as number[],
    hoversAfterEdits: [] as number[],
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
  for (const kind of ['warned', 'inFunction', 'topLevel'] as const) {
    for (let edit = 0; edit < EDITS; edit++) {
      await inTurn(async (session, { edits }) => {
        const { warning } = await session.edit(kind === 'topLevel' ? kind : 'inFunction', kind === 'warned');
        edits[kind].push(warning);
        await sleep(PAUSE_MS / sessions.length);
      });
    }
    await settle();
  }
  for (let round = 0; round < HOVER_ROUNDS; round++) {
    await inTurn(async (session, { hovers, hoversAfterEdits }) => {
      for (const word of scenario.words) hovers.push(await session.hover(word));
      hoversAfterEdits.push(await session.hoverAfterEdit(scenario.words[0]));
      await sleep(PAUSE_MS);
    });
  }
  const memory = sessions.map((session) => session.peakMemory());
  await inTurn((session) => session.client.stop());
  return runs.map(({ starts, ...run }, index) => ({
    ...run,
    cold: starts.slice(0, COLD_STARTS),
    warm: starts.slice(COLD_STARTS),
    memory: memory[index],
  }));
}

function emptyCaches(): NodeJS.ProcessEnv {
  return { CONSTLENS_CACHE: temporaryFolder(), GOPLSCACHE: temporaryFolder(), GOCACHE: temporaryFolder() };
}
