import type { Environment } from '../workspace/environment';
import type { FileSystem } from '../workspace/file-system';

/** What differs between Node and a browser's worker. All else in the server is the same for both. */
export interface Host {
  /** Undefined in a browser. */
  readonly disk: LocalDisk | undefined;
  readonly machine: Pick<FileSystem, 'host' | 'readBundled'>;
  readonly environment: Environment;
  readonly homeFolder: string | undefined;
  /** The URI of the manual's folder. The extension ships without it, and has its own viewer. */
  readonly manual: string | undefined;
  /** Calls back once the messages that are waiting have had a turn. */
  nextTurn(callback: () => void): void;
}

export interface LocalDisk {
  readonly fs: FileSystem;
  /** Undefined for a URI that names no file on this disk. */
  pathOf(uri: string): string | undefined;
  uriOf(path: string): string;
}
