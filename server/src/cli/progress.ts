import { printAside } from './output';

/** A shorter run is over before its progress could be read. */
const FIRST_SHOWN_MS = 500;
const REDRAW_MS = 100;

/** A count of files on standard error, if that is a terminal. */
export class Progress {
  private readonly enabled = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private nextDraw = Date.now() + FIRST_SHOWN_MS;
  private done = 0;
  private shown = false;

  constructor(private readonly total: number) {}

  advance(files: number): void {
    this.done += files;
    if (!this.enabled || Date.now() < this.nextDraw) return;
    printAside(`\r${this.done} of ${this.total} files`);
    this.shown = true;
    this.nextDraw = Date.now() + REDRAW_MS;
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.shown) printAside('\r\x1b[K');
    this.shown = false;
  }
}
