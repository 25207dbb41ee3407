/** Why an evaluated expression has no value. In a file, a diagnostic says that. */
import type { Problem } from '../../check/problems';
import { UNTYPED_INTEGER_BITS } from '../../values/arithmetic';
import { displayInteger, displayValue } from '../../values/display';
import { code, plain, row, type Row } from '../rows';
import { spelled, typeName, type View } from './view';

export function faultRow(view: View, problem: Problem): Row {
  return row`✗ ${faultText(view, problem)} (${problem.code})`;
}

function faultText(view: View, problem: Problem): Row {
  const at = spelled(view, problem.at);
  switch (problem.kind) {
    case 'misfit':
      return row`${displayValue(problem.value)} does not fit ${typeName(view, problem.type)}`;
    case 'too-large':
      return row`${at} is too large for the compiler, which allows an integer ${UNTYPED_INTEGER_BITS} bits`;
    case 'zero-divisor':
      return plain('Division by zero');
    case 'negative-count':
      return row`The shift count ${at} is negative`;
    case 'huge-count':
      return row`The shift count ${at} is too large`;
    case 'non-integer-count':
      return row`The shift count ${at} is not an integer`;
    case 'non-integer-shifted':
      return row`${at} is not an integer, so it cannot be shifted`;
    case 'iota-outside':
      return row`${code('iota')} has a value only in a ${code('const')} declaration`;
    case 'mismatched-operands':
      return row`The types ${typeName(view, problem.left.type)} and ${typeName(view, problem.right.type)} do not match`;
    case 'wrong-type':
      return row`${spelled(view, problem.fact.node)} cannot have the type ${typeName(view, problem.type)}`;
    case 'undefined-operator':
      return row`${code(problem.operator)} is not defined on ${typeName(view, problem.type)}`;
    case 'negative':
      return row`The ${problem.role} ${displayInteger(problem.value)} is negative`;
    case 'out-of-bounds':
      return row`The ${problem.role} ${displayInteger(problem.value)} is out of range for a length of ${displayInteger(problem.length)}`;
    case 'past-limit':
    case 'too-many':
      return row`${at} is past a limit of ConstLens`;
    default:
      return row`The compiler rejects ${at}`;
  }
}
