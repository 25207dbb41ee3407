/** Where a value comes from. Origins survive assignments, joins, arithmetic and calls. */
import type { OriginKind } from '../../library/promises';
import type { Declaration, Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

/** A place in any file. It counts from the start of its declaration, so an edit elsewhere does not move it. */
export interface Spot {
  readonly file: SourceFile;
  readonly declaration: Declaration;
  readonly from: number;
  readonly to: number;
}

export interface Origin {
  readonly kind: OriginKind;
  /** The library's symbol that gives the number. Undefined for bytes that the code joins itself. */
  readonly symbol?: string;
  /** The base in which a parsed number is written, where that is known. */
  readonly base?: bigint;
  /** Where the number is read, and then each call that returns it. Empty for lengths and lone bytes. */
  readonly way: readonly Spot[];
}

export type Origins = readonly Origin[];

export const NO_ORIGINS: Origins = [];
export const FROM_LENGTH: Origins = [{ kind: 'length', way: [] }];
export const FROM_HASH: Origins = [{ kind: 'hash', way: [] }];
export const FROM_MATCH: Origins = [{ kind: 'matched', way: [] }];
export const FROM_BYTE: Origins = [{ kind: 'byte', way: [] }];

/** The origins of both. Of two of one kind, the first stands for both. */
export function joinOrigins(a: Origins, b: Origins): Origins {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const added = b.filter(({ kind }) => !originOf(a, kind));
  return added.length === 0 ? a : [...a, ...added];
}

export function originOf(origins: Origins, kind: OriginKind): Origin | undefined {
  for (const origin of origins) if (origin.kind === kind) return origin;
  return undefined;
}

/** A number that the program did not choose. */
export function outsideOrigin(origins: Origins): Origin | undefined {
  return originOf(origins, 'parsed') ?? originOf(origins, 'decoded');
}

export function spanOf({ declaration, from, to }: Spot): Span {
  return { start: declaration.start + from, end: declaration.start + to };
}
