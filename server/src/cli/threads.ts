/** Shares the packages of a large run among threads. Each has its own workspace, and takes the next package when free. */
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Invocation } from './arguments';
import { runJob, type BatchCommand, type JobOutcome, type JobResult } from './jobs';
import { openWorkspace } from './open-workspace';
import { shownPath } from './paths';

/** A thread must warm up and read the common imports again, which does not pay for fewer files than this. */
const MIN_FILES_PER_THREAD = 500;
/** V8 compiles and collects garbage on a second core. With one core each, two threads measured slower than one. */
const CORES_PER_THREAD = 2;
/** Each thread holds its own copy of what the packages import. */
const MAX_THREADS = 4;
/** The main thread's stack is under 1 MB, so any recursion that fits there fits in a worker. */
const WORKER_STACK_MB = 4;

interface Batch<Command extends BatchCommand> {
  readonly command: Command;
  readonly invocation: Invocation;
  readonly packages: readonly (readonly string[])[];
}

interface WorkerData {
  readonly batch: Batch<BatchCommand>;
  /** Shared by all threads: the index of the first package that none has taken. */
  readonly next: Int32Array;
}

export function threadsFor(fileCount: number): number {
  return Math.max(
    1,
    Math.min(
      Math.floor(fileCount / MIN_FILES_PER_THREAD),
      Math.floor(availableParallelism() / CORES_PER_THREAD),
      MAX_THREADS,
    ),
  );
}

/** Yields each package's outcome, in order. The main thread is one of the `threads`, and does its share by `runHere`. */
export async function* runInThreads<Command extends BatchCommand>(
  batch: Batch<Command>,
  threads: number,
  runHere: (files: readonly string[]) => JobOutcome<JobResult<Command>>,
): AsyncGenerator<JobOutcome<JobResult<Command>>> {
  const { packages } = batch;
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const finished = new Map<number, JobOutcome<JobResult<Command>>>();
  const workers = new Set<Worker>();
  let lastFault = 'a thread stopped';
  let wake = (): void => {};

  for (let count = 1; count < Math.min(threads, packages.length); count++) {
    const worker = startWorker({ batch, next });
    workers.add(worker);
    worker.on('message', ([index, outcome]: [number, JobOutcome<JobResult<Command>>]) => {
      finished.set(index, outcome);
      wake();
    });
    worker.on('error', (error) => (lastFault = error.message));
    worker.on('exit', () => {
      workers.delete(worker);
      wake();
    });
  }

  try {
    for (let index = 0; index < packages.length; index++) {
      while (!finished.has(index)) {
        const taken = Atomics.add(next, 0, 1);
        if (taken < packages.length) {
          finished.set(taken, runHere(packages[taken]));
          // Yield to the event loop, to receive the workers' messages.
          if (workers.size > 0) await setImmediate();
        } else if (workers.size > 0) {
          await new Promise<void>((resolve) => (wake = resolve));
        } else {
          const failure = `${shownPath(path.dirname(packages[index][0]))}: ${lastFault}`;
          finished.set(index, { results: [], failures: [failure] });
        }
      }
      yield finished.get(index)!;
      finished.delete(index);
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

function startWorker(data: WorkerData): Worker {
  return new Worker(path.join(__dirname, 'worker.js'), {
    workerData: data,
    resourceLimits: { stackSizeMb: WORKER_STACK_MB },
  });
}

/** All that a worker thread does. */
export function serveMainThread(): void {
  const { batch, next } = workerData as WorkerData;
  const { command, invocation, packages } = batch;
  const workspace = openWorkspace(invocation);
  for (let taken = Atomics.add(next, 0, 1); taken < packages.length; taken = Atomics.add(next, 0, 1)) {
    parentPort?.postMessage([taken, runJob(command, invocation, workspace, packages[taken])]);
  }
}
