/** The built-in functions. */
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import type { EvaluatedCall } from '../calls/calls';
import { BY_TYPE, cause } from '../domain/causes';
import { atCorners } from '../domain/floats';
import { floatsUnder } from '../domain/knowledge';
import { floatWidthOf, integerTypeOf } from '../domain/number-types';
import { FROM_LENGTH } from '../domain/origins';
import {
  hasFraction,
  isInteger,
  isWhole,
  runInteger,
  runValue,
  type RunInteger,
  type RunValue,
} from '../domain/run-values';
import { shared } from '../domain/units';
import { forget, forgetElements, forgetShared, read, sizeOfMap } from './memory';
import { applyStep, joinedLength, lengthFrom } from './operations';
import { anyLength, lengthOf, measure, ofLength, single } from './values';

/** Undefined where only the type is known. */
export function builtinResult(call: EvaluatedCall): RunValue | undefined {
  const { machine, fact, name, args } = call;
  if (name === 'panic') return void machine.halt();
  // `unsafe.Sizeof` does not evaluate its operand.
  if (name?.startsWith('unsafe.')) machine.successes.length = 0;
  if (args.length === 0 || fact.failed) return undefined;
  const [first, second] = args;
  const { type } = fact.operands[1];
  const { kind } = coreType(type);
  // One call may give all the arguments.
  if (type.kind === 'tuple') return void forgetShared(machine);
  switch (name) {
    case 'len':
      return length(call);
    case 'cap': {
      const capacity = runInteger(machine.keys.derive('cap', first.key), anyLength(machine, fact), FROM_LENGTH);
      if (kind === 'slice') machine.relate(capacity, '>=', lengthOf(machine, first), capacity.range.maxCause);
      return capacity;
    }
    case 'min':
    case 'max':
      return extreme(call, name, args);
    case 'make': {
      if (kind !== 'slice' || !isInteger(second)) return undefined;
      for (const size of args) if (isInteger(size) && size.range.min < 0n) machine.succeeds(fact, size, '>=', 0n);
      return ofLength(machine, lengthFrom(machine, '+', second, single(machine, 0n, BY_TYPE), fact));
    }
    case 'append': {
      forgetElements(machine, first, type);
      const isSpread = fact.node.kind === 'Call' && fact.node.spread && second;
      const more = isSpread ? lengthOf(machine, second) : single(machine, BigInt(args.length - 1), cause('length'));
      return joinedLength(machine, first, more, fact);
    }
    case 'copy':
      forgetElements(machine, first, type);
      return extreme(
        call,
        'min',
        args.map((each) => lengthOf(machine, each, fact)),
      );
    case 'clear':
    case 'delete':
      return void (kind === 'map' ? forget(machine, sizeOfMap(machine, first)) : forgetElements(machine, first, type));
    case 'close':
      return void forgetShared(machine);
    default:
      return undefined;
  }
}

function length({ machine, fact, args: [subject] }: EvaluatedCall): RunInteger {
  const core = coreType(fact.operands[1].type);
  const measured = measure(machine, core, subject, fact);
  if (measured) return measured;
  const size =
    core.kind === 'map' ? read(machine, sizeOfMap(machine, subject), fact.node.end) : machine.anyOf(BASIC.int);
  return runInteger(size.key, anyLength(machine, fact), FROM_LENGTH);
}

function extreme(
  { machine, fact }: EvaluatedCall,
  name: 'min' | 'max',
  args: readonly RunValue[],
): RunValue | undefined {
  const { keys, state } = machine;
  if (floatWidthOf(fact.type)) {
    const floats = args.map((each) => floatsUnder(state.known, each)).reduce((a, b) => atCorners(a, b, Math[name]));
    const unit = args.map((each) => each.unit).reduce(shared);
    return runValue(keys.fresh(), {
      floats: { ...floats, fusable: true },
      unit,
      isWhole: args.every(isWhole),
      hasFraction: args.some(hasFraction),
    });
  }
  const type = integerTypeOf(fact.type, machine.sizes);
  if (!type || !args.every(isInteger)) return undefined;
  return args.reduce((a, b) => applyStep(machine, name, a, b, type, fact) ?? runInteger(keys.fresh(), type.whole));
}
