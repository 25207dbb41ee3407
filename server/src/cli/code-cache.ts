/** Loads a bundle without parsing it again, from a V8 code cache that the build makes. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

/** Returns the bundle's exports. A cache that is missing, stale or refused by V8 only costs time. */
export function loadBundle(file: string): unknown {
  const source = readFileSync(file);
  const module = { exports: {} };
  const run = compile(file, source, cachedDataOf(file, source)).runInThisContext();
  run(module.exports, require, module, file, path.dirname(file));
  return module.exports;
}

/** The build makes each bundle ASCII. */
export function compile(file: string, source: Buffer, cachedData?: Buffer): Script {
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString('latin1')}\n})`;
  return new Script(wrapped, { filename: file, cachedData });
}

/** V8 checks its own version and flags, but not the machine, so the name does. */
export function cacheFileOf(file: string): string {
  return `${file}.${process.platform}-${process.arch}-${process.version}.cache`;
}

/** A cache file starts with the source that it was made from, since V8 compares only their lengths. */
function cachedDataOf(file: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cacheFileOf(file));
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}
