import { NotArrived } from '../../workspace/file-system';
import type { Session } from '../session';
import type { Miss } from './virtual-file-system';

/** A question waits for a file through this many failed reads. */
const MAX_FAILURES = 3;

/**
 * Asks again as the files that the answer needs arrive. When patience is at an end or reads keep failing, it resolves
 * with the answer in which the missing imports are unknown, or with NotArrived where there is no answer at all.
 */
export async function onceArrived<Answer>(
  session: Session,
  ask: () => Answer | Promise<Answer>,
  patienceMs = Infinity,
): Promise<Answer | NotArrived> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    let answer: Answer | NotArrived;
    try {
      answer = await ask();
    } catch (error) {
      if (!(error instanceof NotArrived)) throw error;
      answer = error;
    }
    const { virtual } = session.folders;
    if (answer instanceof NotArrived) session.renewVirtual();
    const hopeful = virtual.misses.filter(({ fetches }) => fetches.every(({ failures }) => failures < MAX_FAILURES));
    if (hopeful.length === 0 || !(await endBefore(hopeful, deadline))) return answer;
    if (session.folders.virtual === virtual) session.renewVirtual();
  }
}

function endBefore(misses: readonly Miss[], deadline: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = deadline === Infinity ? undefined : setTimeout(resolve, deadline - Date.now(), false);
    void Promise.all(misses.map((miss) => miss.ended)).then(() => {
      clearTimeout(timer);
      resolve(Date.now() < deadline);
    });
  });
}
