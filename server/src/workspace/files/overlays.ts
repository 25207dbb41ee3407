import type { FileError } from '../errors';
import type { FileSystem } from '../file-system';
import { resolveLinks } from './paths';
import { MAX_FILE_MEBIBYTES, fileTooLarge } from './read-text';

interface Overlay {
  readonly realPath: string;
  readonly content: string | FileError;
}

/** The editor's text for open files. An overlay also applies when the file is reached through a symbolic link. */
export class Overlays {
  private readonly open = new Map<string, Overlay>();

  constructor(private readonly fs: FileSystem) {}

  has(path: string): boolean {
    return this.open.has(path);
  }

  paths(): Iterable<string> {
    return this.open.keys();
  }

  set(path: string, text: string): void {
    const content = text.length > MAX_FILE_MEBIBYTES * 2 ** 20 ? fileTooLarge(path) : text;
    this.open.set(path, { realPath: this.realPathOf(path), content });
  }

  delete(path: string): void {
    this.open.delete(path);
  }

  realPathOf(path: string): string {
    return this.open.get(path)?.realPath ?? (this.fs.paths.isAbsolute(path) ? resolveLinks(this.fs, path) : path);
  }

  contentOf(path: string, realPath: string): string | FileError | undefined {
    const own = this.open.get(path);
    if (own) return own.content;
    for (const overlay of this.open.values()) if (overlay.realPath === realPath) return overlay.content;
    return undefined;
  }

  /** The names of the open Go files in a directory. */
  namesIn(realDirectory: string): string[] {
    const { paths } = this.fs;
    return Array.from(this.open.values(), (overlay) => overlay.realPath)
      .filter((path) => path.endsWith('.go') && paths.dirname(path) === realDirectory)
      .map((path) => paths.basename(path));
  }
}
