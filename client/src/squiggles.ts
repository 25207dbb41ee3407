import { Disposable, languages, workspace, type Diagnostic, type Uri } from 'vscode';
import { codeOf, isSameFault, mayRepeatOurs } from './gopls-repeats';

/**
 * gopls clears its analyzers' warnings on each keystroke, and restores them after a second's pause and a new analysis.
 */
const GOPLS_ANSWERS_WITHIN_MS = 5000;

/** One of our diagnostics. */
export interface Squiggle {
  readonly ours: Diagnostic;
  /** gopls's diagnostic of the same fault, if it shows one now. */
  readonly theirs: Diagnostic | undefined;
  readonly isHidden: boolean;
}

interface FileSquiggles {
  readonly uri: Uri;
  now: readonly Squiggle[];
  /** The squiggles of earlier versions since typing began. Emptied once gopls has had time to answer. */
  beforeEdits: readonly Squiggle[];
}

/** Shows our diagnostics, except those that gopls shows too or is about to show again. */
export class Squiggles {
  private readonly collection = languages.createDiagnosticCollection('constlens');
  private readonly files = new Map<string, FileSquiggles>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly listeners = Disposable.from(
    languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => this.review(uri))),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.languageId === 'go' && contentChanges.length > 0) this.awaitGopls();
    }),
  );

  set(uri: Uri, diagnostics: readonly Diagnostic[]): void {
    const beforeEdits = this.files.get(uri.toString())?.beforeEdits ?? [];
    this.show({ uri, now: squigglesOf(uri, diagnostics, beforeEdits), beforeEdits });
  }

  hiddenIn(uri: Uri): Squiggle[] {
    return this.files.get(uri.toString())?.now.filter(({ isHidden }) => isHidden) ?? [];
  }

  clear(): void {
    this.files.clear();
    this.collection.clear();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.collection.dispose();
  }

  private show(file: FileSquiggles): void {
    const { uri, now, beforeEdits } = file;
    if (now.length + beforeEdits.length > 0) this.files.set(uri.toString(), file);
    else this.files.delete(uri.toString());
    const shown = now.filter(({ isHidden }) => !isHidden).map(({ ours }) => ours);
    if (shown.length > 0) this.collection.set(uri, shown);
    else this.collection.delete(uri);
  }

  /** Our own changes come back here too, so nothing is set unless it differs. */
  private review(uri: Uri): void {
    const file = this.files.get(uri.toString());
    if (!file) return;
    const before = file.now;
    file.now = squigglesOf(
      uri,
      before.map(({ ours }) => ours),
      file.beforeEdits,
    );
    if (file.now.some(({ isHidden }, index) => isHidden !== before[index].isHidden)) this.show(file);
  }

  /** An edit of one file makes gopls drop the warnings of others too. */
  private awaitGopls(): void {
    for (const file of this.files.values()) {
      if (!file.now.some(({ isHidden }) => isHidden)) continue;
      // A finding that a half-typed line has taken away may come back.
      const gone = file.beforeEdits.filter(({ ours, isHidden }) => isHidden && !counterpartOf(ours, file.now));
      file.beforeEdits = [...file.now, ...gone];
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stopWaiting(), GOPLS_ANSWERS_WITHIN_MS);
  }

  private stopWaiting(): void {
    for (const file of this.files.values()) {
      if (file.beforeEdits.length === 0) continue;
      file.beforeEdits = [];
      this.set(
        file.uri,
        file.now.map(({ ours }) => ours),
      );
    }
  }
}

function squigglesOf(uri: Uri, diagnostics: readonly Diagnostic[], beforeEdits: readonly Squiggle[]): Squiggle[] {
  const others = languages.getDiagnostics(uri).filter(mayRepeatOurs);
  return diagnostics.map((ours) => {
    const theirs = others.find((other) => isSameFault(ours, other));
    return { ours, theirs, isHidden: theirs !== undefined || counterpartOf(ours, beforeEdits)?.isHidden === true };
  });
}

/** The same finding in another version of the text. A keystroke may move a finding or reword it, but seldom both. */
function counterpartOf(diagnostic: Diagnostic, squiggles: readonly Squiggle[]): Squiggle | undefined {
  const distance = ({ ours }: Squiggle): number => Math.abs(ours.range.start.line - diagnostic.range.start.line);
  const alike = squiggles.filter(({ ours }) => codeOf(ours) === codeOf(diagnostic));
  const sameWords = alike.filter(({ ours }) => ours.message === diagnostic.message);
  return sameWords.sort((a, b) => distance(a) - distance(b)).at(0) ?? alike.find((each) => distance(each) === 0);
}
