import { languages, type Diagnostic, type Uri } from 'vscode';
import { isSameFault, mayRepeatOurs } from './gopls-repeats';

/** Shows our diagnostics, but for those faults that gopls shows as well. */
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
  const theirs = languages.getDiagnostics(uri).filter(mayRepeatOurs);
  return ours.filter((one) => !theirs.some((other) => isSameFault(one, other)));
}
