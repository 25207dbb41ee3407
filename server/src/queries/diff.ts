/** Finds what two versions of a sequence have in common. */

/** The table for a longest common subsequence has a cell for each pair of items. */
const MAX_CELLS = 4_000_000;

/** An index into the earlier sequence, and one into the later. */
type IndexPair = readonly [number, number];

/** The equal items of two sequences, in order. For very long sequences it may find fewer than there are. */
export function commonItems(a: readonly string[], b: readonly string[]): IndexPair[] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [restOfA, restOfB] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  const middle = (restOfA.length * restOfB.length > MAX_CELLS ? byOccurrence : byTable)(restOfA, restOfB);
  return [
    ...Array.from({ length: head }, (_, index): IndexPair => [index, index]),
    ...middle.map(([i, j]): IndexPair => [head + i, head + j]),
    ...Array.from({ length: tail }, (_, index): IndexPair => [a.length - tail + index, b.length - tail + index]),
  ];
}

function byTable(a: readonly string[], b: readonly string[]): IndexPair[] {
  const width = b.length + 1;
  const lengths = new Uint16Array((a.length + 1) * width);
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1, cell = i * width + j; j >= 0; j--, cell--) {
      lengths[cell] =
        a[i] === b[j] ? lengths[cell + width + 1] + 1 : Math.max(lengths[cell + width], lengths[cell + 1]);
    }
  }
  const pairs: IndexPair[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) pairs.push([i++, j++]);
    else if (lengths[(i + 1) * width + j] >= lengths[i * width + j + 1]) i++;
    else j++;
  }
  return pairs;
}

/** Pairs the nth occurrence of an item with its nth occurrence in the other sequence, where that keeps the order. */
function byOccurrence(a: readonly string[], b: readonly string[]): IndexPair[] {
  const places = new Map<string, number[]>();
  for (let i = a.length - 1; i >= 0; i--) if (!places.get(a[i])?.push(i)) places.set(a[i], [i]);
  const earlier = b.map((item) => places.get(item)?.pop());
  return longestRise(earlier).map((j) => [earlier[j] as number, j]);
}

/** The indices of a longest rising subsequence. */
export function longestRise(numbers: readonly (number | undefined)[]): number[] {
  const ends: { index: number; number: number }[] = [];
  const previous = new Map<number, number | undefined>();
  numbers.forEach((number, index) => {
    if (number === undefined) return;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (ends[middle].number < number) low = middle + 1;
      else high = middle;
    }
    previous.set(index, ends[low - 1]?.index);
    ends[low] = { index, number };
  });
  const indices: number[] = [];
  for (let index = ends.at(-1)?.index; index !== undefined; index = previous.get(index)) indices.push(index);
  return indices.reverse();
}
