/** `int64(sector * 4096)`: an operation wraps where a value, an outside number or the code's intent shows a fault. */
import type { Rule } from '../rule';
import { doubledBackOff, shiftedBackOff } from './arithmetic/back-offs';
import { comparator } from './arithmetic/comparators';
import { piledDigits, shiftedGroups } from './arithmetic/digits';
import { knownOperand } from './arithmetic/known-operands';
import { narrowResult } from './arithmetic/narrow-results';
import { negativeDifference, productBeforeDivision, scaledNumber } from './arithmetic/products';
import { reportFaults, type Detector } from './sites';

/** The kind that knows most about an expression comes first. */
const DETECTORS: readonly Detector[] = [
  comparator,
  shiftedBackOff,
  doubledBackOff,
  piledDigits,
  shiftedGroups,
  scaledNumber,
  productBeforeDivision,
  negativeDifference,
  narrowResult,
  knownOperand,
];

export const arithmeticOverflow: Rule = {
  code: 'arithmetic-overflow',
  severity: 'warning',
  title: 'An operation wraps at run time where wrapping is not meant.',
  declaration: (declaration, context) => reportFaults(DETECTORS, declaration, context),
};
