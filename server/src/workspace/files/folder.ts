import type { GoFile } from './go-file';

/** The Go files of one directory, in the order of their names. */
export interface Folder {
  readonly path: string;
  readonly files: readonly GoFile[];
}
