import type { Format, Invocation } from './arguments';
import { packagesOf, runBatch } from './batch';
import type { FileFindings } from './check-file';
import { EXIT } from './exit-code';
import type { FindingFormat } from './formats/format';
import { githubFormat } from './formats/github';
import { jsonFormat } from './formats/json';
import { sarifFormat } from './formats/sarif';
import { textFormat } from './formats/text';
import { LeftOut } from './left-out';
import { openWorkspace } from './open-workspace';
import { complain, print, printAside } from './output';
import { printable } from './printable';
import { runSince } from './since/run-since';
import { isAtLeast, Tally } from './tally';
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
  const workspace = openWorkspace(invocation);
  const leftOut = new LeftOut(workspace);
  let hasReader = true;

  async function show(files: readonly FileFindings[]): Promise<boolean> {
    for (const file of files) {
      tally.add(file);
      leftOut.tooLarge(file.path, file.pastBudget ?? []);
    }
    const shown = files
      .flatMap(({ reports }) => reports)
      .filter(({ severity }) => isAtLeast(severity, invocation.minSeverity));
    const text = shown.map((report) => format.report(report)).join('');
    if (hasReader && text !== '') hasReader = await print(text);
    // If the output is closed, go on only to apply fixes, or until the exit code is known.
    return hasReader || invocation.fix || !tally.fails;
  }

  const packages = packagesOf(invocation, workspace, { everyTarget: true, observer: leftOut });
  const compared =
    invocation.since === undefined ? undefined : await runSince(invocation.since, invocation, workspace, packages);
  if (compared) await show(compared.files);
  const failures = compared?.failures ?? (await runBatch('check', invocation, show, workspace, packages));
  for (const importPath of invocation.requiresImports ? leftOut.imports : []) {
    const failure = `--require-imports: ${importPath} was not found`;
    failures.push(failure);
    complain(failure);
  }

  if (!hasReader) return exitCodeOf(tally, failures);
  const lines = [...leftOut.lines(), ...(compared?.leftOut ?? [])];
  if (format.end) await print(format.end({ failures, leftOut: lines, summary: tally.summary() }));
  if (lines.length > 0)
    printAside(`constlens: not checked:\n${lines.map((line) => `  ${printable(line)}\n`).join('')}`);
  printAside(tally.note(invocation.minSeverity));
  if (process.stderr.isTTY) printAside(`${tally.summary()}\n`);
  return exitCodeOf(tally, failures);
}

function exitCodeOf(tally: Tally, failures: readonly string[]): number {
  if (failures.length > 0) return EXIT.failure;
  return tally.fails ? EXIT.findings : EXIT.clean;
}
