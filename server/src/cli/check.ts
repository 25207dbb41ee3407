import type { Format, Invocation } from './arguments';
import { runBatch } from './batch';
import { EXIT } from './exit-code';
import type { FindingFormat } from './formats/format';
import { githubFormat } from './formats/github';
import { jsonFormat } from './formats/json';
import { sarifFormat } from './formats/sarif';
import { textFormat } from './formats/text';
import { print, printAside } from './output';
import { Tally } from './tally';
import { terminalOf } from './terminal';

const FORMATS: Record<Format, () => FindingFormat> = {
  text: () => textFormat(terminalOf(process.stdout)),
  json: jsonFormat,
  sarif: sarifFormat,
  github: githubFormat,
};

export async function check(invocation: Invocation): Promise<number> {
  const format = FORMATS[invocation.format]();
  const tally = new Tally();
  let hasReader = true;

  const failures = await runBatch('check', invocation, async (files) => {
    files.forEach((file) => tally.add(file));
    const text = files.flatMap(({ reports }) => reports.map((report) => format.report(report))).join('');
    if (hasReader && text !== '') hasReader = await print(text);
    // Without a reader, go on only for the sake of the fixes or of a true exit code.
    return hasReader || invocation.fix || !tally.fails;
  });

  if (!hasReader) return exitCodeOf(tally, failures);
  if (format.end) await print(format.end(failures));
  if (process.stderr.isTTY) printAside(`${tally.summary()}\n`);
  return exitCodeOf(tally, failures);
}

function exitCodeOf(tally: Tally, failures: readonly string[]): number {
  if (failures.length > 0) return EXIT.failure;
  return tally.fails ? EXIT.findings : EXIT.clean;
}
