/** Finds the declarations of a package that mention a name, and checks only those. */
import { derived, type Derivable } from '../../check/derived';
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

/** One check of a file. What a search has found lasts as long as that does. */
interface Check extends Derivable {
  readonly primary: { readonly facts: FileFacts };
}

export const searchOf = derived((check: Check) => new PackageSearch(check.primary.facts));

export class PackageSearch {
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

  mentionsOf(name: string, pkg: Package): Mentions {
    const key = `${pkg.path}.${name}`;
    let mentions = this.found.get(key);
    if (!mentions) this.found.set(key, (mentions = this.find([name], pkg)));
    return mentions;
  }

  /** Of the declarations that mention one of the names, those with a node that passes the test. Only those are checked. */
  mentionsWith(names: readonly string[], test: (node: Node) => boolean): readonly CheckedDeclaration[] {
    return this.find(names, this.home.package, test).sites;
  }

  private find(names: readonly string[], pkg: Package, test?: (node: Node) => boolean): Mentions {
    const sites: CheckedDeclaration[] = [];
    let [budget, isComplete] = [MAX_CHECKED, true];
    for (const file of this.filesOf(pkg)) {
      const declarations = new Set(names.flatMap((name) => declarationsMentioning(name, file)));
      for (const declaration of [...declarations].sort((a, b) => a.start - b.start)) {
        const cost = file === this.home.file ? 0 : declaration.end - declaration.start;
        if (cost > budget) isComplete = false;
        else if (!test || hasNode(declaration, file, test)) {
          sites.push(this.siteOf(pkg, file, declaration));
          budget -= cost;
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

  /** Tests come last, since they say least about what a name means. */
  private filesOf(pkg: Package): SourceFile[] {
    const { file: own } = this.home;
    const files = pkg.source.files().map((file) => (file.path === own.path ? own : file));
    return files.sort((a, b) => Number(isTestFile(a)) - Number(isTestFile(b)));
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
