import { isInFolder } from '../../workspace/files/paths';
import type { ClientRequests } from '../protocol';
import { POSIX_PATHS } from './virtual-paths';

type Method = keyof ClientRequests;
type Reply<Of extends Method> = ClientRequests[Of]['result'];

/** Asks the editor. It rejects where the read failed. */
export type AskEditor = <Of extends Method>(method: Of, path: string) => Promise<Reply<Of>>;

/** The fetch of one file's text or one directory's listing, finished or pending. */
export interface Fetch<Of extends Method = Method> {
  readonly path: string;
  reply?: NonNullable<Reply<Of>>;
  /** The attempt under way. It ends when the reply has arrived, or when it is time for another attempt. */
  attempt?: Promise<void>;
  /** The attempt's read, without the pause that follows a failure. */
  reading?: Promise<unknown>;
  failures: number;
  lastFailure?: string;
}

interface FetchTiming {
  /** The pause after a first failure. It doubles with each further one. */
  readonly firstPauseMs: number;
  readonly longestPauseMs: number;
  /** A read that takes longer counts as failed, but a late reply is still accepted. */
  readonly timeoutMs: number;
}

const USUAL_TIMING: FetchTiming = { firstPauseMs: 250, longestPauseMs: 30_000, timeoutMs: 30_000 };

/**
 * How often an empty listing is retried. VS Code reports a failed listing as empty if another extension host serves the
 * files.
 */
const DOUBTED_EMPTY_LISTINGS = 2;

/** More at once would hold up the editor's own reads. */
const MAX_READS_AT_ONCE = 16;

/**
 * Reads files through the editor and caches the replies. It never retries by itself: a caller that still needs a file
 * asks again, so files that are no longer needed are not fetched.
 */
export class Fetcher {
  private readonly fetches: { [Of in Method]: Map<string, Fetch<Of>> } = {
    'constlens/readFile': new Map(),
    'constlens/readDirectory': new Map(),
  };
  private readsUnderWay = 0;
  /** Waiting reads, served newest first so that a request does not wait behind Check Workspace. */
  private readonly queue: (() => void)[] = [];
  /** For each fetch that is pausing after a failure, the function that ends the pause. */
  private readonly pauses = new Map<Fetch, (value?: unknown) => void>();

  constructor(
    private readonly ask: AskEditor,
    private readonly timing = USUAL_TIMING,
  ) {}

  /** Starts an attempt, unless the reply has arrived or an attempt is under way. */
  fetch<Of extends Method>(method: Of, path: string): Fetch<Of> {
    const known: Map<string, Fetch<Of>> = this.fetches[method];
    const fetch = known.get(path) ?? { path, failures: 0 };
    known.set(path, fetch);
    if (!fetch.reply) fetch.attempt ??= this.attempt(method, fetch).then(() => (fetch.attempt = undefined));
    return fetch;
  }

  /** Resolves once whatever has failed may be read again. */
  async endPauses(): Promise<void> {
    for (const end of this.pauses.values()) end();
    await Promise.all(Array.from(this.pauses.keys(), (fetch) => fetch.attempt));
  }

  /** Drops the cached replies that a change at this path outdates. Returns whether there were any. */
  forget(changed: string): boolean {
    let forgot = false;
    for (const known of Object.values(this.fetches)) {
      for (const path of known.keys()) {
        // Drop the listings above the path too, since watchers do not report the new directories of a new file.
        const isOutdated = isInFolder(POSIX_PATHS, path, changed) || isInFolder(POSIX_PATHS, changed, path);
        if (isOutdated) forgot = known.delete(path);
      }
    }
    return forgot;
  }

  private async attempt<Of extends Method>(method: Of, fetch: Fetch<Of>): Promise<void> {
    const failure = await (fetch.reading = this.inTurn(() => this.read(method, fetch)));
    fetch.reading = undefined;
    if (failure === undefined) return;
    const { firstPauseMs, longestPauseMs } = this.timing;
    const pause = Math.min(firstPauseMs * 2 ** fetch.failures, longestPauseMs);
    fetch.failures++;
    fetch.lastFailure = failure;
    await new Promise((resolve) => {
      this.pauses.set(fetch, resolve);
      setTimeout(resolve, pause);
    });
    this.pauses.delete(fetch);
  }

  /** Resolves with the cause of a failure. */
  private read<Of extends Method>(method: Of, fetch: Fetch<Of>): Promise<string | undefined> {
    const take = (reply: Reply<Of>): string | undefined => {
      const isDoubted = Array.isArray(reply) && reply.length === 0 && fetch.failures < DOUBTED_EMPTY_LISTINGS;
      if (isDoubted) return 'its listing was empty';
      if (reply) return void (fetch.reply = reply);
      // Only a listing proves a file absent. The parent's listing may be outdated if it still has this name, so drop
      // it.
      const listings = this.fetches['constlens/readDirectory'];
      const parent = POSIX_PATHS.dirname(fetch.path);
      const name = POSIX_PATHS.basename(fetch.path);
      if (listings.get(parent)?.reply?.some((entry) => entry.name === name)) listings.delete(parent);
      return 'it was not found';
    };
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.timing.timeoutMs, 'the editor has not answered');
      void this.ask(method, fetch.path)
        .then(take, (error: Error) => error.message)
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
  }

  private async inTurn<Result>(read: () => Promise<Result>): Promise<Result> {
    if (this.readsUnderWay < MAX_READS_AT_ONCE) this.readsUnderWay++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    try {
      return await read();
    } finally {
      const next = this.queue.pop();
      if (next) next();
      else this.readsUnderWay--;
    }
  }
}
