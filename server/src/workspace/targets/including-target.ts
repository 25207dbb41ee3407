import type { Platform } from '../analysis';
import type { GoFile } from '../files/go-file';
import { tagsIn } from './constraints';
import { furtherTargetsOf } from './further-targets';
import { allPlatforms, isPlatformTag, ports } from './platforms';
import { isHidden, type Target } from './target';

/** Every combination of this many of a file's own tags is tried. Real files have two or three. */
const MAX_FREE_TAGS = 8;

/**
 * The target nearest to `current` that builds the file: a further one that the user has chosen, else the same platform
 * if other tags are enough, else the same architecture or system. Undefined if there is none.
 */
export function targetIncluding(file: GoFile, current: Target): Target | undefined {
  if (current.builds(file)) return current;
  if (isHidden(file.name)) return undefined;
  const [chosen] = furtherTargetsOf(file, undefined, current).sort(
    (a, b) => Number(a.sizes.wordBits !== current.sizes.wordBits) - Number(b.sizes.wordBits !== current.sizes.wordBits),
  );
  if (chosen) return chosen;
  const choices = combinationsOf(freeTagsOf(file));
  for (const platform of platformsNear(current.platform)) {
    const plain = current.with(platform, new Map());
    if (!plain.allowsName(file)) continue;
    for (const flipped of choices) {
      const target = current.with(platform, new Map(flipped.map((tag) => [tag, !plain.has(tag)])));
      if (target.builds(file)) return target;
    }
  }
  return undefined;
}

function freeTagsOf(file: GoFile): string[] {
  const { constraint, imports } = file.heading;
  const tags = new Set(imports.includes('C') ? ['cgo'] : []);
  for (const tag of constraint ? tagsIn(constraint) : []) if (!isPlatformTag(tag)) tags.add(tag);
  return [...tags].slice(0, MAX_FREE_TAGS).sort();
}

/** All subsets, the small ones first. */
function combinationsOf(tags: readonly string[]): string[][] {
  let subsets: string[][] = [[]];
  for (const tag of tags) subsets = subsets.concat(subsets.map((subset) => [...subset, tag]));
  return subsets.sort((a, b) => a.length - b.length);
}

function* platformsNear(current: Platform): Generator<Platform> {
  const distance = ({ goos, goarch }: Platform): number =>
    goarch === current.goarch ? 0 : goos === current.goos ? 1 : 2;
  yield current;
  yield* ports().sort((a, b) => distance(a) - distance(b));
  yield* allPlatforms().sort((a, b) => distance(a) - distance(b));
}
