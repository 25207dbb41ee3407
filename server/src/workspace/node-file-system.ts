import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import path from 'node:path';
import type { Platform } from './analysis';
import type { DirectoryEntry, FileStatus, FileSystem } from './file-system';

const GO_SYSTEMS: Record<string, string> = { win32: 'windows', sunos: 'solaris' };
const GO_ARCHITECTURES: Record<string, string> = { x64: 'amd64', ia32: '386', ppc64: 'ppc64le', mipsel: 'mipsle' };

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'it is locked',
  ENOENT: 'no such file',
};

export class NodeFileSystem implements FileSystem {
  readonly paths = path;
  readonly host: Platform = {
    goos: GO_SYSTEMS[process.platform] ?? process.platform,
    goarch: process.platform === 'aix' ? 'ppc64' : (GO_ARCHITECTURES[process.arch] ?? process.arch),
  };
  private dataFolder: string | undefined;

  status(file: string): FileStatus | undefined {
    try {
      const stats = statSync(file, { throwIfNoEntry: false });
      // The change time also shows a new mode, and a copy that kept its modification time.
      return (
        stats && { kind: kindOf(stats), size: stats.size, stamp: `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` }
      );
    } catch {
      return undefined;
    }
  }

  read(file: string): Uint8Array {
    try {
      return readFileSync(file);
    } catch (error) {
      throw withPlainCause(error);
    }
  }

  list(directory: string): DirectoryEntry[] {
    if (this.status(directory)?.kind !== 'directory') return [];
    try {
      return readdirSync(directory, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        kind: entry.isSymbolicLink() ? 'link' : kindOf(entry),
      }));
    } catch (error) {
      throw withPlainCause(error);
    }
  }

  realPath(file: string): string | undefined {
    try {
      return realpathSync.native(file);
    } catch {
      return undefined;
    }
  }

  readBundled(name: string): string | undefined {
    this.dataFolder ??= findDataFolder();
    const file = path.join(this.dataFolder, name);
    return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
  }
}

/** It is beside dist/ for a bundle, and beside server/ when tests run the sources. */
function findDataFolder(): string {
  const besideBundle = path.join(__dirname, '..', 'data');
  return existsSync(besideBundle) ? besideBundle : path.join(__dirname, '..', '..', '..', 'data');
}

function kindOf(entry: Stats | Dirent): FileStatus['kind'] {
  if (entry.isFile()) return 'file';
  return entry.isDirectory() ? 'directory' : 'other';
}

function withPlainCause(error: unknown): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  return new Error(CAUSES[code ?? ''] ?? message, { cause: error });
}
