/** The library's API, as scripts/generate-api writes it to data/api. */
import type { FileSystem } from '../file-system';
import type { Folder } from '../files/folder';
import { GoFile } from '../files/go-file';
import type { Location, NotFound } from '../modules/import-resolver';
import type { Library } from './library';

interface Index {
  readonly minorVersion: number;
  readonly experiments: readonly string[];
  readonly platforms: readonly string[];
  /** The packages that any program may import. */
  readonly packages: readonly string[];
}

/** Starts each part of a package's file. A mask in hex follows, with a bit for each platform that the part is for. */
const PART_MARK = '//platforms ';

/**
 * Prepended to a part that only some platforms have, so that it counts as constrained. The mask decides which
 * platforms.
 */
const NOT_PORTABLE = '//go:build some_platforms\n\n';

/** Where several packages share a name, `eval` picks these. */
const USUAL_PACKAGES = ['math/rand', 'text/template', 'text/scanner', 'runtime/pprof'];

/** Marks the paths of bundled files, which are not on disk. */
const PATH_PREFIX = 'bundled:';

export function isBundledPath(path: string): boolean {
  return path.startsWith(PATH_PREFIX);
}

export class BundledLibrary implements Library {
  readonly id = 'bundled';
  readonly isLibrary = true;
  private readonly folders = new Map<string, Folder>();
  private loadedIndex: Index | undefined;

  constructor(private readonly fs: FileSystem) {}

  get description(): string {
    return `the bundled API of Go 1.${this.minorVersion}`;
  }

  get minorVersion(): number {
    return this.index.minorVersion;
  }

  experiments(): readonly string[] {
    return this.index.experiments;
  }

  locate(importPath: string): Location | NotFound {
    const folder = this.folders.get(importPath) ?? this.load(importPath);
    return folder ? { folder, importPath, resolver: this } : { reason: `it is not in ${this.description}` };
  }

  /** The import path for each package name. */
  packagesByName(): Map<string, string> {
    const unversioned = this.index.packages.filter((path) => !/\/v\d+$/.test(path));
    return new Map(
      [...unversioned, ...USUAL_PACKAGES, 'unsafe'].map((path) => [path.slice(path.lastIndexOf('/') + 1), path]),
    );
  }

  private get index(): Index {
    if (!this.loadedIndex) {
      const text = this.fs.readBundled('api/index.json');
      if (text === undefined) throw new Error('data/api/index.json is missing from this installation of ConstLens');
      this.loadedIndex = JSON.parse(text) as Index;
    }
    return this.loadedIndex;
  }

  private get everyPlatform(): bigint {
    return (1n << BigInt(this.index.platforms.length)) - 1n;
  }

  private load(importPath: string): Folder | undefined {
    const text = this.fs.readBundled(`api/${importPath.replaceAll('/', '.')}.api`);
    if (text === undefined) return undefined;
    const path = PATH_PREFIX + importPath;
    const parts = text.split(PART_MARK).slice(1);
    const files = parts.map((part, index) => {
      const lineEnd = part.indexOf('\n');
      const mask = BigInt(`0x${part.slice(0, lineEnd).trim()}`);
      const load = (): string => (mask === this.everyPlatform ? '' : NOT_PORTABLE) + part.slice(lineEnd + 1);
      return new GoFile(`${path}/${index}.go`, `${index}.go`, load, (platform) => this.covers(mask, platform));
    });
    const folder = { path, files };
    this.folders.set(importPath, folder);
    return folder;
  }

  /** A platform that Go is not ported to gets only what is the same on all the others. */
  private covers(mask: bigint, platform: string): boolean {
    const bit = this.index.platforms.indexOf(platform);
    return bit < 0 ? mask === this.everyPlatform : ((mask >> BigInt(bit)) & 1n) === 1n;
  }
}
