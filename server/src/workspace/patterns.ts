import { UsageError } from './errors';
import { NotArrived, type DirectoryEntry } from './file-system';
import type { GoFile } from './files/go-file';
import { normalizePath, pathsUpFrom, slashedRelative } from './files/paths';
import type { Project } from './projects';
import { furtherTargetsOf } from './targets/further-targets';
import { isHidden, type Target } from './targets/target';
import type { Workspace } from './workspace';

const WILDCARD = /[*?]/;

export interface PatternOptions {
  /** `dir/...` enters all modules inside other modules, and not only those of the same go.work. */
  readonly nestedModules?: boolean;
  /** A directory also stands for the files that only a further target builds. */
  readonly everyTarget?: boolean;
  readonly observer?: PatternObserver;
}

/** Is told which files the patterns match, and what they skip for reasons other than the user's exclusions. */
export interface PatternObserver {
  taken(file: GoFile, directory: string): void;
  unbuilt(file: GoFile, target: Target): void;
  nestedModule(directory: string): void;
}

/**
 * The absolute paths of the files that `file.go`, `dir` and `dir/...` stand for, in a group for each directory.
 * A pattern may match nothing, and may hold `*` and `?`, which the shells of Windows leave to the program.
 * Throws a UsageError for a path that does not exist.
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

/** Expands `dir/...` one directory at a time, so that the caller can pause or stop. A group may be empty. */
export function* filesBelow(workspace: Workspace, top: string, options: PatternOptions = {}): Generator<string[]> {
  const { paths } = workspace.fs;
  const start = normalizePath(paths, top);
  const pending = [start];
  for (let directory = pending.pop(); directory !== undefined; directory = pending.pop()) {
    const entries = entriesOf(workspace, directory);
    const mayHaveFiles = entries === undefined || entries.some(({ name }) => name.endsWith('.go'));
    yield mayHaveFiles ? filesTakenFrom(workspace, directory, options) : [];
    // A directory named vendor may be a package of the user's. Only what lies below it is vendored.
    if (directory !== start && paths.basename(directory) === 'vendor') continue;
    // As in `go`, links to directories are not followed, so they cannot form a cycle.
    const names = (entries ?? []).filter(({ kind }) => kind === 'directory').map(({ name }) => name);
    for (const name of names.sort().reverse()) {
      if (shouldEnter(workspace, directory, name, options)) pending.push(paths.join(directory, name));
    }
  }
}

function filesMatching(workspace: Workspace, pattern: string, cwd: string, options: PatternOptions): string[] {
  const { fs } = workspace;
  const start = startOf(pattern);
  const matches = pathsMatching(workspace, normalizePath(fs.paths, fs.paths.resolve(cwd, start)));
  if (matches.length === 0) throw new UsageError(`${start}: no such file or directory`);
  const isWanted = (path: string): boolean =>
    fs.status(path)?.kind === 'directory' || (start === pattern && path.endsWith('.go'));
  return (WILDCARD.test(start) ? matches.filter(isWanted) : matches).flatMap((path) =>
    filesAt(workspace, path, pattern, options),
  );
}

/** The pattern without its closing `...`. */
export function startOf(pattern: string): string {
  return pattern.replace(/(^|[/\\])\.\.\.$/, '$1');
}

/** What exists at a path that may hold wildcards. Names are spelled as on disk, where the disk ignores letter case. */
function pathsMatching(workspace: Workspace, path: string): string[] {
  const { fs } = workspace;
  const [top, ...steps] = [...pathsUpFrom(fs.paths, path)].reverse();
  let matches = [top];
  for (const name of steps.map((step) => fs.paths.basename(step))) {
    matches = matches.flatMap((parent) =>
      namesMatching(workspace, parent, name).map((each) => fs.paths.join(parent, each)),
    );
  }
  return matches.filter((match) => fs.status(match));
}

function namesMatching(workspace: Workspace, directory: string, name: string): string[] {
  const { fs } = workspace;
  const exists = (other: string): boolean => fs.status(fs.paths.join(directory, other)) !== undefined;
  const listed = (): string[] => (entriesOf(workspace, directory) ?? []).map((entry) => entry.name).sort();
  if (exists(name)) {
    // If either spelling is missing, the disk is case-sensitive and the directory need not be listed.
    if (!exists(name.toUpperCase()) || !exists(name.toLowerCase())) return [name];
    const spellings = listed().filter((other) => other.toLowerCase() === name.toLowerCase());
    return spellings.length === 1 ? spellings : [name];
  }
  if (!WILDCARD.test(name)) return [];
  const source = `^${name
    .replace(/[^\w*?]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*')}$`;
  const wildcard = new RegExp(source, fs.host.goos === 'windows' ? 'i' : '');
  return listed().filter((other) => wildcard.test(other) && !other.startsWith('.'));
}

function filesAt(workspace: Workspace, path: string, pattern: string, options: PatternOptions): string[] {
  const { fs } = workspace;
  const start = startOf(pattern);
  if (fs.status(path)?.kind === 'directory') {
    return start === pattern
      ? filesTakenFrom(workspace, path, options)
      : [...filesBelow(workspace, path, options)].flat();
  }
  if (start !== pattern) throw new UsageError(`${start}: not a directory`);
  if (!path.endsWith('.go')) throw new UsageError(`${pattern}: not a Go file`);
  if ((!workspace.options.tests && path.endsWith('_test.go')) || workspace.isExcluded(path)) return [];
  options.observer?.taken(workspace.fileAt(path), fs.paths.dirname(path));
  return [path];
}

function filesTakenFrom(workspace: Workspace, directory: string, { everyTarget, observer }: PatternOptions): string[] {
  const { target } = workspace.projectIn(directory);
  const taken: string[] = [];
  for (const file of workspace.filesIn(directory)) {
    if (target.builds(file) || (everyTarget && furtherTargetsOf(file, undefined, target).length > 0)) {
      file.inBatch = true;
      taken.push(file.path);
      observer?.taken(file, directory);
    } else if (!isHidden(file.name)) {
      observer?.unbuilt(file, target);
    }
  }
  return taken;
}

/** Undefined if it cannot be listed, which the workspace reports when it tries. */
function entriesOf(workspace: Workspace, directory: string): DirectoryEntry[] | undefined {
  try {
    return workspace.fs.list(directory);
  } catch (error) {
    if (error instanceof NotArrived) throw error;
    return undefined;
  }
}

function shouldEnter(workspace: Workspace, parent: string, name: string, options: PatternOptions): boolean {
  if (isHidden(name) || name === 'testdata') return false;
  const { fs } = workspace;
  const directory = fs.paths.join(parent, name);
  const project = workspace.projectIn(parent);
  if (!project.module) return true;
  if (isIgnored(project, slashedRelative(fs.paths, project.root, directory))) return false;
  if (options.nestedModules || project.config.nestedModules) return true;
  if (!fs.status(fs.paths.join(directory, 'go.mod'))) return true;
  if (workspace.projectIn(directory).resolver.id === project.resolver.id) return true;
  options.observer?.nestedModule(directory);
  return false;
}

/**
 * Whether an `ignore` line of go.mod names the directory. The library's `builtin` is ignored too: it is only
 * documentation.
 */
function isIgnored({ module }: Project, relativePath: string): boolean {
  if (module?.modulePath === 'std') return relativePath === 'builtin';
  const names = module?.ignores.map((name) => name.replace(/\/$/, '')) ?? [];
  return names.some((name) =>
    name.startsWith('./') ? `./${relativePath}` === name : `/${relativePath}`.endsWith(`/${name}`),
  );
}
