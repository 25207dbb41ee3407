import * as fs from 'node:fs';
import path from 'node:path';

/**
 * Replaces a file's text at once or not at all, keeping its mode, its owner and any symbolic link to it.
 * Throws, and changes nothing, unless the file is writable and still holds `oldText` in UTF-8.
 */
export function rewriteFile(file: string, oldText: string, newText: string): void {
  const real = fs.realpathSync(file);
  fs.accessSync(real, fs.constants.W_OK);

  // Go's tools pass over a name that starts with a dot.
  const temporary = path.join(path.dirname(real), `.constlens-${crypto.randomUUID()}.tmp`);
  try {
    writeLike(fs.statSync(real), temporary, newText);
    // Compared last, to leave an editor's save the least time to slip in.
    if (!fs.readFileSync(real).equals(Buffer.from(oldText))) throw new Error('it changed during the check');
    fs.renameSync(temporary, real);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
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
