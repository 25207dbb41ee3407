import * as fs from 'node:fs';
import path from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const REASONS: Record<string, string> = {
  EBUSY: 'it is locked',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than this process may write',
  ENOENT: 'it was removed during the check',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

/** All threads share two numbers: whether the process is ending, and how many files are being written. */
const GATE = 'constlens-write-gate';
const [IS_ENDING, WRITING] = [0, 1];

/** A thread that has died in a write must not keep the process alive. */
const LONGEST_WAIT_MS = 5000;

/**
 * Makes a signal wait for the files that are being written, so that no temporary file is left. Call it before any
 * thread starts. The signal takes effect when the main thread next returns to the event loop.
 */
export function finishWritesOnSignal(): void {
  const gate = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  setEnvironmentData(GATE, gate);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      Atomics.store(gate, IS_ENDING, 1);
      for (let count; (count = Atomics.load(gate, WRITING)) > 0;) {
        if (Atomics.wait(gate, WRITING, count, LONGEST_WAIT_MS) === 'timed-out') break;
      }
      process.kill(process.pid, signal);
    });
  }
}

/**
 * Replaces a file's text at once or not at all, keeping its mode, its owner and any symbolic link to it.
 * Throws a plain reason, and changes nothing, unless the file is writable and still holds `oldText` in UTF-8.
 */
export function rewriteFile(file: string, oldText: string, newText: string): void {
  const gate = (getEnvironmentData(GATE) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(8));
  Atomics.add(gate, WRITING, 1);
  try {
    if (Atomics.load(gate, IS_ENDING)) throw new Error('the run was interrupted');
    replace(fs.realpathSync(file), oldText, newText);
  } catch (error) {
    throw new Error(reasonOf(error as NodeJS.ErrnoException), { cause: error });
  } finally {
    Atomics.sub(gate, WRITING, 1);
    Atomics.notify(gate, WRITING);
  }
}

function replace(file: string, oldText: string, newText: string): void {
  const status = fs.statSync(file);
  // Root may write to any file, so the mode is read as well.
  if ((status.mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(file, fs.constants.W_OK);

  // Go's tools pass over a name that starts with a dot.
  const temporary = path.join(path.dirname(file), `.constlens-${crypto.randomUUID()}.tmp`);
  try {
    writeLike(status, temporary, newText);
    // Compare just before the rename, to minimise the window for a concurrent save.
    if (!fs.readFileSync(file).equals(Buffer.from(oldText))) throw new Error('it changed during the check');
    fs.renameSync(temporary, file);
  } finally {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}

/** Node's own messages name the system call and the temporary file, which mean nothing to the user. */
function reasonOf({ code, syscall, message }: NodeJS.ErrnoException): string {
  if (code === undefined) return message;
  if (code !== 'EACCES' && code !== 'EPERM') return REASONS[code] ?? `it cannot be written (${code})`;
  return `no permission to write to ${syscall === 'open' ? 'its directory' : 'it'}`;
}

function writeLike(model: fs.Stats, file: string, text: string): void {
  const descriptor = fs.openSync(file, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, text);
    keepOwner(descriptor, model);
    fs.fchmodSync(descriptor, model.mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. For anyone else the file becomes theirs, as it does in an editor.
  }
}
