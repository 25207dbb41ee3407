/** A cache by declaration, so that after an edit the rules read only the edited one again. */
import type { DeclarationFacts } from '../check/facts';
import type { FileFacts } from '../check/file-facts';

/** Gathers something from a declaration on first use, and keeps it until the declaration is edited. */
export function perDeclaration<T extends object>(
  gather: (declaration: DeclarationFacts, facts: FileFacts) => T,
): (declaration: DeclarationFacts, facts: FileFacts) => T {
  const known = new WeakMap<DeclarationFacts, T>();
  return (declaration, facts) => {
    let gathered = known.get(declaration);
    if (!gathered) known.set(declaration, (gathered = gather(declaration, facts)));
    return gathered;
  };
}
