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
 * Thrown by a file system that must first fetch what was asked for. It is thrown, and not answered with "no such
 * file", so that nothing can remember the file as absent. Whoever catches it must throw it on, or treat the answer as
 * unknown: the question is put again, to a new Workspace, once the file is there.
 */
export class NotArrived extends Error {
  constructor(readonly path: string) {
    super(`${path} has not arrived`);
  }
}

/** All that the workspace knows of the machine. Where `demand` exists, each look at a file may throw NotArrived. */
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
