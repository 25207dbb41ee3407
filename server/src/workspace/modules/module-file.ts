/** Reads go.mod and go.work, which share a syntax. What is well formed counts even if other lines are not. */
import type { ProjectFiles } from '../files/project-files';

export interface ModuleVersion {
  readonly path: string;
  readonly version: string;
}

export interface Replacement {
  readonly path: string;
  /** Undefined where every version is replaced. */
  readonly version: string | undefined;
  readonly by: ModuleVersion | { readonly directory: string };
}

export interface ModuleFile {
  readonly directory: string;
  /** Undefined in go.work, and in a broken go.mod. */
  modulePath: string | undefined;
  /** 17 for `go 1.17`. */
  goMinorVersion: number;
  /** The `go` line's version and the `toolchain` line's name, as written. */
  goVersion?: string;
  toolchain?: string;
  readonly requires: ModuleVersion[];
  readonly excludes: ModuleVersion[];
  readonly replacements: Replacement[];
  /** The directories of go.work's modules, as written. */
  readonly uses: string[];
  /** The directories in `ignore` lines, as written. */
  readonly ignores: string[];
}

/** What Go assumes of a module with no `go` line. */
const DEFAULT_MINOR_VERSION = 16;

const IRRELEVANT_DIRECTIVES = ['godebug', 'retract', 'tool'];

/** Undefined where there is no such file. Only the user's own files get warnings. */
export function readModuleFile(files: ProjectFiles, path: string, isOwn: boolean): ModuleFile | undefined {
  const text = files.read(path);
  if (text === undefined) return undefined;
  const file = emptyModuleFile(files.fs.paths.dirname(path));
  const faults = addLines(file, text);
  if (path.endsWith('go.mod') && file.modulePath === undefined) faults.push('has no module line');
  if (isOwn && faults.length > 0) files.reporter.warn({ kind: 'module', path, message: faults[0] });
  return file;
}

export function emptyModuleFile(directory: string): ModuleFile {
  return {
    directory,
    modulePath: undefined,
    goMinorVersion: DEFAULT_MINOR_VERSION,
    requires: [],
    excludes: [],
    replacements: [],
    uses: [],
    ignores: [],
  };
}

/** Returns the faults. */
function addLines(file: ModuleFile, text: string): string[] {
  const faults: string[] = [];
  let block: string | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const words = wordsOf(line);
    if (words.length === 0 || words.slice(1).join('') === '()') continue;
    if (words.length === 2 && words[1] === '(') block = words[0];
    else if (block !== undefined && words[0] === ')') block = undefined;
    else if (!addDirective(file, block === undefined ? words : [block, ...words])) {
      faults.push(`line ${index + 1} is malformed: ${line.trim().slice(0, 80)}`);
    }
  }
  if (block !== undefined) faults.push(`the ${block} block is not closed`);
  return faults;
}

function wordsOf(line: string): string[] {
  const tokens = line.match(/\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|[()]|=>|(?:(?!\/\/|=>)[^\s()])+/g) ?? [];
  return tokens.filter((token) => !token.startsWith('//')).map(unquote);
}

function unquote(token: string): string {
  if (token.startsWith('`')) return token.slice(1, -1);
  return token.startsWith('"') ? token.slice(1, -1).replace(/\\(.)/g, '$1') : token;
}

function addDirective(file: ModuleFile, [directive, ...words]: string[]): boolean {
  switch (directive) {
    case 'module':
      if (words.length === 1) file.modulePath = words[0];
      return words.length === 1;
    case 'go': {
      const version = /^1\.(\d+)(\.\d+|[a-z]+\d+)?$/.exec(words.join(' '));
      if (version) [file.goVersion, file.goMinorVersion] = [version[0], Number(version[1])];
      return version !== null;
    }
    case 'toolchain':
      if (words.length === 1) file.toolchain = words[0];
      return words.length === 1;
    case 'require':
      return add(file.requires, moduleVersionOf(words));
    case 'exclude':
      return add(file.excludes, moduleVersionOf(words));
    case 'replace':
      return add(file.replacements, replacementOf(words));
    case 'use':
    case 'ignore':
      return add(directive === 'use' ? file.uses : file.ignores, words.length === 1 ? words[0] : undefined);
    default:
      return IRRELEVANT_DIRECTIVES.includes(directive);
  }
}

function add<T>(list: T[], item: T | undefined): boolean {
  if (item !== undefined) list.push(item);
  return item !== undefined;
}

function moduleVersionOf(words: string[]): ModuleVersion | undefined {
  return words.length === 2 && /^v\d[\w.+-]*$/.test(words[1]) ? { path: words[0], version: words[1] } : undefined;
}

function replacementOf(words: string[]): Replacement | undefined {
  const arrow = words.indexOf('=>');
  if (arrow !== 1 && arrow !== 2) return undefined;
  const right = words.slice(arrow + 1);
  const by = right.length === 1 ? { directory: right[0] } : moduleVersionOf(right);
  return by && { path: words[0], version: arrow === 2 ? words[1] : undefined, by };
}
