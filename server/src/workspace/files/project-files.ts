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

/** Reads project files such as go.mod. It records each file's stamp, also for absent files, to detect later changes. */
export class ProjectFiles {
  private readonly readings = new Map<string, Reading>();

  constructor(
    readonly fs: FileSystem,
    readonly reporter: Reporter,
  ) {}

  /**
   * Undefined if there is no such file. An unreadable file counts as empty, and the cause goes to `complain` or the
   * reporter.
   */
  read(path: string, complain?: (fault: string) => void): string | undefined {
    let reading = this.readings.get(path);
    if (!reading) {
      this.readings.set(path, (reading = this.readNow(path)));
      if (reading.fault && !complain) this.reporter.warn({ kind: 'module', path, message: reading.fault });
    }
    if (reading.fault) complain?.(reading.fault);
    return reading.text;
  }

  /**
   * Whether a file that was read has changed on disk. With `changedPath`, only the files that it can affect are
   * checked.
   */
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
