import type { Platform } from '../../workspace/analysis';
import { NotArrived, type DirectoryEntry, type FileStatus, type FileSystem } from '../../workspace/file-system';
import { pathsUpFrom } from '../../workspace/files/paths';
import { isHidden } from '../../workspace/targets/target';
import type { Host } from '../host';
import type { Fetch, Fetcher } from './fetcher';
import { POSIX_PATHS } from './virtual-paths';

/** The fetches that one file operation had to wait for. */
export interface Miss {
  readonly fetches: readonly Fetch[];
  /** Settles when the operation is worth retrying. */
  readonly ended: Promise<unknown>;
}

/**
 * A file system over the editor's folders, with the files that have been fetched so far. When a miss ends, it is
 * replaced together with its Workspace.
 */
export class VirtualFileSystem implements FileSystem {
  readonly paths = POSIX_PATHS;
  readonly host: Platform;
  readonly misses: Miss[] = [];

  constructor(
    private readonly fetcher: Fetcher,
    private readonly roots: readonly string[],
    private readonly machine: Host['machine'],
    private readonly onMiss: (miss: Miss) => void = () => {},
  ) {
    this.host = machine.host;
  }

  /** The editor refuses a file that is too large, and reports changes, so neither a size nor a stamp is needed. */
  status(path: string): FileStatus | undefined {
    const kind = this.kindOf(path);
    return kind && { kind: kind === 'link' ? 'directory' : kind, size: 0, stamp: '' };
  }

  read(path: string): Uint8Array {
    const fetch = this.fetcher.fetch('constlens/readFile', path);
    if (!fetch.reply) throw this.missed([fetch]);
    if ('refusal' in fetch.reply) throw new Error(fetch.reply.refusal);
    return new TextEncoder().encode(fetch.reply.text);
  }

  list(directory: string): DirectoryEntry[] {
    const ancestors = [...pathsUpFrom(this.paths, directory)];
    const way = ancestors.slice(0, ancestors.findIndex((path) => this.roots.includes(path)) + 1).reverse();
    let entries: DirectoryEntry[] = [];
    for (const [depth, path] of way.entries()) {
      if (depth > 0 && !isDirectory(kindIn(entries, path))) return [];
      const fetch = this.fetcher.fetch('constlens/readDirectory', path);
      if (!fetch.reply) {
        // The deeper directories most likely exist, and requesting them now saves a round trip for each level.
        for (const deeper of way.slice(depth + 1)) this.fetcher.fetch('constlens/readDirectory', deeper);
        throw this.missed([fetch]);
      }
      entries = fetch.reply;
    }
    return entries;
  }

  /** The editor follows links, and does not say where they lead. */
  realPath(path: string): string {
    return path;
  }

  readBundled(name: string): string | undefined {
    return this.machine.readBundled(name);
  }

  demand(paths: readonly string[]): void {
    const saved = paths.filter((path) => this.kindOf(path) === 'file');
    const awaited = saved.map((path) => this.fetcher.fetch('constlens/readFile', path)).filter(({ reply }) => !reply);
    if (awaited.length > 0) throw this.missed(awaited);
  }

  /** What was asked for, and has not arrived. */
  awaited(): Fetch[] {
    return [...new Set(this.misses.flatMap((miss) => miss.fetches))].filter(({ reply }) => !reply);
  }

  /** Prefetches the files that a walk of the folders will read. Failed reads are left for the walk to retry. */
  async fetchAll(isWanted: () => boolean): Promise<void> {
    await this.fetcher.endPauses();
    await Promise.all(this.roots.map((root) => this.fetchTree(root, isWanted)));
  }

  private async fetchTree(directory: string, isWanted: () => boolean): Promise<void> {
    const listing = this.fetcher.fetch('constlens/readDirectory', directory);
    await listing.reading;
    const entries = isWanted() ? (listing.reply ?? []) : [];
    await Promise.all(
      entries.map(({ name, kind }) => {
        const path = this.paths.join(directory, name);
        if (isHidden(name) || name === 'testdata' || name === 'vendor') return undefined;
        if (kind === 'directory') return this.fetchTree(path, isWanted);
        const isRead = kind === 'file' && (name.endsWith('.go') || name === 'go.mod');
        return isRead ? this.fetcher.fetch('constlens/readFile', path).reading : undefined;
      }),
    );
  }

  private kindOf(path: string): DirectoryEntry['kind'] | undefined {
    return this.roots.includes(path) ? 'directory' : kindIn(this.list(this.paths.dirname(path)), path);
  }

  private missed(fetches: readonly Fetch[]): NotArrived {
    const miss = { fetches, ended: Promise.all(fetches.map((fetch) => fetch.attempt)) };
    this.misses.push(miss);
    this.onMiss(miss);
    return new NotArrived(fetches[0].path);
  }
}

function kindIn(entries: readonly DirectoryEntry[], path: string): DirectoryEntry['kind'] | undefined {
  const name = POSIX_PATHS.basename(path);
  return entries.find((entry) => entry.name === name)?.kind;
}

/** The editor gives a link to a file as a file. */
function isDirectory(kind: DirectoryEntry['kind'] | undefined): boolean {
  return kind === 'directory' || kind === 'link';
}
