/** The one list of rules. `npm run generate` makes the settings, the schema and the manual's table from it. */
import { bareDuration } from './bare-duration';
import { constantComparison } from './constant-comparison';
import { divisionByZero } from './division-by-zero';
import { duplicateConstant } from './duplicate-constant';
import { floatToIntRange } from './float-to-int-range';
import { integerDivision } from './integer-division';
import { invalidConstant } from './invalid-constant';
import { invalidIndex } from './invalid-index';
import { invalidShift } from './invalid-shift';
import { iotaOffset } from './iota-offset';
import { limit } from './limit';
import { overflow } from './overflow';
import { overflowOnTarget } from './overflow-on-target';
import { precisionLoss } from './precision-loss';
import { shiftLosesBits } from './shift-loses-bits';
import { truncated } from './truncated';
import { untypedEnumMember } from './untyped-enum-member';
import { useMathConstant } from './use-math-constant';
import { xorAsPower } from './xor-as-power';
import type { Rule } from './rule';

export const RULES: readonly Rule[] = [
  overflow,
  truncated,
  divisionByZero,
  invalidShift,
  invalidConstant,
  invalidIndex,
  duplicateConstant,
  overflowOnTarget,
  xorAsPower,
  shiftLosesBits,
  floatToIntRange,
  integerDivision,
  bareDuration,
  constantComparison,
  precisionLoss,
  iotaOffset,
  untypedEnumMember,
  useMathConstant,
  limit,
];
