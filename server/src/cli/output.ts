import { printable } from './printable';

/**
 * Writes to standard output, and waits until the text is taken, so that a slow reader loses nothing and costs no
 * memory. Resolves to false once the reader has gone, as `head` does.
 */
export function print(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    guarded(process.stdout).write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve(true);
      else if (READER_GONE.includes(error.code ?? '')) resolve(false);
      else reject(new Error(`cannot write the output: ${error.message}`));
    });
  });
}

const READER_GONE = ['EPIPE', 'ECONNRESET', 'EOF', 'ERR_STREAM_DESTROYED'];

/** Writes one line to standard error. */
export function complain(message: string): void {
  printAside(`constlens: ${printable(message)}\n`);
}

export function printAside(text: string): void {
  guarded(process.stderr).write(text);
}

/** A failed write is also emitted as an event, which without a listener ends the process with a stack trace. */
function guarded(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  return stream;
}

function ignore(): void {}
