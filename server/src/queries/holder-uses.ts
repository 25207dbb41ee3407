/** What a package does with a holder, in any order of execution. It is evidence for a warning, and proves nothing. */
import type { Fact } from '../check/facts';
import { contains } from '../syntax/spans';
import { lastName } from './words';
import { holderOf, type Holder } from './holders';
import type { Occurrence, PackageSearch, CheckedDeclaration } from './package-search';
import { transfersIn, type Transfer } from './transfers';

/** How many holders one value is followed through. */
export const MAX_HOLDERS = 12;

/** Decides how far a value is followed. */
export interface Follower {
  /** Whether an expression still has the value of this operand, or one much like it. */
  passes(parent: Fact, operand: Occurrence): boolean;
  /** Whether to go on where the holder is read. */
  enters(transfer: Transfer): boolean;
}

const namedFacts = new WeakMap<CheckedDeclaration, Map<string, Fact[]>>();

/** Follows a value from an expression to the holders that get it, and on from wherever those are read. */
export function follow(start: Occurrence, search: PackageSearch, follower: Follower): void {
  const entered = new Set<Holder['id']>();
  const pending = [start];
  for (const { fact, site } of pending) {
    const { from, literals } = transfersIn(site);
    for (let part: Fact | undefined = fact; part;) {
      for (const transfer of from.get(part) ?? []) {
        const { holder } = transfer;
        if (!follower.enters(transfer) || entered.has(holder.id) || entered.size === MAX_HOLDERS) continue;
        entered.add(holder.id);
        for (const read of readsOf(holder, search)) pending.push(read);
      }
      const outer: Fact | undefined = part.parent ?? literals.get(part);
      part = outer && (outer.node.kind === 'Paren' || follower.passes(outer, { fact: part, site })) ? outer : undefined;
    }
  }
}

export function readsOf(holder: Holder, search: PackageSearch): Occurrence[] {
  return sitesReading(holder, search).flatMap((site) =>
    factsNamed(holder.name, site)
      .filter(
        (fact) => holderOf(fact, site.facts.package)?.id === holder.id && !transfersIn(site).overwritten.has(fact),
      )
      .map((fact) => ({ fact, site })),
  );
}

export function writesOf(holder: Holder, search: PackageSearch): Transfer[] {
  const sites = sitesReading(holder, search);
  const owner = holder.owner ?? (holder.local && functionTaking(holder, sites.at(0)));
  const others = owner && holder.package ? search.mentionsOf(owner, holder.package).sites : [];
  return [...new Set([...sites, ...others])].flatMap((site) => transfersIn(site).into.get(holder.id) ?? []);
}

/** Whether it is declared in Go's library, whose sources may not be there to read. */
export function isInLibrary({ package: pkg }: Pick<Holder, 'package'>, { home }: PackageSearch): boolean {
  const root = pkg?.path.split('/')[0];
  return root !== undefined && !root.includes('.') && root !== home.package.path.split('/')[0].replace(/_test$/, '');
}

function sitesReading(holder: Holder, search: PackageSearch): readonly CheckedDeclaration[] {
  const { name, package: pkg, local } = holder;
  if (!pkg || isInLibrary(holder, search)) return [];
  if (local) return [search.siteAt(pkg, local.file, local.span.start) ?? []].flat();
  if (holder.kind === 'parameter') return [];
  return [...new Set([pkg, search.home.package])].flatMap((each) => search.mentionsOf(name, each).sites);
}

/** The name of the function, if a local variable is one of its parameters. */
function functionTaking({ local }: Holder, site: CheckedDeclaration | undefined): string | undefined {
  const declaration = site?.declaration;
  if (declaration?.kind !== 'FuncDecl' || !local) return undefined;
  return declaration.type.parameters.some((group) => contains(group, local.span)) ? declaration.name.name : undefined;
}

function factsNamed(name: string, site: CheckedDeclaration): readonly Fact[] {
  let byName = namedFacts.get(site);
  if (!byName) {
    namedFacts.set(site, (byName = new Map()));
    for (const fact of site.expressions) {
      const { node } = fact;
      const last =
        node.kind === 'Name' || node.kind === 'Selector' || node.kind === 'Call' ? lastName(node) : undefined;
      if (last && !byName.get(last)?.push(fact)) byName.set(last, [fact]);
    }
  }
  return byName.get(name) ?? [];
}
