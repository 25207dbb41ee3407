/** Finds the declarations of a package that mention a name, and checks only those. */
import type { DeclarationFacts, Fact } from '../check/facts';
import { FileFacts } from '../check/file-facts';
import type { Package } from '../check/package';
import type { Declaration } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { spansIn } from '../syntax/spans';
import { offsetsOfWord } from '../syntax/words';
import type { Analysis } from '../workspace/analysis';

/** For one file's findings. Each search reads the package's whole text, and rules run on every keystroke. */
const MAX_SEARCHES = 400;
/** How many characters of other files one search may check. */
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

const searches = new WeakMap<Analysis, PackageSearch>();

export function searchOf(analysis: Analysis): PackageSearch {
  let search = searches.get(analysis);
  if (search?.text !== analysis.file.text) searches.set(analysis, (search = new PackageSearch(analysis.primary.facts)));
  return search;
}

export class PackageSearch {
  readonly text: string;
  private readonly files = new Map<SourceFile, FileFacts>();
  private readonly sites = new Map<Declaration, CheckedDeclaration>();
  private readonly found = new Map<string, Mentions>();

  constructor(readonly home: FileFacts) {
    this.text = home.file.text;
    this.files.set(home.file, home);
  }

  /** An expression of the file that is being checked. */
  occurrenceOf(fact: Fact): Occurrence | undefined {
    const site = this.siteAt(this.home.package, this.home.file, fact.node.start);
    return site && { fact, site };
  }

  siteAt(pkg: Package, file: SourceFile, offset: number): CheckedDeclaration | undefined {
    const [declaration] = spansIn(file.declarations, { start: offset, end: offset + 1 });
    if (!declaration) return undefined;
    let facts = this.files.get(file);
    if (!facts) this.files.set(file, (facts = new FileFacts(pkg, file)));
    let site = this.sites.get(declaration);
    if (!site) this.sites.set(declaration, (site = { ...facts.of(declaration), facts }));
    return site;
  }

  mentionsOf(name: string, pkg: Package): Mentions {
    const key = `${pkg.path}.${name}`;
    let mentions = this.found.get(key);
    if (!mentions) {
      if (this.found.size >= MAX_SEARCHES) return { sites: [], isComplete: false };
      const places = filesOf(pkg).map((file): [SourceFile, number[]] => [file, offsetsOfWord(name, file.text)]);
      this.found.set(key, (mentions = this.sitesAt(pkg, places)));
    }
    return mentions;
  }

  /** The declarations at some offsets of a package's files. */
  sitesAt(pkg: Package, places: readonly (readonly [SourceFile, readonly number[]])[]): Mentions {
    const sites: CheckedDeclaration[] = [];
    let [budget, isComplete] = [MAX_CHECKED, true];
    for (const [file, offsets] of places) {
      const declarations = offsets.flatMap((start) => spansIn(file.declarations, { start, end: start + 1 }));
      for (const { start, end } of new Set(declarations)) {
        const cost = file === this.home.file ? 0 : end - start;
        const site = cost <= budget ? this.siteAt(pkg, file, start) : undefined;
        if (site) {
          sites.push(site);
          budget -= cost;
        } else isComplete = false;
      }
    }
    return { sites, isComplete };
  }
}

/** Tests come last, since they say least about what a name means. */
export function filesOf(pkg: Package): SourceFile[] {
  return pkg.source.files().toSorted((a, b) => Number(isTestFile(a)) - Number(isTestFile(b)));
}

export function isTestFile({ path }: SourceFile): boolean {
  return path.endsWith('_test.go');
}
