/** The closing note of `check`, which says what was not checked and how to include it. */
import path from 'node:path';
import { counted } from '../features/rows';
import { platformName } from '../workspace/analysis';
import type { GoFile } from '../workspace/files/go-file';
import { isInFolder } from '../workspace/files/paths';
import { filesBelow, type PatternObserver } from '../workspace/patterns';
import { platformsText } from '../workspace/targets/platforms';
import type { Target } from '../workspace/targets/target';
import { whatBuildingNeeds, type Need } from '../workspace/targets/why-unbuilt';
import type { Workspace } from '../workspace/workspace';
import { shownPath } from './paths';

/** A line names this many of its kind, the commonest first. */
const MAX_EXAMPLES = 3;

export class LeftOut implements PatternObserver {
  private readonly takenPaths = new Set<string>();
  private readonly needs = new Map<string, { need: Need; target: Target }>();
  private readonly modules = new Set<string>();
  /** By the id of a resolver, the imports that were looked for. */
  private readonly sought = new Map<string, Set<string>>();
  private readonly missingImports: string[] = [];
  private readonly functions: string[][] = [];

  constructor(private readonly workspace: Workspace) {}

  taken(file: GoFile, directory: string): void {
    this.takenPaths.add(file.path);
    const { id } = this.workspace.projectIn(directory).resolver;
    const sought = this.sought.get(id) ?? new Set();
    this.sought.set(id, sought);
    const fresh = detached(file.heading.imports.filter((importPath) => !sought.has(importPath)));
    for (const importPath of fresh) sought.add(importPath);
    for (const { importPath } of this.workspace.missingAmong(fresh, directory)) this.missingImports.push(importPath);
  }

  unbuilt(file: GoFile, target: Target): void {
    this.needs.set(file.path, { need: detached(whatBuildingNeeds(file, target)), target });
  }

  nestedModule(directory: string): void {
    // List the module only if it has Go files: an empty go.mod is also the usual way to exclude a folder from a module.
    for (const files of filesBelow(this.workspace, directory, { nestedModules: true, everyTarget: true })) {
      if (files.length > 0) return void this.modules.add(directory);
    }
  }

  tooLarge(file: string, functions: readonly string[]): void {
    for (const name of functions) this.functions.push([detached(`${name} in ${shownPath(file)}`)]);
  }

  /** The paths of the imports that were not found. */
  get imports(): string[] {
    return [...new Set(this.missingImports)];
  }

  /** A line for each kind of thing that was left out. A file that any pattern matched does not count. */
  lines(): string[] {
    const needs = [...this.needs].filter(([file]) => !this.takenPaths.has(file)).map(([, entry]) => entry);
    const of = (kind: Need['kind']): string[][] =>
      needs.filter(({ need }) => need.kind === kind).map(({ need, target }) => wordsOf(need, target));
    const taken = [...this.takenPaths];
    const modules = [...this.modules]
      .filter((directory) => !taken.some((file) => isInFolder(path, file, directory)))
      .map((directory) => [shownPath(directory)]);
    const imports = this.imports.map((importPath) => [importPath]);
    return [
      line(of('port'), 'file', 'for other targets', `use --also ${alsoList(needs)}`),
      line(of('tags'), 'file', 'behind build tags', 'add them to --tags'),
      line(of('cgo'), 'file', 'with cgo', 'set CGO_ENABLED=1'),
      line(of('other'), 'file', 'with other constraints', 'name a file to check it'),
      line(modules, 'nested module', '', 'add --nested-modules'),
      line(imports, 'import', 'not found', 'their names stay unknown; try go mod download'),
      line(this.functions, 'function', 'too large for run-time warnings', 'only constants were checked there'),
    ].filter((text) => text !== '');
  }
}

/** A string that was cut from a file's text keeps all of that text in memory. A copy does not. */
function detached<Data>(data: Data): Data {
  return structuredClone(data);
}

/**
 * The value of `--also` that would cover these files. It repeats the current further targets, since the flag replaces
 * them.
 */
function alsoList(entries: readonly { need: Need; target: Target }[]): string {
  const platforms = entries.flatMap(({ need }) => (need.kind === 'port' ? need.platform : []));
  const targets = new Set(entries.filter(({ need }) => need.kind === 'port').map(({ target }) => target));
  return platformsText([
    ...platforms,
    ...[...targets].flatMap(({ further }) => further.map(({ platform }) => platform)),
  ]);
}

function wordsOf(need: Need, { platform }: Target): string[] {
  if (need.kind === 'cgo') return [];
  if (need.kind !== 'port') return [...need.words];
  return [need.platform.goos === platform.goos ? platformName(need.platform) : need.platform.goos];
}

/** Each item is one thing that was left out, as the words that describe it. */
function line(items: readonly (readonly string[])[], noun: string, kind: string, advice: string): string {
  if (items.length === 0) return '';
  const words = [counted(items.length, noun), kind, examplesOf(items.flat())].filter((word) => word !== '');
  return `${words.join(' ')}: ${advice}`;
}

function examplesOf(words: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const ranked = [...counts].sort(([, a], [, b]) => b - a).map(([word]) => word);
  // "And 1 more" would be as long as the name that it hides.
  const shown = ranked.length <= MAX_EXAMPLES + 1 ? ranked : ranked.slice(0, MAX_EXAMPLES);
  const rest = ranked.length > shown.length ? ` and ${ranked.length - shown.length} more` : '';
  return shown.length === 0 ? '' : `(${shown.join(', ')}${rest})`;
}
