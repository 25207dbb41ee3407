/**
 * The only place that runs a program. A repository's own configuration can name commands, so this uses only commands
 * of git that read objects and names, which start no hook, filter or diff driver, and turns off the rest.
 */
import type * as ChildProcess from 'node:child_process';
import path from 'node:path';
import { canonicalEnvironment, findPrograms } from '../../workspace/environment';
import type { FileSystem } from '../../workspace/file-system';
import { pathInside } from '../paths';

/** An older git would take `false` for the name of a monitor to run, so that value is empty. */
const OPTIONS = ['--no-pager', '-c', 'core.fsmonitor=', '-c', 'protocol.allow=never'];

/** A partial clone fetches a missing object as it is read. Where git is too old for the first, no protocol is allowed. */
const NO_DOWNLOADS = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none', GIT_TERMINAL_PROMPT: '0' };

/** A hook that runs ConstLens has these set, for a repository that need not be the one that is read. */
const LOCATING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR', 'GIT_PREFIX'];

const MAX_OUTPUT_BYTES = 2 ** 30;

/** What CI gives as the earlier commit of a branch that was just pushed for the first time. */
export const ZERO_ID = /^(0{40}|0{64})(\.\.\.|$)/;

/** In SHA-1 and in SHA-256. */
const EMPTY_TREES = [
  '4b825dc642cb6eb9a060e54bf8d69288fbee4904',
  '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
];

export interface TreeEntry {
  /** Absolute. */
  readonly path: string;
  readonly kind: 'file' | 'link' | 'submodule';
  /** Of the blob, or of a submodule's commit. */
  readonly id: string;
}

/** The first git on PATH that is no part of what is checked. */
export function findGit(root: string, fs: FileSystem): string {
  const programs = findPrograms('git', canonicalEnvironment(process.env, fs.host.goos), fs);
  const isInside = (file: string | undefined): boolean => file !== undefined && pathInside(root, file) !== undefined;
  const git = programs.find((file) => !isInside(fs.realPath(path.dirname(file))) && !isInside(fs.realPath(file)));
  if (git !== undefined) return git;
  const reason = programs.length > 0 ? `, and does not run ${programs[0]}, which is in the repository` : '';
  throw new Error(`--since needs git on PATH${reason}`);
}

export class Git {
  constructor(
    readonly program: string,
    readonly root: string,
  ) {}

  /**
   * The commit to compare with: that of `REV`, or the merge base of `REV...OTHER`. Undefined where nothing came before:
   * for the empty tree, an id of zeros, and the `HEAD` of a repository without commits. Throws an error for the user.
   */
  baseNamed(revision: string): string | undefined {
    const [, left, right] = /^(?!:)(.*?)\.\.\.(.*)$/.exec(revision) ?? [];
    const base = this.commitNamed(left === undefined ? revision : left || 'HEAD');
    const other = base && right !== undefined ? this.commitNamed(right || 'HEAD') : undefined;
    if (!base || !other) return base;
    const common = this.line(['merge-base', base, other]);
    if (common) return common;
    throw this.lacks(`the merge base of "${revision}"`, `"${revision}" has no merge base`);
  }

  hasCommit(id: string): boolean {
    return this.line(['rev-parse', '--verify', '--quiet', `${id}^{commit}`]) !== undefined;
  }

  /** The folders of today's submodules. */
  submodules(): string[] {
    const rows = this.names(['ls-files', '-z', '--stage']).filter((row) => row.startsWith('160000 '));
    return rows.map((row) => path.join(this.root, row.slice(row.indexOf('\t') + 1)));
  }

  /** Its paths start at `top`, which for a submodule is where that used to be. */
  treeOf(commit: string, top: string): TreeEntry[] {
    return this.names(['ls-tree', '-r', '-z', '--full-tree', commit]).map((row) => {
      const tab = row.indexOf('\t');
      const [mode, type, id] = row.slice(0, tab).split(' ');
      const kind = type === 'commit' ? 'submodule' : mode === '120000' ? 'link' : 'file';
      return { path: path.join(top, row.slice(tab + 1)), kind, id };
    });
  }

  /** The files and whole directories on disk that git ignores. */
  ignoredPaths(): string[] {
    const names = this.names(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']);
    return names.map((name) => path.resolve(this.root, name));
  }

  /** As they are stored, with no filter applied. The list ends before the first that the clone lacks. */
  blobs(ids: readonly string[]): Buffer[] {
    const { stdout } = this.spawn(['cat-file', '--batch'], ids.map((id) => `${id}\n`).join(''));
    const blobs: Buffer[] = [];
    for (let offset = 0; offset < stdout.length;) {
      const start = stdout.indexOf('\n', offset) + 1;
      const [, type, size] = stdout.toString('latin1', offset, start - 1).split(' ');
      offset = start + Number(size) + 1;
      if (type !== 'blob' || offset > stdout.length) break;
      blobs.push(stdout.subarray(start, offset - 1));
    }
    return blobs;
  }

  private commitNamed(revision: string): string | undefined {
    if (ZERO_ID.test(revision) || EMPTY_TREES.includes(revision)) return undefined;
    const resolve = (name: string): string | undefined => this.line(['rev-parse', '--verify', '--quiet', name]);
    // In two steps, since a name such as `:/text` would take the suffix for a part of itself.
    const object = /^[-^]/.test(revision) ? undefined : resolve(revision);
    if (object && EMPTY_TREES.includes(object)) return undefined;
    const commit = object && resolve(`${object}^{commit}`);
    if (commit || (revision === 'HEAD' && !object && this.line(['symbolic-ref', '--quiet', 'HEAD']))) return commit;
    const advice = /[^.]\.\.[^.]/.test(revision) ? '; write REV, or REV...HEAD for the merge base' : '';
    throw this.lacks(`the revision "${revision}"`, `unknown revision "${revision}" in ${this.root}${advice}`);
  }

  /** The error for something that was not found, which in a shallow clone has its usual cause. */
  private lacks(thing: string, otherwise: string): Error {
    const isShallow = this.run(['rev-parse', '--is-shallow-repository']).toString().trim() === 'true';
    const advice = 'run git fetch --unshallow, or check out with fetch-depth: 0';
    return new Error(`--since: ${isShallow ? `this shallow clone lacks ${thing}; ${advice}` : otherwise}`);
  }

  private names(args: readonly string[]): string[] {
    return this.run(args).toString().split('\0').slice(0, -1);
  }

  private run(args: readonly string[]): Buffer {
    const { status, stdout, stderr } = this.spawn(args);
    if (status === 0) return stdout;
    const [cause] = stderr.toString().match(/(?<=^(?:fatal|error): ).*/m) ?? [`exit code ${status}`];
    throw new Error(`--since: git ${args[0]} failed in ${this.root}: ${cause}`);
  }

  /** Undefined where the command fails. */
  private line(args: readonly string[]): string | undefined {
    const { status, stdout } = this.spawn(args);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  private spawn(args: readonly string[], input = ''): ChildProcess.SpawnSyncReturns<Buffer> {
    const env: NodeJS.ProcessEnv = { ...process.env, ...NO_DOWNLOADS, LC_ALL: 'C' };
    // Where `.git` is broken, git must not go on to a repository further up.
    env.GIT_CEILING_DIRECTORIES = path.dirname(this.root);
    for (const name of LOCATING_VARIABLES) delete env[name];
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only --since pays for loading it.
    const { spawnSync } = require('node:child_process') as typeof ChildProcess;
    const result = spawnSync(this.program, [...OPTIONS, ...args], {
      cwd: this.root,
      env,
      input,
      maxBuffer: MAX_OUTPUT_BYTES,
    });
    // A git that fails early leaves its input unread, which is no fault of the start.
    if (result.error && result.status === null)
      throw new Error(`--since cannot run ${this.program}: ${result.error.message}`);
    return result;
  }
}
