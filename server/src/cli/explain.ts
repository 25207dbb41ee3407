import { explanationOf, summaryOf } from '../features/explanations';
import { CODES, isCode, type Code } from '../rules/codes';
import { UsageError } from '../workspace/errors';
import type { Invocation } from './arguments';
import { EXIT } from './exit-code';
import { print } from './output';

export async function explain({ operands: [code] }: Invocation): Promise<number> {
  const codes = Object.keys(CODES) as Code[];
  if (code === undefined) {
    const width = Math.max(...codes.map((each) => each.length));
    await print(codes.map((each) => `${each.padEnd(width)}  ${CODES[each].padEnd(7)}  ${summaryOf(each)}\n`).join(''));
  } else if (isCode(code)) {
    await print(`${explanationOf(code)}\n`);
  } else {
    throw new UsageError(`unknown code "${code}"; the codes are ${codes.join(', ')}`);
  }
  return EXIT.clean;
}
