import { explanationOf } from '../features/explanations';
import { RULES } from '../rules';
import { CODES, isCode } from '../rules/codes';
import { UsageError } from '../workspace/errors';
import type { Invocation } from './arguments';
import { EXIT } from './exit-code';
import { print } from './output';
import { withoutManualLinks } from './standalone-markdown';

export async function explain({ operands: [code] }: Invocation): Promise<number> {
  const codes = Object.keys(CODES);
  if (code === undefined) {
    const width = Math.max(...codes.map((each) => each.length));
    await print(
      RULES.map((rule) => `${rule.code.padEnd(width)}  ${rule.severity.padEnd(7)}  ${rule.title}\n`).join(''),
    );
  } else if (isCode(code)) {
    await print(`${withoutManualLinks(explanationOf(code) ?? '')}\n`);
  } else {
    throw new UsageError(`unknown code "${code}"; the codes are ${codes.join(', ')}`);
  }
  return EXIT.clean;
}
