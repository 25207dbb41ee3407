/**
 * Finds the packages whose findings a change can alter: the changed ones, and the importers that rest on a change.
 *
 * In Go one declaration depends on another only by spelling its name. What is known of a function can also depend on
 * its callers, and what is known of a field on its writers. So inside a package a change spreads along names in both
 * directions, bodies included. It reaches an importer that spells an exported name to which it has spread.
 */
import path from 'node:path';
import { namesIn } from '../../check/name-index';
import type { Declaration } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { isExported } from '../../types/selection';
import type { GoFile } from '../../workspace/files/go-file';
import { isInFolder, resolveLinks } from '../../workspace/files/paths';
import { isImportPath } from '../../workspace/modules/import-resolver';
import { isHidden } from '../../workspace/targets/target';
import type { Workspace } from '../../workspace/workspace';
import { differs, existsIn, type Change } from './change';
import { groupedBy } from './pair-parts';
import { endOfLineAt, headOf, lexemesIn } from './parts';

/** The exported names that a change has spread to. It is `all` where a package may build on other targets than before. */
type Spread = ReadonlySet<string> | 'all';

interface Package {
  readonly directory: string;
  readonly files: readonly GoFile[];
  /** Both versions of each file that was edited, added or removed. */
  readonly edits: readonly Edit[];
  /** The files of other packages that import it. */
  readonly importers: { readonly file: GoFile; readonly owner: Package }[];
  /** Its files that spell a changed name of an import, with those names. */
  readonly affected: Map<GoFile, Set<string>>;
  /** It is in another module than before, or has an import that is another package or has changed in `all`. */
  isUprooted: boolean;
}

interface Edit {
  readonly before: GoFile | undefined;
  readonly after: GoFile | undefined;
}

/** Those of the packages, each given by its files, that the change can reach. */
export function reachedAmong(change: Change, packages: readonly string[][]): string[][] {
  if ([...change.changedFiles].some((file) => !file.endsWith('.go'))) return [...packages];
  const directories = packages.map(([file]) => resolveLinks(change.now.fs, path.dirname(file)));
  const graph = importGraph(change, directories);
  const isReached = ({ edits, affected, isUprooted }: Package): boolean =>
    isUprooted || edits.length + affected.size > 0;

  // A package comes up again whenever the change spreads further in it.
  const pending = new Set([...graph.values()].filter(isReached));
  for (const source of pending) {
    pending.delete(source);
    const spread = source.importers.length > 0 ? spreadIn(source) : undefined;
    for (const { file, owner } of source.importers) if (spread && affect(owner, file, spread)) pending.add(owner);
  }
  return packages.filter((_, index) => isReached(graph.get(directories[index]) as Package));
}

/** The packages in these directories, and all that they import that may have changed. */
function importGraph(change: Change, directories: readonly string[]): Map<string, Package> {
  const { root, then, now } = change;
  const graph = new Map<string, Package>();
  function packageIn(directory: string): Package {
    if (!graph.has(directory)) graph.set(directory, readPackage(change, directory));
    return graph.get(directory) as Package;
  }
  // Through a `replace` line or go.work, a module in the cache may import a changed one.
  const changedModules = new Set(
    [...change.changedFiles].map((file) => then.projectIn(path.dirname(file)).module?.modulePath),
  );
  const mayHaveChanged = (directory: string): boolean =>
    then.ownershipOf(directory) === 'cached'
      ? (then.projectIn(directory).module?.requires.some((module) => changedModules.has(module.path)) ?? false)
      : isInFolder(path, directory, root);

  const resolved = new Map<string, Package | 'moved' | undefined>();
  function resolve(importPath: string, directory: string): Package | 'moved' | undefined {
    const key = `${now.projectIn(directory).resolver.id} ${importPath}`;
    if (resolved.has(key)) return resolved.get(key);
    const [before, after] = [then, now].map((workspace) => directoryOfImport(workspace, importPath, directory));
    const real = after !== undefined && path.isAbsolute(after) ? resolveLinks(now.fs, after) : undefined;
    resolved.set(key, before !== after ? 'moved' : real && mayHaveChanged(real) ? packageIn(real) : undefined);
    return resolved.get(key);
  }

  for (const directory of directories) packageIn(directory).isUprooted ||= !isInFolder(path, directory, root);
  const checked = new Set(directories);
  for (const owner of graph.values()) {
    for (const file of owner.files.filter(({ isTest }) => !isTest || checked.has(owner.directory))) {
      for (const importPath of file.heading.imports) {
        const imported = resolve(importPath, owner.directory);
        if (imported === 'moved') owner.isUprooted = true;
        else if (imported !== owner) imported?.importers.push({ file, owner });
      }
    }
  }
  return graph;
}

export function directoryOfImport(workspace: Workspace, importPath: string, from: string): string | undefined {
  if (!isImportPath(importPath)) return undefined;
  const found = workspace.projectIn(from).resolver.locate(importPath, (other) => workspace.folderAt(other));
  return 'folder' in found ? found.folder.path : undefined;
}

function readPackage(change: Change, directory: string): Package {
  const { then, now } = change;
  const [earlier, files] = [then.folderAt(directory).files, now.folderAt(directory).files];
  const edits: Edit[] = earlier
    .filter((file) => !existsIn(now, file.path))
    .map((before) => ({ before, after: undefined }));
  for (const after of files) {
    const real = resolveLinks(now.fs, after.path);
    if (!differs(change, after.path) && !differs(change, real)) continue;
    const before = existsIn(then, after.path) && existsIn(then, real) ? then.fileAt(real) : undefined;
    edits.push({ before, after });
  }
  const [oldProject, project] = [then.projectIn(directory), now.projectIn(directory)];
  const isMoved = oldProject.root !== project.root || oldProject.resolver.id !== project.resolver.id;
  return { directory, files, edits, importers: [], affected: new Map(), isUprooted: isMoved };
}

/** Notes what a file spells of the changed names of an import. Returns whether that is more than was known. */
function affect(owner: Package, file: GoFile, spread: Spread): boolean {
  if (owner.isUprooted) return false;
  if (spread === 'all') return (owner.isUprooted = true);
  const names = owner.affected.get(file) ?? new Set();
  const known = names.size;
  if (spread.size > 0)
    for (const [word] of file.text.matchAll(/[\w\u0080-\ufefe\uff00-\uffff]+/g)) if (spread.has(word)) names.add(word);
  if (names.size > 0) owner.affected.set(file, names);
  return names.size > known;
}

function spreadIn({ files, edits, affected, isUprooted }: Package): Spread {
  const isImported = (file: GoFile | undefined): file is GoFile => file?.isTest === false;
  const added = edits.map(({ after }) => after).filter(isImported);
  const removed = edits.map(({ before }) => before).filter(isImported);
  const untouched = files.filter((file) => isImported(file) && !added.includes(file));
  const isDamaged = [...removed, ...added].some((file) => file.error ?? file.tree.mayLackDeclarations);
  if (isUprooted || isDamaged || buildsOf([...untouched, ...removed]) !== buildsOf([...untouched, ...added]))
    return 'all';

  const edited = new Set(edits.flatMap(editedDeclarations));
  const declarations = [...untouched, ...removed, ...added].flatMap((file) =>
    file.tree.declarations.map((node) => {
      const words = new Set(lexemesIn(file.tree, node).map(({ text }) => text));
      return {
        node,
        words,
        isChanged: edited.has(node) || [...(affected.get(file) ?? [])].some((name) => words.has(name)),
      };
    }),
  );
  const declared = new Set(declarations.flatMap(({ node }) => linkingNamesOf(node)));
  const links = declarations.flatMap((each) =>
    [...each.words].filter((word) => declared.has(word)).map((word) => ({ word, each })),
  );
  const spellers = groupedBy(links, ({ word }) => word);
  const reached = new Set(declarations.filter(({ isChanged }) => isChanged));
  const names = new Set<string>();
  for (const { words } of reached) {
    for (const word of words) {
      if (!declared.has(word) || names.has(word)) continue;
      names.add(word);
      for (const { each } of spellers.get(word) ?? []) reached.add(each);
    }
  }
  return new Set([...names].filter(isExported));
}

/** A method spells its type. Only an unexported one needs its own name, to link it to the package's interfaces. */
function linkingNamesOf(declaration: Declaration): string[] {
  const isMethod = declaration.kind === 'FuncDecl' && declaration.receiver !== undefined;
  return namesIn(declaration)
    .map(({ name }) => name)
    .filter((name) => name !== '_' && !(isMethod && isExported(name)));
}

/** What decides the package's name, and on which targets it has files. */
function buildsOf(files: readonly GoFile[]): string {
  const builds = files.map(({ name, heading, nameTags }) =>
    JSON.stringify([isHidden(name), heading.packageName, heading.constraint, nameTags, heading.imports.includes('C')]),
  );
  return [...new Set(builds)].sort().join();
}

/** The declarations that only one version has. Under other imports or constraints, none is as it was. */
function editedDeclarations({ before, after }: Edit): Declaration[] {
  const versions = [before, after].flatMap((file) => (file?.isTest === false ? [textsOf(file.tree)] : []));
  if (versions.length < 2 || versions[0].head !== versions[1].head) {
    return versions.flatMap(({ texts }) => texts.map(({ node }) => node));
  }
  const [old, current] = versions.map(({ texts }) => groupedBy(texts, ({ text }) => text));
  return versions
    .flatMap(({ texts }) => texts)
    .filter(({ text }) => old.get(text)?.length !== current.get(text)?.length)
    .map(({ node }) => node);
}

/** Each declaration has the comments above it and beside it, since a rule may read those. */
function textsOf(file: SourceFile): { head: string; texts: { node: Declaration; text: string }[] } {
  let { end } = headOf(file);
  const textUpTo = (offset: number, from: number): string => file.text.slice(from, offset).replaceAll('\r', '').trim();
  const head = textUpTo(end, 0);
  const texts = file.declarations.map((node) => {
    const start = Math.min(end, node.start);
    end = endOfLineAt(file, node.end);
    return { node, text: textUpTo(end, start) };
  });
  return { head, texts };
}
