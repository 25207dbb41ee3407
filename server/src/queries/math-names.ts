/** The limits of the integer types, as package `math` names them. */
import { isWordSized } from '../types/basic';
import type { BasicType } from '../types/types';

const WIDTHS = [8n, 16n, 32n, 64n];
const MAX_INT64 = (1n << 63n) - 1n;

let names: Map<bigint, string> | undefined;

/** `MaxInt32` for 2147483647. */
export function mathNameOf(value: bigint): string | undefined {
  names ??= new Map(
    WIDTHS.flatMap((bits): [bigint, string][] => [
      [-(1n << (bits - 1n)), `MinInt${bits}`],
      [(1n << (bits - 1n)) - 1n, `MaxInt${bits}`],
      [(1n << bits) - 1n, `MaxUint${bits}`],
    ]),
  );
  return names.get(value);
}

/** The portable name, where a limit of the 64-bit `int` or `uint` is given to a type of the word's size. */
export function wordLimitName(value: bigint | undefined, type: BasicType | undefined): string | undefined {
  if (!type || !isWordSized(type)) return undefined;
  if (value === MAX_INT64) return 'MaxInt';
  if (type.unsigned) return value === 2n * MAX_INT64 + 1n ? 'MaxUint' : undefined;
  return value === -MAX_INT64 - 1n ? 'MinInt' : undefined;
}
