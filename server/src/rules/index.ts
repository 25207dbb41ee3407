/** The one list of rules. `npm run generate` makes the settings, the schema and the manual's table from it. */
import { arithmeticOverflow } from './arithmetic-overflow';
import { bareDuration } from './bare-duration';
import { brokenFlags } from './broken-flags';
import { constantComparison } from './constant-comparison';
import { conversionOverflow } from './conversion-overflow';
import { decimalFileMode } from './decimal-file-mode';
import { divisionByZero } from './division-by-zero';
import { duplicateConstant } from './duplicate-constant';
import { enumRenumbered } from './enum-renumbered';
import { floatToIntRange } from './float-to-int-range';
import { incompleteTable } from './incomplete-table';
import { integerDivision } from './integer-division';
import { invalidConstant } from './invalid-constant';
import { invalidIndex } from './invalid-index';
import { invalidShift } from './invalid-shift';
import { iotaOffset } from './iota-offset';
import { limit } from './limit';
import { lostFraction } from './lost-fraction';
import { missingOnTarget } from './missing-on-target';
import { overflow } from './overflow';
import { overflowOnTarget } from './overflow-on-target';
import { precisionLoss } from './precision-loss';
import type { Rule } from './rule';
import { shiftLosesBits } from './shift-loses-bits';
import { truncated } from './truncated';
import { uncheckedConversion } from './unchecked-conversion';
import { untypedEnumMember } from './untyped-enum-member';
import { useMathConstant } from './use-math-constant';
import { xorAsPower } from './xor-as-power';

export const RULES: readonly Rule[] = [
  overflow,
  truncated,
  divisionByZero,
  invalidShift,
  invalidConstant,
  invalidIndex,
  duplicateConstant,
  overflowOnTarget,
  missingOnTarget,
  conversionOverflow,
  arithmeticOverflow,
  uncheckedConversion,
  xorAsPower,
  shiftLosesBits,
  floatToIntRange,
  integerDivision,
  bareDuration,
  lostFraction,
  decimalFileMode,
  brokenFlags,
  incompleteTable,
  enumRenumbered,
  constantComparison,
  precisionLoss,
  iotaOffset,
  untypedEnumMember,
  useMathConstant,
  limit,
];
