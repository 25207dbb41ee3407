import type { Reporter } from '../errors';
import type { FileSystem } from '../file-system';
import { isInFolder } from './paths';
import { readText } from './read-text';

interface Reading {
  readonly stamp: string | undefined;
  readonly text: string | undefined;
  /** Why the file cannot be read. */
  readonly fault?: string;
}

/** Reads go.mod and its like, and remembers what it saw, absent files too, so that any change can be noticed. */
export class ProjectFiles {
  private readonly readings = new Map<string, Reading>();

  constructor(
    readonly fs: FileSystem,
    readonly reporter: Reporter,
  ) {}

  /** Undefined where there is no such file. One that cannot be read counts as empty, and `complain` or the reporter hears why. */
  read(path: string, complain?: (fault: string) => void): string | undefined {
    let reading = this.readings.get(path);
    if (!reading) {
      this.readings.set(path, (reading = this.readNow(path)));
      if (reading.fault && !complain) this.reporter.warn({ kind: 'module', path, message: reading.fault });
    }
    if (reading.fault) complain?.(reading.fault);
    return reading.text;
  }

  /** Whether a change at this path, or with no path any change on disk, outdates what was read. */
  areOutdated(changedPath?: string): boolean {
    const { paths } = this.fs;
    // The same file may have been read by another path, through a link.
    const sameName = paths.sep + paths.basename(changedPath ?? '');
    for (const [path, { stamp }] of this.readings) {
      if (changedPath !== undefined && !isInFolder(paths, path, changedPath) && !path.endsWith(sameName)) continue;
      if (path === changedPath || this.fs.status(path)?.stamp !== stamp) return true;
    }
    return false;
  }

  private readNow(path: string): Reading {
    const status = this.fs.status(path);
    if (status?.kind !== 'file') return { stamp: status?.stamp, text: undefined };
    // Go reads a go.mod whose comments are in Latin-1.
    const content = readText(this.fs, path, status, { allowsStrayBytes: true });
    if (typeof content === 'string') return { stamp: status.stamp, text: content.replace(/^\uFEFF/, '') };
    return { stamp: status.stamp, text: '', fault: content.reason };
  }
}
