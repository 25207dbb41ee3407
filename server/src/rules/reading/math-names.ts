/** The limits of the integer types of fixed size, as package `math` names them. */

const WIDTHS = [8n, 16n, 32n, 64n];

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
