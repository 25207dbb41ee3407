import type { PlatformPath } from 'node:path';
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

/** All that the workspace knows of the machine. */
export interface FileSystem {
  readonly host: Platform;
  readonly paths: PlatformPath;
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
}
