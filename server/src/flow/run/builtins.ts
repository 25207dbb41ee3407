/** The built-in functions. */
import { BASIC } from '../../types/basic';
import { coreType } from '../../types/type-sets';
import type { EvaluatedCall } from '../calls/calls';
import { cause } from '../domain/causes';
import { assumeOrder } from '../domain/comparisons';
import { atCorners } from '../domain/floats';
import { forget, forgetElements, forgetShared, read, sizeOfMap } from './memory';
import { floatsUnder } from '../domain/narrowings';
import { floatWidthOf } from '../domain/number-types';
import { joinedLength } from './operations';
import { between, isSingle, meet } from '../domain/ranges';
import type { Range } from '../results';
import { isInteger, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';
import { anyLength, lengthOf, ofLength, single } from './values';

/** Undefined where only the type is known. */
export function builtinResult(call: EvaluatedCall): RunValue | undefined {
  const { machine, fact, name, args } = call;
  if (name === 'panic') return void machine.halt();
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
      const least = kind === 'slice' ? machine.rangeOf(lengthOf(machine, first)).min : 0n;
      const { max, maxCause } = anyLength(machine, fact);
      return runInteger(machine.keys.derive('cap', first.key), between(least, max, maxCause));
    }
    case 'min':
    case 'max':
      return extreme(call, name, args);
    case 'make': {
      const range =
        kind === 'slice' && isInteger(second) ? meet(anyLength(machine), machine.rangeOf(second)) : undefined;
      return ofLength(machine, range && runInteger(second.key, range));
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
  const array = core.kind === 'pointer' ? coreType(core.element) : core;
  if (array.kind === 'array' && array.length !== undefined) return single(machine, array.length, cause('length', fact));
  if (core.kind === 'slice' || core.kind === 'basic') return lengthOf(machine, subject, fact);
  const size =
    core.kind === 'map' ? read(machine, sizeOfMap(machine, subject), fact.node.end) : machine.anyOf(BASIC.int);
  return runInteger(size.key, anyLength(machine, fact));
}

function extreme(
  { machine, fact }: EvaluatedCall,
  name: 'min' | 'max',
  args: readonly RunValue[],
): RunValue | undefined {
  const { keys, state } = machine;
  if (floatWidthOf(fact.type)) {
    const floats = args.map((each) => floatsUnder(state.known, each)).reduce((a, b) => atCorners(a, b, Math[name]));
    return runValue(keys.fresh(), { floats: { ...floats, fusable: true } });
  }
  if (!args.every(isInteger)) return undefined;
  const ranges = args.map((each) => machine.rangeOf(each));
  const pick = (end: 'min' | 'max'): Range =>
    ranges.reduce((a, b) => (b[end] !== a[end] && b[end] < a[end] === (name === 'min') ? b : a));
  const [low, high] = [pick('min'), pick('max')];
  const clamped = cause('clamp', fact, [name === 'min' ? high.maxCause : low.minCause]);
  const result = runInteger(
    keys.fresh(),
    between(
      low.min,
      high.max,
      name === 'max' && isSingle(low) ? clamped : low.minCause,
      name === 'min' && isSingle(high) ? clamped : high.maxCause,
    ),
  );
  for (const each of args.filter(({ range }) => !isSingle(range))) {
    state.known =
      assumeOrder(state.known, keys, result, name === 'min' ? '<=' : '>=', each, () => clamped) ?? state.known;
  }
  return result;
}
