/** A file as it would be with words of another size, for when no target with that size is checked. */
import { FileFacts } from '../check/file-facts';
import { Package } from '../check/package';
import { Sizes } from '../types/sizes';

const resizedFiles = new WeakMap<FileFacts, FileFacts>();
const resizedPackages = new WeakMap<Package, Package>();

/** It has the same files, and facts of its own: `math.MaxInt` differs. Find them with `factOf(fact.node)`. */
export function withWordSize(facts: FileFacts, wordBits: 32 | 64): FileFacts {
  if (facts.sizes.wordBits === wordBits) return facts;
  let other = resizedFiles.get(facts);
  if (!other) resizedFiles.set(facts, (other = new FileFacts(resized(facts.package, new Sizes(wordBits)), facts.file)));
  return other;
}

function resized(original: Package, sizes: Sizes): Package {
  let other = resizedPackages.get(original);
  if (other) return other;
  const { source } = original;
  const importPackage = (path: string): Package | undefined => {
    const imported = source.importPackage(path);
    return imported && resized(imported, sizes);
  };
  // The source answers every other question as before.
  const view = new Proxy(source, {
    get(_, name: keyof typeof source) {
      if (name === 'importPackage') return importPackage;
      const member = source[name];
      return typeof member === 'function' ? member.bind(source) : member;
    },
  });
  resizedPackages.set(original, (other = new Package(view, sizes)));
  return other;
}
