/** Which of gopls's diagnostics say what one of ours says. */
import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode';

/** The `source` of gopls's type errors. Their codes vary by version, so only the range is compared. */
const COMPILER = 'compiler';

/** For each analyzer of vet or staticcheck, which gopls gives as the `source`, our code for the same fault. */
const CODE_OF_ANALYZER = new Map([
  ['shift', 'shift-loses-bits'],
  ['SA9006', 'shift-loses-bits'],
  ['bools', 'constant-comparison'],
  ['SA4003', 'constant-comparison'],
  ['SA4016', 'constant-comparison'],
  ['SA4024', 'constant-comparison'],
  ['SA4025', 'integer-division'],
  ['SA1004', 'bare-duration'],
  ['SA9002', 'decimal-file-mode'],
  ['SA9004', 'untyped-enum-member'],
  ['atomicalign', 'unaligned-atomic'],
  ['SA1027', 'unaligned-atomic'],
]);

/** While a file for another port is open, gopls reports that port's compile errors too. */
const ERRORS_ON_OTHER_TARGETS = ['overflow-on-target', 'missing-on-target'];

export function mayRepeatOurs({ source = '' }: Diagnostic): boolean {
  return source === COMPILER || CODE_OF_ANALYZER.has(source);
}

export function isSameFault(ours: Diagnostic, theirs: Diagnostic): boolean {
  const code = codeOf(ours);
  if (theirs.source === COMPILER) {
    const breaksBuild = isError(ours) || ERRORS_ON_OTHER_TARGETS.includes(code);
    return breaksBuild && isError(theirs) && overlap(ours.range, theirs.range);
  }
  if (code !== CODE_OF_ANALYZER.get(theirs.source ?? '')) return false;
  // gopls marks the member that has the type, which is the related place of our finding on those that lack it.
  const related = code === 'untyped-enum-member' ? (ours.relatedInformation ?? []) : [];
  return [ours, ...related.map(({ location }) => location)].some(({ range }) => overlap(range, theirs.range));
}

export function codeOf({ code }: Diagnostic): string {
  return String(typeof code === 'object' ? code.value : code);
}

function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === DiagnosticSeverity.Error;
}

/** Ranges that merely touch are two squiggles, but an empty one marks the token at its place. */
function overlap(a: Range, b: Range): boolean {
  const shared = a.intersection(b);
  return shared !== undefined && (!shared.isEmpty || a.isEmpty || b.isEmpty);
}
