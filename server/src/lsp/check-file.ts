import type { FileFacts } from '../check/file-facts';
import type { Severities } from '../rules/severity';
import type { Finding } from '../findings/finding';
import { findingsOf } from '../findings/findings';
import type { Declaration } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';
import { FileError } from '../workspace/errors';
import type { ClientFolder } from './folders';
import type { Log } from './log';
import type { Steps } from './pacer';

export interface CheckedFile {
  readonly analysis: Analysis;
  /** The tree is edited in place, so this is kept apart. */
  readonly text: string;
  /** Undefined where .constlens.json excludes the file. */
  readonly severities: Severities | undefined;
  readonly findings: readonly Finding[];
}

/** Checks a file, a declaration a step. Returns `previous` itself if nothing that it rests on has changed. */
export function* checkFile(
  { workspace, settings }: ClientFolder,
  path: string,
  previous?: CheckedFile,
): Steps<CheckedFile | FileError> {
  let analysis: Analysis;
  try {
    analysis = workspace.analyze(path);
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
  const severities = workspace.isExcluded(path) ? undefined : { ...workspace.configOf(path).rules, ...settings.rules };
  const checked = { analysis, text: analysis.file.text, severities, findings: [] };
  yield;
  if (previous && hasSameInputs(checked, previous)) return previous;
  if (!severities) return checked;

  yield* checkEach(analysis.primary.facts, analysis.file.declarations);
  const dependent = analysis.primary.facts.targetDependent();
  if (dependent.length > 0) for (const { facts } of analysis.others) yield* checkEach(facts, dependent);
  return { ...checked, findings: findingsOf(analysis, severities) };
}

function* checkEach(facts: FileFacts, declarations: readonly Declaration[]): Steps<void> {
  for (const declaration of declarations) {
    facts.of(declaration);
    yield;
  }
}

/** Checks a file of a batch, and lets go of its facts. A fault of ours is logged, and counts as a refusal. */
export function* checkClosedFile(folder: ClientFolder, path: string, log: Log): Steps<CheckedFile | FileError> {
  try {
    const result = yield* checkFile(folder, path);
    folder.workspace.release(path);
    return result;
  } catch (error) {
    return refusalAfter(error, path, log);
  }
}

export function refusalAfter(fault: unknown, path: string, log: Log): FileError {
  log.fault(`Checking ${path}`, fault);
  return new FileError(path, 'ConstLens failed on it, and its log has the details');
}

/** The workspace makes new facts for a file whenever a declaration that it can see changes. */
function hasSameInputs(a: CheckedFile, b: CheckedFile): boolean {
  const [ofA, ofB] = [a, b].map(({ analysis }) => [analysis.primary, ...analysis.others]);
  return (
    a.text === b.text &&
    ofA.length === ofB.length &&
    ofA.every(({ facts }, index) => facts === ofB[index].facts) &&
    JSON.stringify(a.severities) === JSON.stringify(b.severities)
  );
}
