/** Finds the declarations of a package that mention a name, and checks only those. */
import { derived, type Derivable } from '../derived';
import type { Constant, Variable } from '../../check/entities';
import type { DeclarationFacts, Fact } from '../../check/facts';
import { FileFacts } from '../../check/file-facts';
import type { Package } from '../../check/package';
import type { Declaration, Name, Node } from '../../syntax/ast';
import { declarationsMentioning } from '../../syntax/mentions';
import { isTestFile, type SourceFile } from '../../syntax/source-file';
import { spansIn } from '../../syntax/spans';
import { walk } from '../../syntax/walk';

/** How many characters of other files one search may check, since rules run on every keystroke. */
const MAX_CHECKED = 150_000;
/** And how many declarations, of other files and of the file itself, which is checked anyway. */
const MAX_DECLARATIONS = 100;
const MAX_OWN_DECLARATIONS = 500;

/** A checked declaration, with the facts of its file. */
export interface CheckedDeclaration extends DeclarationFacts {
  readonly facts: FileFacts;
}

/** An expression, with the declaration that it is in. */
export interface Occurrence {
  readonly fact: Fact;
  readonly site: CheckedDeclaration;
}

export interface Mentions {
  readonly sites: readonly CheckedDeclaration[];
  /** False where a limit cut the search short. */
  readonly isComplete: boolean;
}

type Candidates = readonly [SourceFile, readonly Declaration[]];

/** One check of a file. What a search has found lasts as long as that does. */
interface Check extends Derivable {
  readonly primary: { readonly facts: FileFacts };
}

export const searchOf = derived((check: Check) => new PackageSearch(check.primary.facts));

export class PackageSearch implements Derivable {
  readonly derived = [];
  private readonly files = new Map<SourceFile, FileFacts>();
  private readonly sites = new Map<Declaration, CheckedDeclaration>();
  private readonly found = new Map<string, Mentions>();

  constructor(readonly home: FileFacts) {
    this.files.set(home.file, home);
  }

  /** An expression of the file that is being checked. */
  occurrenceOf(fact: Fact): Occurrence | undefined {
    const site = this.siteAt(this.home.package, this.home.file, fact.node.start);
    return site && { fact, site };
  }

  siteAt(pkg: Package, file: SourceFile, offset: number): CheckedDeclaration | undefined {
    const [declaration] = spansIn(file.declarations, { start: offset, end: offset + 1 });
    return declaration && this.siteOf(pkg, file, declaration);
  }

  /** Where a field's name is very common, only the code near a mention of its `owner` is searched. */
  mentionsOf(name: string, pkg: Package, owner?: string): Mentions {
    const key = `${pkg.path}.${owner}.${name}`;
    let mentions = this.found.get(key);
    if (mentions) return mentions;
    const all = this.candidates(pkg, (file) => declarationsMentioning(name, file));
    const isCommon = owner && all.reduce((sum, [, found]) => sum + found.length, 0) > MAX_DECLARATIONS;
    const { sites, isComplete } = this.check(pkg, isCommon ? all.map((each) => this.near(owner, each)) : all);
    this.found.set(key, (mentions = { sites, isComplete: isComplete && !isCommon }));
    return mentions;
  }

  /** Of the declarations that mention one of the names, those with a node that passes the test. Only those are checked. */
  mentionsWith(names: readonly string[], test: (node: Node) => boolean): readonly CheckedDeclaration[] {
    const mentioning = (file: SourceFile): Declaration[] =>
      [...new Set(names.flatMap((name) => declarationsMentioning(name, file)))].sort((a, b) => a.start - b.start);
    return this.check(this.home.package, this.candidates(this.home.package, mentioning), test).sites;
  }

  /** A file that never names the owner is dropped, and one with too many mentions keeps only those of the owner. */
  private near(owner: string, [file, found]: Candidates): Candidates {
    const owning = declarationsMentioning(owner, file);
    const isUnrelated = owning.length === 0 && file !== this.home.file;
    return [file, isUnrelated || found.length > MAX_DECLARATIONS ? owning : found];
  }

  /** Tests come last, since they say least about what a name means. */
  private candidates(pkg: Package, pick: (file: SourceFile) => readonly Declaration[]): Candidates[] {
    const { file: own } = this.home;
    const [code, tests]: Candidates[][] = [[], []];
    for (const each of pkg.source.files()) {
      const file = each.path === own.path ? own : each;
      const found = pick(file);
      if (found.length > 0) (isTestFile(file) ? tests : code).push([file, found]);
    }
    return code.concat(tests);
  }

  private check(pkg: Package, candidates: readonly Candidates[], test?: (node: Node) => boolean): Mentions {
    const sites: CheckedDeclaration[] = [];
    let [budget, room, ownRoom, isComplete] = [MAX_CHECKED, MAX_DECLARATIONS, MAX_OWN_DECLARATIONS, true];
    for (const [file, declarations] of candidates) {
      const isHome = file === this.home.file;
      for (const declaration of declarations) {
        const cost = declaration.end - declaration.start;
        if (isHome ? ownRoom === 0 : cost > budget || room === 0) isComplete = false;
        else if (!test || hasNode(declaration, file, test)) {
          sites.push(this.siteOf(pkg, file, declaration));
          if (isHome) ownRoom--;
          else [budget, room] = [budget - cost, room - 1];
        }
      }
    }
    return { sites, isComplete };
  }

  private siteOf(pkg: Package, file: SourceFile, declaration: Declaration): CheckedDeclaration {
    let facts = this.files.get(file);
    if (!facts) this.files.set(file, (facts = new FileFacts(pkg, file)));
    let site = this.sites.get(declaration);
    if (!site) this.sites.set(declaration, (site = { ...facts.of(declaration), facts, derived: [] }));
    return site;
  }
}

function hasNode(declaration: Declaration, file: SourceFile, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(declaration, (node) => {
    if (node.kind === 'FuncBody') file.blockOf(node);
    isFound ||= test(node);
    return !isFound;
  });
  return isFound;
}

const usesByDefinition = derived(({ expressions }: DeclarationFacts) => {
  const uses = new Map<Name, Fact[]>();
  for (const fact of expressions) {
    const { entity } = fact;
    const name = entity?.kind === 'constant' || entity?.kind === 'variable' ? entity.origin?.name : undefined;
    if (name && !uses.get(name)?.push(fact)) uses.set(name, [fact]);
  }
  return uses;
});

/** The expressions of one declaration that name a constant or a variable. */
export function usesIn(declaration: DeclarationFacts, { origin }: Constant | Variable): readonly Fact[] {
  return (origin && usesByDefinition(declaration).get(origin.name)) ?? [];
}

/** The same for a whole file. */
export function usesInFile(entity: Constant | Variable, facts: FileFacts): Fact[] {
  const declarations = declarationsMentioning(entity.name, facts.file);
  return declarations.flatMap((declaration) => usesIn(facts.of(declaration), entity));
}
