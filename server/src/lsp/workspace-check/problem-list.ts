import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import type { CheckedFile } from '../check-file';
import { positionsOnDisk } from '../conversions';
import type { CheckSummary } from '../protocol';
import type { ServerState } from '../server-state';

/** What Check Workspace has found. It is published for closed files, since an open file has diagnostics of its own. */
export class ProblemList {
  /** By path. A clean file has no entry. */
  private readonly found = new Map<string, Diagnostic[]>();

  constructor(private readonly context: ServerState) {}

  has(path: string): boolean {
    return this.found.has(path);
  }

  set(path: string, result: CheckedFile | undefined): void {
    const { session, uris, writer } = this.context;
    // A folder may be removed while its files are being checked.
    const findings = (session.folders.holds(path) && result?.findings) || [];
    const document = positionsOnDisk(uris.uriOf(path), result?.text ?? '');
    const now = JSON.stringify(findings.map((finding) => writer.ofFinding(document, finding)));
    if (now === JSON.stringify(this.found.get(path) ?? [])) return;
    // Store the parsed copy: a message may be a sliced string that keeps the file's whole text in memory.
    if (findings.length > 0) this.found.set(path, JSON.parse(now) as Diagnostic[]);
    else this.found.delete(path);
    this.publish(path);
  }

  keepOnly(isKept: (path: string) => boolean): void {
    for (const path of [...this.found.keys()]) if (!isKept(path)) this.set(path, undefined);
  }

  publish(path: string): void {
    const { connection, session, uris } = this.context;
    if (session.openFiles().some((file) => file.path === path)) return;
    void connection.sendDiagnostics({ uri: uris.uriOf(path), diagnostics: this.found.get(path) ?? [] });
  }

  counts(): Pick<CheckSummary, 'problems' | 'filesWithProblems'> {
    const counts = Array.from(
      this.found.values(),
      (diagnostics) => diagnostics.filter(({ severity }) => severity !== DiagnosticSeverity.Hint).length,
    ).filter((count) => count > 0);
    return { problems: counts.reduce((sum, count) => sum + count, 0), filesWithProblems: counts.length };
  }
}
