/**
 * Follows a change to top-level declarations through the workspace. A declaration is reached if its text has a changed
 * name, and then its own names may have changed in turn: `const j = k` passes a change of `k` on to the users of `j`,
 * and `func get() *T` one of `T` to the callers of `get`. Matching by word may reach too many declarations, but misses
 * none.
 */
import type { Entity } from '../../check/entities';
import type { FileFacts } from '../../check/file-facts';
import { targetsOf } from '../../queries/portability';
import type { Declaration, Span } from '../../syntax/ast';
import type { SpanSet } from '../../syntax/spans';
import { isExported } from '../../types/selection';
import { typeText } from '../../types/type-text';
import { underlying } from '../../types/underlying';
import { exactText } from '../../values/exact-text';
import { platformName, type Analysis, type Platform, type PlatformFacts } from '../../workspace/analysis';
import { namesDeclaredBy } from '../naming';
import { mentions } from '../uses';

/** A file without and with the change. */
interface Pair {
  readonly before: Analysis;
  readonly after: Analysis;
}

/** The declarations of a file that a change reaches, in each of its two trees. */
export interface Reached extends Pair {
  readonly old: readonly Declaration[];
  readonly fresh: readonly Declaration[];
}

/** Reading the imports of a directory's files takes about as long as checking this many characters. */
const COST_OF_DIRECTORY = 2000;

export class Reach {
  /** An exported name whose type changes, which may break code outside the workspace. Read it after `steps` ends. */
  retypedExport: string | undefined;
  private readonly exported = new Set<string>();
  private readonly visited = new Map<Analysis, Set<Declaration>>();

  constructor(
    private readonly origin: Reached,
    private readonly written: SpanSet,
    /** Names of the origin's package to follow, although the change leaves their types and values alone. */
    private readonly seeds: readonly string[],
  ) {}

  /** Yields the cost of each step, and then the declarations that the step has reached. */
  *steps(): Generator<number | Reached> {
    const { origin } = this;
    const names = new Set(this.seeds);
    for (const name of this.seeds.filter(isExported)) this.exported.add(name);
    this.visited.set(origin.after, new Set([...origin.old, ...origin.fresh]));
    for (const declaration of origin.old) this.passOn(origin, declaration, names);
    if (names.size === 0) return;
    yield* this.spread([origin, ...pair(origin.before.siblings(), origin.after.siblings())], names);
    if (this.exported.size === 0 || !isImportable(origin.before)) return;

    const packages: Pair[][] = [];
    const former = origin.before.importers()[Symbol.iterator]();
    for (const files of origin.after.importers()) {
      const counterparts = former.next();
      if (files.length > 0 && !counterparts.done) packages.push(pair(counterparts.value, files));
      yield COST_OF_DIRECTORY;
    }
    const known = packages.map(() => new Set<string>());
    for (let size = 0; size < this.exported.size;) {
      size = this.exported.size;
      for (const [index, files] of packages.entries()) {
        for (const name of this.exported) known[index].add(name);
        yield* this.spread(files, known[index]);
      }
    }
  }

  /** Propagates the changed names through one package, to a fixed point. */
  private *spread(files: readonly Pair[], names: Set<string>): Generator<number | Reached> {
    for (let size = 0; size < names.size;) {
      size = names.size;
      for (const file of files) {
        if (!mentions(file.before.file.text, names)) continue;
        const reached = this.newlyReached(file, names);
        const cost = reached.fresh.reduce((sum, { start, end }) => sum + end - start, 0);
        if (cost > 0) yield* [cost, reached];
        const visited = this.visited.get(file.after);
        for (const declaration of file.before.file.declarations) {
          if (visited?.has(declaration)) this.passOn(file, declaration, names);
        }
      }
    }
  }

  private newlyReached({ before, after }: Pair, names: ReadonlySet<string>): Reached {
    const visited = this.visited.get(after) ?? new Set();
    const [old, fresh] = [before, after].map(({ file }) =>
      file.declarations.filter((each) => !visited.has(each) && mentions(textOf(file, each), names)),
    );
    for (const declaration of [...old, ...fresh]) visited.add(declaration);
    this.visited.set(after, visited);
    return { before, after, old, fresh };
  }

  /** Adds the names of a declaration that the change has altered. */
  private passOn(file: Pair, declaration: Declaration, names: Set<string>): void {
    const { before } = file;
    const add = (name: string): void => {
      if (name === '_' || names.has(name)) return;
      names.add(name);
      if (isExported(name)) this.exported.add(name);
      if (isPublic(before)) this.retypedExport ??= retypedPart(file, name);
    };
    const has = (span: Span): boolean =>
      (file === this.origin && this.written.overlaps(span)) || mentions(textOf(before.file, span), names);
    if (declaration.kind === 'FuncDecl') {
      if (has(declaration.type)) add(declaration.name.name);
    } else if (declaration.kind === 'TypeDecl') {
      for (const spec of declaration.specs) if (has(spec)) add(spec.name.name);
    } else {
      const platforms = versionsOf(before, declaration).map(({ platform }) => platform);
      for (const { name } of namesDeclaredBy(declaration)) {
        if (!names.has(name) && platforms.some((platform) => hasChanged(file, platform, name, names))) add(name);
      }
    }
  }
}

/**
 * The targets on which to vet a declaration: all of them if its facts depend on the target, or else the primary one.
 */
export function versionsOf(analysis: Analysis, declaration: Declaration): PlatformFacts[] {
  return analysis.primary.facts.of(declaration).conditions.length > 0 ? targetsOf(analysis) : [analysis.primary];
}

export function counterpartOf(analysis: Analysis, platform: Platform): FileFacts | undefined {
  const isSame = (target: PlatformFacts): boolean => platformName(target.platform) === platformName(platform);
  return (isSame(analysis.primary) ? analysis.primary : analysis.others.find(isSame))?.facts;
}

function pair(before: readonly Analysis[], after: readonly Analysis[]): Pair[] {
  return before.map((each, index) => ({ before: each, after: after[index] }));
}

function textOf({ text }: { text: string }, { start, end }: Span): string {
  return text.slice(start, end);
}

/** Whether a constant or a variable gets another value or type, or has a type that is itself changed. */
function hasChanged({ before, after }: Pair, platform: Platform, name: string, names: ReadonlySet<string>): boolean {
  const [old, fresh] = [before, after].map((analysis) => {
    const entity = counterpartOf(analysis, platform)?.package.lookup(name);
    const value = entity?.kind === 'constant' && entity.value ? exactText(entity.value) : '';
    return { type: [...typesOf(entity).values()].join(), value };
  });
  return old.type !== fresh.type || old.value !== fresh.value || old.type.includes('…') || mentions(old.type, names);
}

/** The exported name, or `Type.Field`, that gets another type. */
function retypedPart({ before, after }: Pair, name: string): string | undefined {
  const [old, fresh] = [before, after].map(({ primary }) => typesOf(primary.facts.package.lookup(name)));
  const isRetyped = ([part, type]: [string, string]): boolean =>
    isExported(part.slice(part.indexOf('.') + 1)) && !type.includes('?') && fresh.get(part) !== type;
  return [...old].find(isRetyped)?.[0];
}

/** The type of an entity by its name, and for a struct type those of its fields by `Type.Field`. */
function typesOf(entity: Entity | undefined): Map<string, string> {
  if (!entity || !('type' in entity)) return new Map();
  const base = underlying(entity.type);
  const fields = entity.kind === 'type' && base.kind === 'struct' ? base.fields : [];
  const parts = [entity, ...fields.map(({ name, type }) => ({ name: `${entity.name}.${name}`, type }))];
  return new Map(parts.map(({ name, type }) => [name, `${typeText(type)} ${typeText(underlying(type))}`]));
}

function isImportable({ file }: Analysis): boolean {
  return file.packageName?.name !== 'main' && !file.path.endsWith('_test.go');
}

/** Only the tree around an `internal` directory can import what lies below it. */
function isPublic(analysis: Analysis): boolean {
  return isImportable(analysis) && !`/${analysis.primary.facts.package.path}/`.includes('/internal/');
}
