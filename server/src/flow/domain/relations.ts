/**
 * Relations between integers. Each says that a linear form is at most 0, so `off+n <= len(b)` is `off + n - len(b)`.
 * A form is bounded by subtracting relations from it until the ranges of the atoms that are left give a bound:
 *
 *     known: a - b <= 0 and b - c <= 0        a - c  =  (a - b) + (b - c)  <=  0
 */
import { withStanding, type Cause } from './causes';
import { addForms, factorIn, scaled, type Form } from './forms';
import { rangeUnder, type Knowledge } from './knowledge';
import { between, meet, type Range } from './ranges';

export interface Relation {
  readonly form: Form;
  readonly why: Cause;
}

export interface Bound {
  readonly most: bigint;
  /** The relation that the bound rests on first. Undefined where the ranges alone give it. */
  readonly relation: Relation | undefined;
}

/** How many relations one bound may rest on, and how many sums of them are tried. */
const MAX_CHAIN = 3;
const MAX_TRIES = 20;

/** The greatest value that a form can have. The search stops at a bound that is low `enough`. */
export function upperBound(known: Knowledge, form: Form, enough?: bigint): Bound {
  let tries = MAX_TRIES;
  const search = (rest: Form, used: readonly Relation[]): Bound => {
    let best: Bound = { most: mostByRanges(known, rest), relation: used.at(0) };
    if (rest.terms.length < 2 || used.length === MAX_CHAIN) return best;
    for (const relation of known.relations) {
      if (tries <= 0 || (enough !== undefined && best.most <= enough)) break;
      const multiple = used.includes(relation) ? 0n : multipleThatCancels(rest, relation.form);
      const next = multiple > 0n ? addForms(rest, relation.form, -multiple) : undefined;
      if (!next || next.terms.length > Math.max(rest.terms.length, 3) || tries-- <= 0) continue;
      const found = search(next, [...used, relation]);
      if (found.most < best.most) best = found;
    }
    return best;
  };
  return search(form, []);
}

export function isAtMostZero(known: Knowledge, form: Form): boolean {
  return upperBound(known, form, 0n).most <= 0n;
}

/** The range of a form's value, cut down by the relations. */
export function tightened(known: Knowledge, form: Form, range: Range): Range {
  const isRelated = ({ form: other }: Relation): boolean => form.terms.some(({ atom }) => factorIn(other, atom) !== 0n);
  if (form.terms.length < 2 || !known.relations.some(isRelated)) return range;
  const [high, low] = [upperBound(known, form), upperBound(known, scaled(form, -1n))];
  const because = ({ relation }: Bound, own: Cause): Cause => withStanding(relation?.why ?? own, 'checked');
  const [isLower, isHigher] = [high.most < range.max, -low.most > range.min];
  if (!isLower && !isHigher) return range;
  const bounds = between(
    isHigher ? -low.most : range.min,
    isLower ? high.most : range.max,
    isHigher ? because(low, range.minCause) : range.minCause,
    isLower ? because(high, range.maxCause) : range.maxCause,
  );
  return meet(range, bounds) ?? range;
}

export function mostByRanges(known: Knowledge, { terms, constant }: Form): bigint {
  let most = constant;
  for (const { atom, factor } of terms) {
    const { min, max } = rangeUnder(known, atom, 1);
    most += factor * (factor > 0n ? max : min);
  }
  return most;
}

/** How often a relation must be subtracted from a form to remove one of its terms. It is 0 where none can be. */
function multipleThatCancels(form: Form, relation: Form): bigint {
  for (const { atom, factor } of form.terms) {
    const other = factorIn(relation, atom);
    if (other !== 0n && other > 0n === factor > 0n && factor % other === 0n) return factor / other;
  }
  return 0n;
}
