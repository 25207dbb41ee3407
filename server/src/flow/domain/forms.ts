/** Linear forms: `off + 2*n - 4` as a sum of multiples of values, in exact arithmetic. Relations are made of them. */
import type { StepOperator } from './arithmetic';
import type { RunInteger } from './run-values';

export interface Term {
  /** A value that has no form of its own. */
  readonly atom: RunInteger;
  readonly factor: bigint;
}

export interface Form {
  /** In the order of the atoms' keys. No factor is 0. */
  readonly terms: readonly Term[];
  readonly constant: bigint;
}

/** A longer sum is treated as an atom. */
const MAX_TERMS = 4;
const NO_TERMS: readonly Term[] = [];

export function constantForm(constant: bigint): Form {
  return { terms: NO_TERMS, constant };
}

export function formOf(value: RunInteger): Form {
  return value.form ?? { terms: [{ atom: value, factor: 1n }], constant: 0n };
}

/** `a + factor*b`. */
export function addForms(a: Form, b: Form, factor = 1n): Form {
  const constant = a.constant + b.constant * factor;
  if (b.terms.length === 0 || factor === 0n) return { terms: a.terms, constant };
  const terms: Term[] = [];
  let next = 0;
  for (const term of b.terms) {
    while (next < a.terms.length && a.terms[next].atom.key < term.atom.key) terms.push(a.terms[next++]);
    const own = a.terms[next]?.atom.key === term.atom.key ? a.terms[next++].factor : 0n;
    const sum = own + term.factor * factor;
    if (sum !== 0n) terms.push({ atom: term.atom, factor: sum });
  }
  while (next < a.terms.length) terms.push(a.terms[next++]);
  return { terms, constant };
}

export function scaled(form: Form, factor: bigint): Form {
  return addForms(constantForm(0n), form, factor);
}

export function shifted({ terms, constant }: Form, by: bigint): Form {
  return { terms, constant: constant + by };
}

/** The form of an operation that does not wrap. Undefined where it is not linear. */
export function formOfStep(operator: StepOperator, a: Form, b: Form): Form | undefined {
  let form: Form | undefined;
  if (operator === '+' || operator === '-') form = addForms(a, b, operator === '+' ? 1n : -1n);
  else if (operator === '*' && b.terms.length === 0) form = scaled(a, b.constant);
  else if (operator === '*' && a.terms.length === 0) form = scaled(b, a.constant);
  else if (operator === '<<' && b.terms.length === 0 && b.constant >= 0n && b.constant < 64n) {
    form = scaled(a, 1n << b.constant);
  }
  return form && form.terms.length <= MAX_TERMS ? form : undefined;
}

/** Replaces, all at once, each atom for which `replacement` gives a form. */
export function substituted(form: Form, replacement: (atom: RunInteger) => Form | undefined): Form {
  let result = constantForm(form.constant);
  for (const { atom, factor } of form.terms) result = addForms(result, replacement(atom) ?? formOf(atom), factor);
  return result;
}

export function factorIn({ terms }: Form, { key }: RunInteger): bigint {
  for (const { atom, factor } of terms) if (atom.key === key) return factor;
  return 0n;
}

/** Whether two forms differ at most in their constants. */
export function hasSameTerms(a: Form, b: Form): boolean {
  return (
    a.terms.length === b.terms.length &&
    a.terms.every(({ atom, factor }, index) => b.terms[index].atom.key === atom.key && b.terms[index].factor === factor)
  );
}
