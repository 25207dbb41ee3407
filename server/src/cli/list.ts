import type { Invocation } from './arguments';
import { runBatch } from './batch';
import { EXIT } from './exit-code';
import { print } from './output';

export async function list(invocation: Invocation): Promise<number> {
  const failures = await runBatch('list', invocation, (texts) => print(texts.join('')));
  return failures.length > 0 ? EXIT.failure : EXIT.clean;
}
