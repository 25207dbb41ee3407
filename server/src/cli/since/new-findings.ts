/**
 * The earlier code is checked as a workspace of its own, so that a change to a constant shows in the files that use it.
 * That is done only for the files that have findings today, and for those that have changed.
 */
import { baselineOf } from '../../findings/findings';
import { SourceFile } from '../../syntax/source-file';
import { FileError } from '../../workspace/errors';
import { resolveLinks } from '../../workspace/files/paths';
import type { Workspace } from '../../workspace/workspace';
import type { Format } from '../arguments';
import { findingsIn, plainFindingsOf, type FileFindings } from '../check-file';
import type { PlainFinding } from '../plain-finding';
import { differs, existsIn, type Change } from './change';
import { textWithEarlierEnums } from './earlier-enums';
import { accountsFor, newAmong, type Version } from './follow-findings';
import { groupedBy } from './pair-parts';

/** The same files, with only the findings that the change has brought. */
export function withNewFindings(change: Change, checked: readonly FileFindings[], format: Format): FileFindings[] {
  const { then, now } = change;
  const files = checked.map((file) => withRenumbering(change, file, format));
  const fresh = new Set<PlainFinding>();
  const changed = new Map<string, readonly PlainFinding[]>();
  const reportsAt = new Map<string, readonly PlainFinding[]>();
  for (const { path, reports } of files) {
    const real = resolveLinks(now.fs, path);
    // A second link to a file gets no findings of its own.
    if (reportsAt.has(real)) continue;
    reportsAt.set(real, reports);
    if (differs(change, real)) changed.set(real, reports);
    else if (reports.length > 0) for (const finding of newInPlace(findingsAt(then, real), reports)) fresh.add(finding);
  }

  if ([...changed.values()].some((findings) => findings.length > 0)) {
    // A finding may have come from any changed file, also from one that the paths do not name.
    const earlier = [...change.changedFiles].filter((path) => path.endsWith('.go'));
    const olds = earlier.map((path) => versionOf(then, path, findingsAt(then, path)));
    for (const { file, findings } of olds) {
      if (changed.has(file.path) || !existsIn(now, file.path)) continue;
      changed.set(file.path, findings.length > 0 ? findingsAt(now, file.path) : []);
    }
    const current = Array.from(changed, ([path, findings]) => versionOf(now, path, findings));
    for (const finding of newAmong(olds, current)) fresh.add(finding);
  }
  return files.map((file) => ({ ...file, reports: file.reports.filter((finding) => fresh.has(finding)) }));
}

/** For a file whose text is as it was. */
function newInPlace(earlier: readonly PlainFinding[], current: readonly PlainFinding[]): PlainFinding[] {
  const placeOf = ({ start }: PlainFinding): string => `${start.line}:${start.column}`;
  const byPlace = groupedBy(earlier, placeOf);
  return current.filter((finding) => {
    const olds = byPlace.get(placeOf(finding)) ?? [];
    const index = olds.findIndex((old) => accountsFor(old, finding));
    if (index >= 0) olds.splice(index, 1);
    return index < 0;
  });
}

function withRenumbering(change: Change, file: FileFindings, format: Format): FileFindings {
  const { now } = change;
  const real = resolveLinks(now.fs, file.path);
  if (!file.hasIota || !differs(change, real)) return file;
  const analysis = now.analyze(file.path);
  const earlier = textWithEarlierEnums(change, real, analysis.file.text);
  if (earlier === undefined) return file;
  const reports = plainFindingsOf(analysis, findingsIn(analysis, now, baselineOf(analysis, earlier)), format);
  now.release(file.path);
  return { ...file, reports };
}

function versionOf(workspace: Workspace, path: string, findings: readonly PlainFinding[]): Version {
  return { file: new SourceFile(path, workspace.fileAt(path).text), findings };
}

/** A file that cannot be read has no findings. */
function findingsAt(workspace: Workspace, path: string): PlainFinding[] {
  try {
    const analysis = workspace.analyze(path);
    const findings = plainFindingsOf(analysis, findingsIn(analysis, workspace), 'text');
    workspace.release(path);
    return findings;
  } catch (error) {
    if (error instanceof FileError) return [];
    throw error;
  }
}
