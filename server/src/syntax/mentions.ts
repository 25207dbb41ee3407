/** An index of the words in each declaration of a file. It tells which function bodies are worth parsing. */
import type { Declaration } from './ast';
import { isDigit } from './characters';
import type { SourceFile } from './source-file';

interface Index {
  readonly text: string;
  /** By the hash of a word, the positions in `file.declarations` of those that have it. */
  readonly positions: ReadonlyMap<number, readonly number[]>;
}

const indexes = new WeakMap<SourceFile, Index>();

/**
 * The declarations that may mention a name, in source order. Words in comments and strings count too, and so may
 * another word with the same hash. A file is read once for each text that it has.
 */
export function declarationsMentioning(name: string, file: SourceFile): Declaration[] {
  let index = indexes.get(file);
  if (index?.text !== file.text) indexes.set(file, (index = indexOf(file)));
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = extended(hash, name.charCodeAt(at));
  return index.positions.get(hash)?.map((position) => file.declarations[position]) ?? [];
}

function indexOf({ text, declarations }: SourceFile): Index {
  const positions = new Map<number, number[]>();
  declarations.forEach(({ start, end }, position) => {
    for (let at = start; at < end; at++) {
      const first = text.charCodeAt(at);
      if (!isWordCharacter(first)) continue;
      let hash = 0;
      for (let code; at < end && isWordCharacter((code = text.charCodeAt(at))); at++) hash = extended(hash, code);
      if (isDigit(first)) continue;
      const known = positions.get(hash);
      if (!known) positions.set(hash, [position]);
      else if (known[known.length - 1] !== position) known.push(position);
    }
  });
  return { text, positions };
}

/** The hash stays within 30 bits, so that V8 stores it without allocating. */
function extended(hash: number, code: number): number {
  return (Math.imul(hash, 131) + code) & 0x3fffffff;
}

/** Outside comments and literals, a character beyond ASCII can only be part of a name. */
function isWordCharacter(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(code) || code === 0x5f || code > 0x7f;
}
