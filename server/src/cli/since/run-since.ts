/** `check --since`: opens the revision, checks what the change can reach, and keeps the findings that are new. */
import path from 'node:path';
import { isInFolder, resolveLinks } from '../../workspace/files/paths';
import { startOf } from '../../workspace/patterns';
import { Workspace } from '../../workspace/workspace';
import type { Invocation } from '../arguments';
import { runBatch } from '../batch';
import type { FileFindings } from '../check-file';
import { complain } from '../output';
import { shownPath } from '../paths';
import type { Change } from './change';
import { withNewFindings } from './new-findings';
import { directoryOfImport, reachedAmong } from './reach';
import { GitRevision } from './revision';
import { RevisionFileSystem } from './revision-file-system';

export interface SinceOutcome {
  /** All come at the end, since a finding may have moved anywhere. */
  readonly files: FileFindings[];
  readonly failures: string[];
  /** What has no earlier version on this machine. */
  readonly leftOut: string[];
}

export async function runSince(
  since: string,
  invocation: Invocation,
  now: Workspace,
  packages: readonly string[][],
): Promise<SinceOutcome> {
  const start = path.resolve(startOf(invocation.operands[0] ?? '.').replace(/[^/\\]*[*?].*/s, ''));
  const revision = new GitRevision(since, start.endsWith('.go') ? path.dirname(start) : start, now.fs);
  if (revision.isNewBranch) complain('--since: an id of zeros names no commit, so every finding is new');
  const lacking = new Set<string>();
  // `--fix` also mends what the change does not reach, and what it writes is a part of the change.
  const unfixed = invocation.fix ? undefined : changeSince(revision, now, lacking);

  const checked: FileFindings[][] = [];
  const collect = (files: FileFindings[]): Promise<boolean> => Promise.resolve(checked.push(files) > 0);
  const failures = await runBatch(
    'check',
    invocation,
    collect,
    now,
    unfixed ? reachedAmong(unfixed, packages) : packages,
  );
  // Another thread may have fixed a file that this one has read.
  if (invocation.fix) now.trim();

  const isOutside = (file: FileFindings): boolean => !isInFolder(path, resolveLinks(now.fs, file.path), revision.root);
  const outside = checked.flat().filter(isOutside);
  const refusals = outside.map((file) => `${shownPath(file.path)}: is outside the repository ${revision.root}`);
  refusals.forEach(complain);
  const inside = checked.flat().filter((file) => !isOutside(file));
  const files = withNewFindings(unfixed ?? changeSince(revision, now, lacking), inside, invocation.format);
  const leftOut = [
    ...revision.lackingSubmodules.map(
      (root) => `what has changed in the submodule ${shownPath(root)}: fetch its earlier commit`,
    ),
    ...[...lacking].map((module) => `what leaving ${module} has changed: try go mod download ${module}`),
  ];
  return { files: [...files, ...outside], failures: [...failures, ...refusals], leftOut };
}

/** Adds to `lacking` each earlier version of a dependency for which today's must stand. */
function changeSince(revision: GitRevision, now: Workspace, lacking: Set<string>): Change {
  const changedFiles = new Set(revision.changedFiles());
  const tools = [now.options.goroot, now.options.environment.GOMODCACHE].flatMap((directory) => directory ?? []);
  const then = new Workspace(new RevisionFileSystem(revision, tools), {
    ...now.options,
    standIn({ path: modulePath, version }, rest, from) {
      const withoutMajor = (name: string): string => name.replace(/[/.]v\d+$/, '');
      const required = now.projectIn(from).module?.requires.map((module) => module.path) ?? [];
      const successors = required.filter((other) => withoutMajor(other) === withoutMajor(modulePath));
      for (const successor of [modulePath, ...successors]) {
        const directory = directoryOfImport(now, successor + rest, from);
        if (directory === undefined) continue;
        lacking.add(`${modulePath}@${version}`);
        return directory;
      }
      return undefined;
    },
  });
  return { root: revision.root, then, now, changedFiles };
}
