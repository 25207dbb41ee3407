import path, { type PlatformPath } from 'node:path';
import type { Platform } from '../../server/src/workspace/analysis';
import type { DirectoryEntry, FileStatus, FileSystem } from '../../server/src/workspace/file-system';
import { pathsUpFrom, isInFolder } from '../../server/src/workspace/files/paths';

/** A file's text or bytes, a symbolic link, or the error that reading the file gives. */
export type MemoryEntry = string | Uint8Array | { readonly linkTo: string } | Error;

/** As on Linux, a longer chain of links counts as a cycle. */
const MAX_LINKS = 40;

/** Files in a map. A directory exists while it holds a file. */
export class MemoryFileSystem implements FileSystem {
  readonly paths: PlatformPath;
  private readonly entries = new Map<string, { content: MemoryEntry; version: number }>();
  private versions = 0;

  constructor(
    files: Record<string, MemoryEntry> = {},
    readonly host: Platform = { goos: 'linux', goarch: 'amd64' },
    readonly readBundled: (name: string) => string | undefined = () => undefined,
  ) {
    this.paths = host.goos === 'windows' ? path.win32 : path.posix;
    for (const [file, content] of Object.entries(files)) this.write(file, content);
  }

  write(file: string, content: MemoryEntry): void {
    this.entries.set(this.paths.normalize(file), { content, version: ++this.versions });
  }

  /** Removes a file, or a directory with all that it holds. */
  remove(target: string): void {
    for (const file of this.entries.keys()) if (isInFolder(this.paths, file, target)) this.entries.delete(file);
  }

  status(file: string): FileStatus | undefined {
    const real = this.realPath(file);
    if (real === undefined) return undefined;
    const entry = this.entries.get(real);
    if (!entry) return { kind: 'directory', size: 0, stamp: '' };
    return { kind: 'file', size: bytesOf(entry.content).length, stamp: String(entry.version) };
  }

  read(file: string): Uint8Array {
    const content = this.entries.get(this.realPath(file) ?? '')?.content ?? new Error('no such file');
    if (content instanceof Error) throw content;
    return bytesOf(content);
  }

  list(directory: string): DirectoryEntry[] {
    const real = this.realPath(directory);
    if (real === undefined) return [];
    const kinds = new Map<string, DirectoryEntry['kind']>();
    for (const [file, { content }] of this.entries) {
      if (file === real || !isInFolder(this.paths, file, real)) continue;
      const [name, ...rest] = this.paths.relative(real, file).split(this.paths.sep);
      kinds.set(name, rest.length > 0 ? 'directory' : isLink(content) ? 'link' : 'file');
    }
    return Array.from(kinds, ([name, kind]) => ({ name, kind }));
  }

  realPath(file: string): string | undefined {
    let current = file;
    for (let links = 0; links < MAX_LINKS; links++) {
      const next = this.followLink(current);
      if (next === undefined) return this.exists(current) ? current : undefined;
      current = next;
    }
    return undefined;
  }

  private followLink(file: string): string | undefined {
    for (const ancestor of pathsUpFrom(this.paths, file)) {
      const content = this.entries.get(ancestor)?.content;
      if (content === undefined || !isLink(content)) continue;
      return this.paths.resolve(this.paths.dirname(ancestor), content.linkTo, this.paths.relative(ancestor, file));
    }
    return undefined;
  }

  private exists(target: string): boolean {
    return this.entries.has(target) || [...this.entries.keys()].some((file) => isInFolder(this.paths, file, target));
  }
}

function isLink(content: MemoryEntry): content is { linkTo: string } {
  return typeof content === 'object' && 'linkTo' in content;
}

function bytesOf(content: MemoryEntry): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  return content instanceof Uint8Array ? content : new Uint8Array();
}
