import type { CancellationToken, WorkDoneProgressParams } from 'vscode-languageserver';
import { FileError } from '../workspace/errors';
import { filesBelow } from '../workspace/patterns';
import { Workspace } from '../workspace/workspace';
import { checkClosedFile } from './check-file';
import type { ServerState } from './server-state';
import type { Diagnostics } from './diagnostics';
import type { ClientFolder } from './folders';
import { cancelled } from './interruptions';
import type { Steps } from './pacer';
import type { CheckSummary } from './protocol';

/** Publishes the diagnostics of every Go file in the folders. What was found before a cancellation stays. */
export async function checkWorkspace(
  context: ServerState,
  diagnostics: Diagnostics,
  { workDoneToken }: WorkDoneProgressParams,
  token: CancellationToken,
): Promise<CheckSummary> {
  const { connection, pacer, log } = context;
  const paced = async <Result>(steps: Steps<Result>): Promise<Result> => {
    await diagnostics.idle;
    const result = await pacer.run(steps, () => !token.isCancellationRequested);
    if (result === undefined) throw cancelled();
    return result;
  };
  const progress = connection.window.attachWorkDoneProgress(workDoneToken);
  progress.begin('Checking constants', 0, undefined, true);
  try {
    const folders = snapshotOf(context);
    const files = await paced(filesOf(folders));
    const failures = new Set<string>();
    let problems = 0;
    for (const [index, [path, folder]] of [...files].entries()) {
      const percentage = Math.floor((100 * index) / files.size);
      if (percentage > Math.floor((100 * (index - 1)) / files.size))
        progress.report(percentage, `${index} of ${files.size} files`);
      const result = await paced(checkClosedFile(folder, path, log));
      if (result instanceof FileError) failures.add(result.message);
      else problems += result.findings.filter((finding) => finding.severity !== 'hint').length;
      diagnostics.reports.set(path, result instanceof FileError ? undefined : result);
    }
    diagnostics.reports.keepOnly(files);
    for (const { path, message } of folders.flatMap(({ workspace }) => workspace.takeWarnings()))
      failures.add(`${path}: ${message}`);
    for (const failure of failures) log.warn(failure);
    return { files: files.size, problems, failures: failures.size };
  } finally {
    progress.done();
  }
}

/** The folders with workspaces of their own, which edits do not disturb and whose memory is returned afterwards. */
function snapshotOf({ session, log }: ServerState): ClientFolder[] {
  const copies = new Map<Workspace, Workspace>();
  for (const original of session.folders.workspaces()) {
    const copy = new Workspace(original.fs, original.options, (message) => log.info(message));
    for (const { path, document } of session.openFiles()) copy.setOverlay(path, document.getText());
    copies.set(original, copy);
  }
  return session.folders.all().map((folder) => ({ ...folder, workspace: copies.get(folder.workspace) as Workspace }));
}

/** Inner folders come first, and so keep their files. */
function* filesOf(folders: readonly ClientFolder[]): Steps<Map<string, ClientFolder>> {
  const files = new Map<string, ClientFolder>();
  for (const folder of folders) {
    if (folder.path === undefined || !folder.workspace.fs.paths.isAbsolute(folder.path)) continue;
    for (const group of filesBelow(folder.workspace, folder.path, { nestedModules: true })) {
      for (const path of group) if (!files.has(path)) files.set(path, folder);
      yield;
    }
  }
  return files;
}
