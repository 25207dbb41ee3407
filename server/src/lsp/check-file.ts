import type { DeclarationFacts } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Finding } from '../findings/finding';
import { baselineOf, findingSteps } from '../findings/findings';
import { flowVersionOf } from '../flow/calls/cache';
import { functionsPastBudget } from '../flow/flow';
import type { Severities } from '../rules/severity';
import { SpanSet } from '../syntax/spans';
import type { Steps } from '../syntax/steps';
import type { Analysis } from '../workspace/analysis';
import { FileError } from '../workspace/errors';
import { NotArrived } from '../workspace/file-system';
import type { ClientFolder } from './folders';
import type { Log } from './log';

/** Further targets that are done within this time share one message with the current target. */
const FURTHER_TARGETS_GRACE_MS = 50;

/** In characters. When a longer file is opened, its errors are shown before the rules have run. */
const LONG_FILE = 50_000;

export interface CheckedFile {
  readonly analysis: Analysis;
  /** The text that was checked. The tree's own text changes with each edit. */
  readonly text: string;
  /** Undefined where .constlens.json excludes the file. */
  readonly severities: Severities | undefined;
  readonly baselineText: string | undefined;
  readonly findings: readonly Finding[];
  /**
   * After an edit, the rules were not shown the untouched declarations that had no findings. The edit can have given
   * one a finding, so a full check must follow.
   */
  readonly isPreview: boolean;
  /** An edit inside a function keeps this object, and any other edit replaces it. */
  readonly facts: FileFacts;
  /** Increases when a function that the findings depend on is edited, in another package too. */
  readonly flowVersion: number;
  /** The declarations without findings. */
  readonly quiet: ReadonlySet<DeclarationFacts>;
}

export interface CheckOptions {
  readonly previous?: CheckedFile;
  readonly baselineText?: string;
  readonly allowsPreview?: boolean;
  /** Receives the findings so far, if the rest of the check is slow. */
  readonly onEarlyFindings?: (findings: readonly Finding[]) => void;
}

/** Checks a file in steps of one declaration. Returns `previous` itself if none of its inputs has changed. */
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
  const { previous, baselineText, onEarlyFindings } = options;
  const severities = workspace.isExcluded(path) ? undefined : { ...workspace.configOf(path).rules, ...settings.rules };
  const { facts } = analysis.primary;
  const isPreview = options.allowsPreview === true && previous !== undefined && previous.text !== analysis.file.text;
  const checked = {
    analysis,
    facts,
    isPreview,
    flowVersion: flowVersionOf(analysis.file),
    text: analysis.file.text,
    severities,
    baselineText,
    findings: [],
    quiet: new Set<DeclarationFacts>(),
  };
  yield;
  if (previous && hasSameInputs(checked, previous)) return previous;
  if (!severities) return checked;

  // Nobody can change the style of a file in the module cache.
  const isStyle = ({ severity }: Finding): boolean => severity === 'hint';
  const shown = (findings: Finding[]): Finding[] =>
    findings.some(isStyle) && workspace.ownershipOf(path) === 'cached'
      ? findings.filter((one) => !isStyle(one))
      : findings;
  const first = yield* findingSteps(analysis, severities, {
    baseline: baselineText === undefined ? undefined : baselineOf(analysis, baselineText),
    isSkipped: isPreview ? (each) => previous.quiet.has(each) : undefined,
    onErrors: !previous && checked.text.length > LONG_FILE ? onEarlyFindings : undefined,
  });
  const findings = yield* withGrace(first.withFurtherTargets(), () => onEarlyFindings?.(shown(first.findings)));
  for (const name of functionsPastBudget(facts)) {
    workspace.log(`${name} in ${path} is too large for run-time warnings: only its constants are checked`);
  }
  const marked = new SpanSet(findings);
  for (const each of facts.declarations()) {
    if (!marked.overlaps(each.declaration)) checked.quiet.add(each);
  }
  return { ...checked, findings: shown(findings) };
}

/** Checks one file of a batch, and frees its facts. An internal error is logged and returned as a FileError. */
export function* checkClosedFile(
  folder: ClientFolder,
  path: string,
  log: Log,
  baselineText?: string,
): Steps<CheckedFile | FileError> {
  try {
    const result = yield* checkFile(folder, path, { baselineText });
    folder.workspace.release(path);
    return result;
  } catch (error) {
    return refusalAfter(error, path, log);
  }
}

/** Logs an internal error and turns it into a FileError. NotArrived is rethrown. */
export function refusalAfter(fault: unknown, path: string, log: Log): FileError {
  if (fault instanceof NotArrived) throw fault;
  log.fault(`Checking ${path}`, fault);
  return new FileError(path, 'ConstLens failed on it, and its log has the details');
}

/** Runs the steps, and calls `onLate` once if they outlast the grace period or must wait for a file. */
function* withGrace<Result>(steps: Steps<Result>, onLate: () => void): Steps<Result> {
  const deadline = Date.now() + FURTHER_TARGETS_GRACE_MS;
  try {
    while (Date.now() < deadline) {
      const step = steps.next();
      if (step.done) return step.value;
      yield;
    }
  } catch (error) {
    if (error instanceof NotArrived) onLate();
    throw error;
  }
  onLate();
  return yield* steps;
}

/** An analysis goes stale with any change to its folder, or to a declaration that it can see. */
function hasSameInputs(now: CheckedFile, before: CheckedFile): boolean {
  return (
    !before.analysis.isStale &&
    !before.isPreview &&
    now.facts === before.facts &&
    now.flowVersion === before.flowVersion &&
    now.baselineText === before.baselineText &&
    JSON.stringify(now.severities) === JSON.stringify(before.severities)
  );
}

/** Whether a full check has the same findings as the preview that was already published. */
export function confirms(full: CheckedFile | FileError, preview: CheckedFile | FileError | undefined): boolean {
  if (full instanceof FileError || !preview || preview instanceof FileError || !preview.isPreview) return false;
  const shown = ({ findings }: CheckedFile): string => JSON.stringify(findings);
  return full.text === preview.text && shown(full) === shown(preview);
}
