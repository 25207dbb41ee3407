/** Workspaces in memory, on the bundled API, for linux/amd64 and also linux/386. */
import path from 'node:path';
import type { Analysis, Platform } from '../../server/src/workspace/analysis';
import type { Environment } from '../../server/src/workspace/environment';
import { MemoryFileSystem, type MemoryEntry } from './memory-file-system';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions, type GivenOptions } from '../../server/src/workspace/options';
import { Workspace } from '../../server/src/workspace/workspace';

/** Where relative file names go. It holds the module `example.com/m`. */
export const ROOT = '/project';

export interface MemoryOptions extends GivenOptions {
  /** The `go` line of the go.mod that is made where the files have none. */
  goVersion?: string;
  env?: Environment;
  host?: Platform;
  log?: (message: string) => void;
}

export class MemoryWorkspace extends Workspace {
  declare readonly fs: MemoryFileSystem;

  /** Also takes a name relative to ROOT. */
  override analyze(name: string): Analysis {
    return super.analyze(pathOf(name));
  }
}

/** A name with a colon, such as `C:\a.go` or `untitled:1`, stays as it is. */
export function pathOf(name: string): string {
  return name.includes(':') ? name : path.posix.resolve(ROOT, name);
}

export function memoryWorkspace(files: Record<string, MemoryEntry>, options: MemoryOptions = {}): MemoryWorkspace {
  const disk = new NodeFileSystem();
  const fs = new MemoryFileSystem({}, options.host, (name) => disk.readBundled(name));
  fs.write(pathOf('go.mod'), `module example.com/m\n\ngo ${options.goVersion ?? '1.26'}\n`);
  for (const [name, content] of Object.entries(files)) fs.write(pathOf(name), content);
  return new MemoryWorkspace(fs, resolveOptions(options, options.env ?? {}, fs), options.log);
}

/** The text is the only file of its module, `main.go`. */
export function analyzeText(text: string, options: MemoryOptions = {}): Analysis {
  return memoryWorkspace({ 'main.go': text }, options).analyze('main.go');
}
