import type { Steps } from '../syntax/steps';
import type { Host } from './host';

/** How long work may run before messages get their turn: the longest that a hover waits. */
const SLICE_MS = 2;

/** The connection takes a turn of the event loop to decode a message, and another to dispatch it. */
const QUIET_TURNS = 2;

/** Runs long work in slices, and only while no message is waiting. */
export class Pacer {
  private messages = 0;

  constructor(private readonly nextTurn: Host['nextTurn']) {}

  noteMessage(): void {
    this.messages++;
  }

  /** Resolves with the result, or with undefined as soon as that is no longer `wanted`. */
  async run<Result>(steps: Steps<Result>, wanted: () => boolean): Promise<Result | undefined> {
    for (;;) {
      await this.quiet();
      if (!wanted()) return undefined;
      const deadline = Date.now() + SLICE_MS;
      do {
        const step = steps.next();
        if (step.done) return step.value;
      } while (Date.now() < deadline);
    }
  }

  /** Resolves once the messages that have arrived are handled, so that a burst of edits costs one check. */
  quiet(): Promise<void> {
    return new Promise((resolve) => {
      let seen = this.messages;
      let turns = 0;
      const turn = (): void => {
        turns = seen === this.messages ? turns + 1 : 0;
        seen = this.messages;
        if (turns === QUIET_TURNS) resolve();
        else this.nextTurn(turn);
      };
      this.nextTurn(turn);
    });
  }
}
