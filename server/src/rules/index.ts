/** The one list of rules. `npm run generate` makes the settings, the schema and the manual's table from it. */
import { arithmeticOverflow } from './overflows/arithmetic-overflow';
import { bareDuration } from './units/bare-duration';
import { brokenFlags } from './enums/broken-flags';
import { constantComparison } from './overflows/constant-comparison';
import { conversionOverflow } from './overflows/conversion-overflow';
import { decimalFileMode } from './units/decimal-file-mode';
import { divisionByZero } from './fit/division-by-zero';
import { duplicateConstant } from './fit/duplicate-constant';
import { enumRenumbered } from './enums/enum-renumbered';
import { floatToIntRange } from './overflows/float-to-int-range';
import { incompleteTable } from './enums/incomplete-table';
import { integerDivision } from './literals/integer-division';
import { invalidConstant } from './fit/invalid-constant';
import { invalidIndex } from './fit/invalid-index';
import { invalidShift } from './fit/invalid-shift';
import { iotaOffset } from './enums/iota-offset';
import { limit } from './limit';
import { lostFraction } from './units/lost-fraction';
import { missingOnTarget } from './targets/missing-on-target';
import { overflow } from './fit/overflow';
import { overflowOnTarget } from './targets/overflow-on-target';
import { precisionLoss } from './fit/precision-loss';
import type { Rule } from './rule';
import { runTimePanic } from './overflows/run-time-panic';
import { shiftLosesBits } from './literals/shift-loses-bits';
import { truncated } from './fit/truncated';
import { unalignedAtomic } from './targets/unaligned-atomic';
import { uncheckedConversion } from './overflows/unchecked-conversion';
import { unitMismatch } from './units/unit-mismatch';
import { untypedEnumMember } from './enums/untyped-enum-member';
import { unusedIgnore } from './unused-ignore';
import { useMathConstant } from './literals/use-math-constant';
import { xorAsPower } from './literals/xor-as-power';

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
  unalignedAtomic,
  conversionOverflow,
  arithmeticOverflow,
  runTimePanic,
  uncheckedConversion,
  xorAsPower,
  shiftLosesBits,
  floatToIntRange,
  integerDivision,
  bareDuration,
  lostFraction,
  unitMismatch,
  decimalFileMode,
  brokenFlags,
  incompleteTable,
  enumRenumbered,
  constantComparison,
  precisionLoss,
  iotaOffset,
  untypedEnumMember,
  useMathConstant,
  unusedIgnore,
  limit,
];
