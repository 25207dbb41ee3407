/** Loads a bundle without compiling it again, from a V8 code cache that an earlier run left in the user's cache folder. */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

/** A cache holds only the functions that have run. After this long, those include everything that start-up needs. */
const SAVE_AFTER_MS = 3000;
/**
 * A cache is rewritten when it would grow by this factor, so that a short first run does not leave a poor cache for
 * good.
 */
const WORTHWHILE_GROWTH = 1.1;
/** Each command, build and version of Node has a cache of its own, of a few megabytes. */
const MAX_CACHES = 8;
const SUFFIX = '.v8cache';

interface Bundle {
  readonly exports: unknown;
  readonly isFromCache: boolean;
  /** Saves the cache later, if that is worth it. Where it cannot be written, the next start is only slower. */
  keepCache(): void;
}

/** V8 refuses a cache that was made under other flags, so set those first. `command` names the cache. */
export function loadBundle(file: string, command: string, folder = cacheFolder(process.env)): Bundle {
  const source = readFileSync(file);
  const name = `${command}-${source.length}-${process.arch}-${process.versions.v8}${SUFFIX}`;
  const cacheFile = folder && path.join(folder, name);
  const cachedData = cacheFile ? readCache(cacheFile, source) : undefined;
  // The build makes each bundle ASCII.
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString('latin1')}\n})`;
  const script = new Script(wrapped, { filename: file, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module.exports, require, module, file, path.dirname(file));

  const size = script.cachedDataRejected === false && cachedData ? cachedData.length : 0;
  return {
    exports: module.exports,
    isFromCache: size > 0,
    keepCache: () => keepCache(script, source, cacheFile, size),
  };
}

/** Undefined where `CONSTLENS_CACHE` is `off`, or there is no home folder. */
export function cacheFolder(env: NodeJS.ProcessEnv, platform = process.platform): string | undefined {
  const under = (base: string | undefined, ...names: string[]): string | undefined =>
    // A relative path would run code from the project that is being checked.
    base && path.isAbsolute(base) ? path.join(base, ...names) : undefined;
  if (env.CONSTLENS_CACHE) return under(env.CONSTLENS_CACHE);
  if (platform === 'win32') return under(env.LOCALAPPDATA, 'constlens');
  if (platform === 'darwin') return under(env.HOME, 'Library', 'Caches', 'constlens');
  return under(env.XDG_CACHE_HOME, 'constlens') ?? under(env.HOME, '.cache', 'constlens');
}

function keepCache(script: Script, source: Buffer, cacheFile: string | undefined, savedSize: number): void {
  if (!cacheFile) return;
  const save = (): void => {
    const data = script.createCachedData();
    if (data.length < savedSize * WORTHWHILE_GROWTH) return;
    savedSize = data.length;
    try {
      writeCache(cacheFile, Buffer.concat([source, data, data]));
    } catch {
      // The folder is read-only or full.
    }
  };
  setTimeout(save, SAVE_AFTER_MS).unref();
  process.once('exit', () => savedSize === 0 && save());
}

/**
 * A cache file holds the source that it was made from, since V8 compares only their lengths. Then it holds V8's data
 * twice, since V8 crashes on damaged data. Comparing two copies is quicker than loading a module for a checksum.
 */
function readCache(cacheFile: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(cacheFile);
    const middle = (source.length + cache.length) >> 1;
    const data = cache.subarray(source.length, middle);
    return source.equals(cache.subarray(0, source.length)) && data.equals(cache.subarray(middle)) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(cacheFile: string, contents: Buffer): void {
  const folder = path.dirname(cacheFile);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const temporary = path.join(folder, `${process.pid}${SUFFIX}`);
  try {
    writeFileSync(temporary, contents, { mode: 0o600 });
    renameSync(temporary, cacheFile);
  } finally {
    rmSync(temporary, { force: true });
  }
  const newestFirst = readdirSync(folder)
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => path.join(folder, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const old of newestFirst.slice(MAX_CACHES)) rmSync(old);
}
