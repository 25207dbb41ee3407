import type { Rule } from '../finding';
import { bareDuration } from './bare-duration';
import { constantComparison } from './constant-comparison';
import { floatToIntRange } from './float-to-int-range';
import { integerDivision } from './integer-division';
import { iotaOffset } from './iota-offset';
import { precisionLoss } from './precision-loss';
import { shiftLosesBits } from './shift-loses-bits';
import { untypedEnumMember } from './untyped-enum-member';
import { xorAsPower } from './xor-as-power';

/** The rules for constants that compile but are probably wrong. */
export const WARNING_RULES: Rule[] = [
  xorAsPower,
  shiftLosesBits,
  floatToIntRange,
  integerDivision,
  bareDuration,
  constantComparison,
  precisionLoss,
  iotaOffset,
  untypedEnumMember,
];
