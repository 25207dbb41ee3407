import type { Finding } from '../findings/finding';
import type { Steps } from '../syntax/steps';
import { FileError } from '../workspace/errors';
import { NotArrived } from '../workspace/file-system';
import { carriedFindings } from './carried-findings';
import { checkFile, confirms, refusalAfter, type CheckedFile, type CheckOptions } from './check-file';
import type { ServerState } from './server-state';
import type { OpenFile } from './session';

/** Keeps the open files' diagnostics up to date: the edited file first, and then the others. */
export class Diagnostics {
  /** Settles when nothing is left to check. */
  idle: Promise<void> = Promise.resolve();
  private running = false;
  /** The edited files that await a check. The most recently edited one is last, and is checked first. */
  private edited: OpenFile[] = [];
  private readonly stale = new Set<OpenFile>();
  private readonly results = new WeakMap<OpenFile, CheckedFile>();
  private published = new WeakMap<OpenFile, CheckedFile | FileError>();
  private hintsAreStale = false;

  constructor(private readonly context: ServerState) {}

  fileEdited(file: OpenFile): void {
    this.published.delete(file);
    this.edited = [...this.edited.filter((other) => other !== file), file];
    this.checkAll();
  }

  fileClosed(file: OpenFile): void {
    this.edited = this.edited.filter((other) => other !== file);
    this.stale.delete(file);
    void this.context.connection.sendDiagnostics({ uri: file.document.uri, diagnostics: [] });
    this.checkAll();
  }

  /** The settings or the disk changed. */
  surroundingsChanged(): void {
    this.published = new WeakMap();
    this.checkAll();
  }

  /** The findings that have been published for the present text of an open document. */
  shownIn(uri: string): readonly Finding[] {
    const file = this.context.session.fileAt(uri);
    const result = file && this.published.get(file);
    return result && !(result instanceof FileError) ? result.findings : [];
  }

  /** Computes an open file's findings in steps, reusing the background check's result. May throw NotArrived. */
  *check(
    file: OpenFile,
    hurry: Pick<CheckOptions, 'onEarlyFindings' | 'allowsPreview'> = {},
  ): Steps<CheckedFile | FileError> {
    const { session, log } = this.context;
    try {
      const options = {
        previous: this.results.get(file),
        baselineText: file.committedText ?? file.openedText,
        ...hurry,
      };
      const result = yield* checkFile(session.folderOf(file.path), file.path, options);
      if (!(result instanceof FileError)) this.results.set(file, result);
      return result;
    } catch (error) {
      return refusalAfter(error, file.path, log);
    }
  }

  private checkAll(): void {
    for (const file of this.context.session.openFiles()) this.stale.add(file);
    if (!this.running) this.idle = this.work();
  }

  private async work(): Promise<void> {
    const { session, pacer } = this.context;
    this.running = true;
    try {
      while (this.stale.size > 0) {
        const { configured } = session;
        await configured;
        const { revision } = session;
        const [anyStale] = this.stale;
        const file = this.edited.at(-1) ?? anyStale;
        // Any change aborts this check. The next one reuses the facts that are still valid.
        const wanted = (): boolean => session.revision === revision && session.configured === configured;
        if (file) await pacer.run(this.refresh(file), wanted);
      }
    } finally {
      this.running = false;
    }
    this.finishRound();
  }

  private *refresh(file: OpenFile): Steps<void> {
    let hasEarlyFindings = false;
    const publishEarly = (findings: readonly Finding[]): void => {
      const previous = this.results.get(file);
      hasEarlyFindings = true;
      this.published.delete(file);
      this.publish(file, findings.concat(previous ? carriedFindings(previous, file.document.getText()) : []));
    };
    let result: CheckedFile | FileError | undefined;
    try {
      result = yield* this.check(file, { onEarlyFindings: publishEarly, allowsPreview: this.edited.includes(file) });
    } catch (error) {
      if (!(error instanceof NotArrived)) throw error;
      this.context.session.renewVirtual();
    }
    if (!result || result instanceof FileError || !result.isPreview) this.stale.delete(file);
    const wasEdited = this.edited.pop() === file;
    if (!result) {
      // While a file of the package is missing, any name could mean something else. Clear the findings that an edit has
      // outdated.
      if (wasEdited && !hasEarlyFindings && this.results.has(file)) this.publish(file, []);
      return;
    }
    const before = this.published.get(file);
    this.published.set(file, result);
    if (before === result || confirms(result, before)) return;
    // An editor asks for an edited file's hints by itself.
    if (!wasEdited) this.hintsAreStale = true;
    this.publish(file, result instanceof FileError ? result : result.findings);
  }

  private publish({ document }: OpenFile, findings: readonly Finding[] | FileError): void {
    const { connection, writer } = this.context;
    const diagnostics =
      findings instanceof FileError
        ? [writer.ofRefusal(document, findings)]
        : findings.map((finding) => writer.ofFinding(document, finding));
    void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  }

  private finishRound(): void {
    const { connection, session, abilities, log } = this.context;
    log.alert(session.takeWarnings().map(({ path, message }) => `${path}: ${message}`));
    if (this.hintsAreStale && abilities.refreshesHints) connection.languages.inlayHint.refresh().catch(() => undefined);
    this.hintsAreStale = false;
    if (session.folders.hasVirtual()) void connection.sendNotification('constlens/statusChanged');
  }
}
