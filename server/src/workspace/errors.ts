/** A wrong flag, setting or path. The message is for the user. */
export class UsageError extends Error {}

/** A file that cannot be checked. */
export class FileError extends Error {
  constructor(
    readonly path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

/** A fault in one file that leaves the rest to be checked. */
export interface Warning {
  /** `source` is a Go file that another one needs, `module` a go.mod or go.work, and `config` a .constlens.json. */
  readonly kind: 'source' | 'module' | 'config';
  readonly path: string;
  /** Does not repeat the path. */
  readonly message: string;
}

/** Receives the workspace's log messages and warnings. */
export interface Reporter {
  log(message: string): void;
  warn(warning: Warning): void;
}
