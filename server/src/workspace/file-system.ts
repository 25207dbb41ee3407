import type { Platform } from './analysis';

export interface FileStatus {
  readonly kind: 'file' | 'directory' | 'other';
  readonly size: number;
  /** Changes whenever the content may have. */
  readonly stamp: string;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: 'file' | 'directory' | 'link' | 'other';
}

/** The part of Node's `path` that the workspace uses. */
export interface Paths {
  readonly sep: string;
  readonly delimiter: string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  resolve(...parts: string[]): string;
  relative(from: string, to: string): string;
  dirname(path: string): string;
  basename(path: string): string;
}

/**
 * Thrown by a virtual file system for a file that it has yet to fetch. Answering "no such file" would let caches record
 * the file as absent. A catcher must rethrow it or treat the answer as unknown. The request is repeated on a new
 * Workspace once the file arrives.
 */
export class NotArrived extends Error {
  constructor(readonly path: string) {
    super(`${path} has not arrived`);
  }
}

/** The workspace's only access to the machine. If `demand` is defined, any file operation may throw NotArrived. */
export interface FileSystem {
  readonly host: Platform;
  readonly paths: Paths;
  /** Follows links. Undefined where there is nothing. */
  status(path: string): FileStatus | undefined;
  /** Throws an error whose message gives the cause. */
  read(path: string): Uint8Array;
  /** Empty where there is no such directory. Throws like `read` where it cannot be listed. */
  list(directory: string): DirectoryEntry[];
  /** The path without links. Undefined where there is nothing, or the links form a cycle. */
  realPath(path: string): string | undefined;
  /** The text of a file in ConstLens's own data folder, named with forward slashes. */
  readBundled(name: string): string | undefined;
  /** Starts to fetch these files, all at once, and throws NotArrived unless they are there already. */
  demand?(paths: readonly string[]): void;
}
