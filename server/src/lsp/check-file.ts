import type { FileFacts } from '../check/file-facts';
import type { Finding } from '../findings/finding';
import { findingsOf } from '../findings/findings';
import type { Severities } from '../rules/severity';
import type { Declaration } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';
import { FileError } from '../workspace/errors';
import { NotArrived } from '../workspace/file-system';
import type { ClientFolder } from './folders';
import type { Log } from './log';
import type { Steps } from './pacer';

/** Further targets that are done within this time share one message with the current target. */
const FURTHER_TARGETS_GRACE_MS = 50;

export interface CheckedFile {
  readonly analysis: Analysis;
  /** The tree is edited in place, so this is kept apart. */
  readonly text: string;
  /** Undefined where .constlens.json excludes the file. */
  readonly severities: Severities | undefined;
  readonly baseline: Baseline | undefined;
  readonly findings: readonly Finding[];
}

/** An earlier text of the file, which is analysed only if a rule asks. */
interface Baseline {
  readonly text: string;
  analysis?: Analysis;
}

export interface CheckOptions {
  readonly previous?: CheckedFile;
  readonly baselineText?: string;
  /** Gets the current target's findings ahead of the rest, where the further targets take long. */
  readonly onEarlyFindings?: (findings: readonly Finding[]) => void;
}

/** Checks a file, a declaration a step. Returns `previous` itself if nothing that it rests on has changed. */
export function* checkFile(
  { workspace, settings }: ClientFolder,
  path: string,
  options: CheckOptions = {},
): Steps<CheckedFile | FileError> {
  let analysis: Analysis;
  try {
    analysis = workspace.analyze(path);
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
  const { previous, onEarlyFindings } = options;
  const severities = workspace.isExcluded(path) ? undefined : { ...workspace.configOf(path).rules, ...settings.rules };
  const baseline = baselineOf(analysis, options);
  const checked = { analysis, text: analysis.file.text, severities, baseline, findings: [] };
  yield;
  if (previous && hasSameInputs(checked, previous)) return previous;
  if (!severities) return checked;

  const findingsIn = (levels: Severities): Finding[] => {
    const findings = findingsOf(
      analysis,
      levels,
      baseline && (() => (baseline.analysis ??= analysis.withText(baseline.text))),
    );
    // Nobody can change the style of a file in the module cache.
    const isStyle = ({ severity }: Finding): boolean => severity === 'hint';
    return findings.some(isStyle) && workspace.sourceOf(path) === 'cached'
      ? findings.filter((one) => !isStyle(one))
      : findings;
  };
  yield* checkEach(analysis.primary.facts, analysis.file.declarations);
  yield* withGrace(furtherTargetSteps(analysis), () =>
    onEarlyFindings?.(findingsIn({ ...severities, 'overflow-on-target': 'off', 'missing-on-target': 'off' })),
  );
  return { ...checked, findings: findingsIn(severities) };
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

/** NotArrived is no fault, and is thrown on. */
export function refusalAfter(fault: unknown, path: string, log: Log): FileError {
  if (fault instanceof NotArrived) throw fault;
  log.fault(`Checking ${path}`, fault);
  return new FileError(path, 'ConstLens failed on it, and its log has the details');
}

function* checkEach(facts: FileFacts, declarations: readonly Declaration[]): Steps<void> {
  for (const declaration of declarations) {
    facts.of(declaration);
    yield;
  }
}

function* furtherTargetSteps(analysis: Analysis): Steps<void> {
  const dependent = analysis.primary.facts.targetDependent();
  if (dependent.length > 0) for (const { facts } of analysis.others) yield* checkEach(facts, dependent);
}

/** Calls `onLate` once if the steps outlast the grace, or must wait for a file. */
function* withGrace(steps: Steps<void>, onLate: () => void): Steps<void> {
  const deadline = Date.now() + FURTHER_TARGETS_GRACE_MS;
  let isDone = false;
  try {
    while (Date.now() < deadline && !(isDone = steps.next().done === true)) yield;
  } catch (error) {
    if (error instanceof NotArrived) onLate();
    throw error;
  }
  if (isDone) return;
  onLate();
  yield* steps;
}

/** The baseline's analysis holds for as long as the file's own facts do, which edits inside bodies leave alone. */
function baselineOf(analysis: Analysis, { previous, baselineText: text }: CheckOptions): Baseline | undefined {
  if (text === undefined || text === analysis.file.text) return undefined;
  const holds = previous?.baseline?.text === text && previous.analysis.primary.facts === analysis.primary.facts;
  return holds ? previous.baseline : { text };
}

/** The workspace makes new facts for a file whenever a declaration that it can see changes. */
function hasSameInputs(a: CheckedFile, b: CheckedFile): boolean {
  if (a.text !== b.text || a.baseline !== b.baseline || a.analysis.primary.facts !== b.analysis.primary.facts)
    return false;
  const [ofA, ofB] = [a.analysis.others, b.analysis.others];
  return (
    ofA.length === ofB.length &&
    ofA.every(({ facts }, index) => facts === ofB[index].facts) &&
    JSON.stringify(a.severities) === JSON.stringify(b.severities)
  );
}
