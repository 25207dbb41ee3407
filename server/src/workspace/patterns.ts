import { UsageError } from './errors';
import type { DirectoryEntry } from './file-system';
import { normalizePath, slashedRelative } from './files/paths';
import type { Project } from './projects';
import { isHidden } from './targets/target';
import type { Workspace } from './workspace';

export interface PatternOptions {
  /** `dir/...` also enters modules inside other modules, which `go` does only for those of one go.work. */
  readonly nestedModules?: boolean;
}

/**
 * The absolute paths of the files that `file.go`, `dir` and `dir/...` stand for, in a group for each directory.
 * A pattern may match nothing. Throws a UsageError for a path that does not exist.
 */
export function expandPatterns(
  workspace: Workspace,
  patterns: readonly string[],
  cwd: string,
  options: PatternOptions = {},
): string[][] {
  const { paths } = workspace.fs;
  const groups = new Map<string, Set<string>>();
  for (const pattern of patterns) {
    for (const file of filesMatching(workspace, pattern, cwd, options)) {
      const directory = paths.dirname(file);
      groups.set(directory, (groups.get(directory) ?? new Set<string>()).add(file));
    }
  }
  return Array.from(groups.values(), (files) => [...files].sort());
}

/** The same for `dir/...`, a directory at a time, so that the caller can pause or stop. A group may be empty. */
export function* filesBelow(workspace: Workspace, top: string, options: PatternOptions = {}): Generator<string[]> {
  const { paths } = workspace.fs;
  const pending = [normalizePath(paths, top)];
  for (let directory = pending.pop(); directory !== undefined; directory = pending.pop()) {
    const entries = entriesOf(workspace, directory);
    const mayHaveFiles = entries === undefined || entries.some(({ name }) => name.endsWith('.go'));
    yield mayHaveFiles ? workspace.filesBuiltIn(directory) : [];
    // As in `go`, links to directories are not followed, so they cannot form a cycle.
    const names = (entries ?? []).filter(({ kind }) => kind === 'directory').map(({ name }) => name);
    for (const name of names.sort().reverse()) {
      if (shouldEnter(workspace, directory, name, options)) pending.push(paths.join(directory, name));
    }
  }
}

function filesMatching(workspace: Workspace, pattern: string, cwd: string, options: PatternOptions): string[] {
  const { fs } = workspace;
  const start = pattern.replace(/(^|[/\\])\.\.\.$/, '$1');
  const path = normalizePath(fs.paths, fs.paths.resolve(cwd, start));
  const status = fs.status(path);
  if (!status) throw new UsageError(`${start}: no such file or directory`);
  if (status.kind === 'directory') {
    return start === pattern ? workspace.filesBuiltIn(path) : [...filesBelow(workspace, path, options)].flat();
  }
  if (start !== pattern) throw new UsageError(`${start}: not a directory`);
  if (!path.endsWith('.go')) throw new UsageError(`${pattern}: not a Go file`);
  const isLeftOut = (!workspace.options.tests && path.endsWith('_test.go')) || workspace.isExcluded(path);
  return isLeftOut ? [] : [path];
}

/** Undefined if it cannot be listed, which the workspace reports when it tries. */
function entriesOf(workspace: Workspace, directory: string): DirectoryEntry[] | undefined {
  try {
    return workspace.fs.list(directory);
  } catch {
    return undefined;
  }
}

function shouldEnter(workspace: Workspace, parent: string, name: string, options: PatternOptions): boolean {
  if (isHidden(name) || name === 'testdata' || name === 'vendor') return false;
  const { fs } = workspace;
  const directory = fs.paths.join(parent, name);
  const project = workspace.projectIn(parent);
  if (!project.module) return true;
  if (isIgnored(project, slashedRelative(fs.paths, project.root, directory))) return false;
  if (options.nestedModules || !fs.status(fs.paths.join(directory, 'go.mod'))) return true;
  return workspace.projectIn(directory).resolver.id === project.resolver.id;
}

/** By an `ignore` line of go.mod. The library's `builtin` is only documentation. */
function isIgnored({ module }: Project, relativePath: string): boolean {
  if (module?.modulePath === 'std') return relativePath === 'builtin';
  const names = module?.ignores.map((name) => name.replace(/\/$/, '')) ?? [];
  return names.some((name) =>
    name.startsWith('./') ? `./${relativePath}` === name : `/${relativePath}`.endsWith(`/${name}`),
  );
}
