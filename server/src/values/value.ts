/** Exact constant values. */

export type Value = IntegerValue | FloatValue | ComplexValue | StringValue | BooleanValue;
export type NumericValue = IntegerValue | FloatValue | ComplexValue;

export interface IntegerValue {
  readonly kind: 'integer';
  readonly value: bigint;
}

/**
 * `numerator / denominator * 2**exponent`, in lowest terms with a positive denominator.
 * The exponent is 0 until the fraction outgrows the compiler's limit and is rounded to 512 bits.
 */
export interface FloatValue {
  readonly kind: 'float';
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly exponent: number;
  readonly rounded: boolean;
}

export interface ComplexValue {
  readonly kind: 'complex';
  readonly real: FloatValue;
  readonly imaginary: FloatValue;
}

export interface StringValue {
  readonly kind: 'string';
  /** One character for each byte, since a Go string need not be valid UTF-8. */
  readonly bytes: string;
}

export interface BooleanValue {
  readonly kind: 'boolean';
  readonly value: boolean;
}

/** Why an operation has no value: the compiler rejects the result, or it is past a limit of ours alone. */
export type NoValue = 'too-large' | 'past-limit';

export const TRUE: BooleanValue = { kind: 'boolean', value: true };
export const FALSE: BooleanValue = { kind: 'boolean', value: false };

export function integer(value: bigint): IntegerValue {
  return { kind: 'integer', value };
}

export function boolean(value: boolean): BooleanValue {
  return value ? TRUE : FALSE;
}

export function isNumeric(value: Value): value is NumericValue {
  return value.kind !== 'string' && value.kind !== 'boolean';
}
