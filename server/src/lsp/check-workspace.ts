import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressParams,
} from 'vscode-languageserver';
import type { Steps } from '../syntax/steps';
import { NotArrived } from '../workspace/file-system';
import { filesBelow } from '../workspace/patterns';
import { checkClosedFile } from './check-file';
import type { Diagnostics } from './diagnostics';
import { cancelled } from './interruptions';
import type { CheckSummary } from './protocol';
import type { ServerState } from './server-state';
import type { Session } from './session';
import { onceArrived } from './virtual/once-arrived';

/** Publishes the diagnostics of every Go file that a target builds. What was found before a cancellation stays. */
export async function checkWorkspace(
  context: ServerState,
  diagnostics: Diagnostics,
  { workDoneToken }: WorkDoneProgressParams,
  token: CancellationToken,
): Promise<CheckSummary> {
  const { connection, pacer, log, uris } = context;
  const snapshot = context.session.snapshot();
  const isWanted = (): boolean => !token.isCancellationRequested;
  const failures = new Set<string>();
  const paced = <Result>(steps: () => Steps<Result>): Promise<Result | NotArrived> =>
    onceArrived(snapshot, async () => {
      await diagnostics.idle;
      const result = await pacer.run(steps(), isWanted);
      if (result === undefined) throw cancelled();
      for (const { path, message } of snapshot.takeWarnings()) failures.add(`${path}: ${message}`);
      return result;
    });
  const progress = connection.window.attachWorkDoneProgress(workDoneToken);
  progress.begin('Checking constants', 0, undefined, true);
  try {
    await snapshot.folders.virtual.fetchAll(isWanted);
    const files = await paced(() => filesOf(snapshot));
    if (files instanceof NotArrived) {
      const message = `The workspace was not checked, because reading ${uris.uriOf(files.path)} keeps failing.`;
      throw new ResponseError(LSPErrorCodes.RequestFailed, message);
    }
    let problems = 0;
    for (const [index, path] of [...files].entries()) {
      const percentage = Math.floor((100 * index) / files.size);
      if (percentage > Math.floor((100 * (index - 1)) / files.size))
        progress.report(percentage, `${index} of ${files.size} files`);
      const result = await paced(() => checkClosedFile(snapshot.folderOf(path), path, log));
      if (result instanceof Error) failures.add(result.message);
      else problems += result.findings.filter((finding) => finding.severity !== 'hint').length;
      for (const { path, lastFailure } of snapshot.folders.virtual.awaited())
        if (lastFailure !== undefined) failures.add(new NotArrived(path).message);
      diagnostics.reports.set(path, result instanceof Error ? undefined : result);
    }
    diagnostics.reports.keepOnly((path) => files.has(path));
    for (const failure of failures) log.warn(failure);
    return { files: files.size, problems, failures: failures.size };
  } finally {
    progress.done();
  }
}

function* filesOf(session: Session): Steps<Set<string>> {
  const files = new Set<string>();
  for (const { path: top } of session.folders.all()) {
    if (top === undefined) continue;
    const folder = session.folderOf(top);
    if (!folder.workspace.fs.paths.isAbsolute(top)) continue;
    for (const group of filesBelow(folder.workspace, top, { nestedModules: true, everyTarget: true })) {
      for (const path of group) files.add(path);
      yield;
    }
  }
  return files;
}
