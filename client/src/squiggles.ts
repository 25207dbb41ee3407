import { DiagnosticSeverity, languages, type Diagnostic, type Range, type Uri } from 'vscode';

/** The `source` of gopls's type errors. Their codes vary by version, so only the range is compared. */
const COMPILER = 'compiler';

/** Shows our diagnostics, but for those errors that gopls shows as well. */
export class Squiggles {
  private readonly collection = languages.createDiagnosticCollection('constlens');
  private readonly files = new Map<string, { all: Diagnostic[]; shown: Diagnostic[] }>();
  private readonly listener = languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => this.review(uri)));

  set(uri: Uri, all: Diagnostic[]): void {
    if (all.length === 0) {
      this.files.delete(uri.toString());
      this.collection.delete(uri);
      return;
    }
    const shown = withoutRepeats(uri, all);
    this.files.set(uri.toString(), { all, shown });
    this.collection.set(uri, shown);
  }

  clear(): void {
    this.files.clear();
    this.collection.clear();
  }

  dispose(): void {
    this.listener.dispose();
    this.collection.dispose();
  }

  /** Our own changes come back here too, so nothing is set unless it differs. */
  private review(uri: Uri): void {
    const file = this.files.get(uri.toString());
    if (!file) return;
    const shown = withoutRepeats(uri, file.all);
    if (shown.length !== file.shown.length || shown.some((one, index) => one !== file.shown[index])) {
      this.set(uri, file.all);
    }
  }
}

function withoutRepeats(uri: Uri, ours: Diagnostic[]): Diagnostic[] {
  const theirs = languages.getDiagnostics(uri).filter((other) => other.source === COMPILER && isError(other));
  return ours.filter((one) => !isError(one) || !theirs.some((other) => overlap(one.range, other.range)));
}

function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === DiagnosticSeverity.Error;
}

/** Ranges that merely touch are two squiggles, but an empty one marks the token at its place. */
function overlap(a: Range, b: Range): boolean {
  const shared = a.intersection(b);
  return shared !== undefined && (!shared.isEmpty || a.isEmpty || b.isEmpty);
}
