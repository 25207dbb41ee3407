import { NotArrived } from '../../workspace/file-system';
import type { Session } from '../session';
import type { Fetch } from './fetcher';

/** After this many failures the retry pauses are long, so a request waits only for a read that is under way. */
const MAX_FAILURES = 3;

/**
 * Repeats `ask` as the files that it needs arrive. After `patienceMs`, or if reads keep failing, it resolves with the
 * last answer, in which missing imports are unknown, or with NotArrived if there is none.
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
    const hopeful = virtual.misses.flatMap(({ fetches }) => (fetches.every(isHopeful) ? fetches : []));
    if (hopeful.length === 0 || !(await endBefore(hopeful, deadline))) return answer;
    if (session.folders.virtual === virtual) session.renewVirtual();
  }
}

function isHopeful({ reply, reading, failures }: Fetch): boolean {
  return reply !== undefined || reading !== undefined || failures < MAX_FAILURES;
}

function endBefore(fetches: readonly Fetch[], deadline: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = deadline === Infinity ? undefined : setTimeout(resolve, deadline - Date.now(), false);
    void Promise.all(
      fetches.map(({ attempt, reading, failures }) => (failures < MAX_FAILURES ? attempt : reading)),
    ).then(() => {
      clearTimeout(timer);
      resolve(Date.now() < deadline);
    });
  });
}
