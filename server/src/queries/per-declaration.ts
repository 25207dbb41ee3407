/** Spares the rules a second look at the declarations that an edit has left alone. */
import type { DeclarationFacts } from '../check/facts';
import { FileFacts } from '../check/file-facts';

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
