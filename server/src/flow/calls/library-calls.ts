/** Turns a promise of the library into the values of one call. */
import { promiseOf, type Ends, type Given, type LibraryPromise, type ResultPromise } from '../../library/promises';
import { coreType } from '../../types/type-sets';
import { cause, withStanding } from '../domain/causes';
import { narrow } from '../domain/comparisons';
import { floatsOfIntegers, meetFloats, type FloatRange } from '../domain/floats';
import { floatsUnder, withFloats, type Knowledge } from '../domain/knowledge';
import { mathResult } from '../domain/math-functions';
import { floatWidthOf, integerTypeOf } from '../domain/number-types';
import { FROM_BYTE, FROM_LENGTH, NO_ORIGINS, originOf, outsideOrigin, type Origins } from '../domain/origins';
import { between, greater, isSingle, lesser, meet, type Range } from '../domain/ranges';
import { isInteger, runInteger, runValue, type RunInteger, type RunValue } from '../domain/run-values';
import { rootAt, write } from '../run/memory';
import { applyStep } from '../run/operations';
import { anyLength, lengthOf, matchedText, outsideValue, single, truthValue } from '../run/values';
import { forgetHanded, resultKey, type EvaluatedCall } from './calls';

/** Undefined for a function that promises nothing. A result that is left out can be anything. */
export function libraryResults(call: EvaluatedCall): readonly (RunValue | undefined)[] | undefined {
  const { machine, fact, name, args } = call;
  if (name?.startsWith('math.') && (floatWidthOf(fact.type) || name === 'math.IsNaN')) return [mathCall(call, name)];
  const promise = promiseOf(name);
  if (!promise || (promise.isCustomary && !machine.policy.followsConventions)) return undefined;
  forgetHanded(call);
  if (promise.neverReturns) machine.halt();
  if (promise.makesError) return [truthValue(machine, true)];
  if (promise.isMatch) return [matchedText(machine)];
  if (promise.isPresent || (promise.isNearReceiver && isPresent(call))) {
    return [runValue(machine.keys.fresh(), { origins: originsOf(call, 'clock') })];
  }
  // One call may give all the arguments.
  if (fact.operands[1]?.type.kind === 'tuple') return [];
  if (promise.fills) fill(call, promise.fills);
  const needed = promise.needs && args[promise.needs.argument];
  if (promise.needs && isInteger(needed)) machine.succeeds(fact, needed, '>=', promise.needs.least);
  const results: (RunValue | undefined)[] = (promise.results ?? []).map(
    (result, index) => result && promisedValue(call, promise, result, index),
  );
  const [first] = results;
  const [least] = promise.results?.[0]?.endsOnSuccess ?? [];
  if (isInteger(first) && least !== undefined) {
    const { known } = machine.state;
    const whenFalse = narrow(known, first, between(least, first.range.max, cause('library', fact)));
    results[1] = runValue(machine.keys.fresh(), { truth: { whenTrue: known, whenFalse } });
  }
  return results;
}

function promisedValue(
  call: EvaluatedCall,
  promise: LibraryPromise,
  result: ResultPromise,
  index: number,
): RunInteger | undefined {
  const { machine, fact, args, receiver } = call;
  const { origin, withinLengthOf, below, receiverOver } = result;
  const ends = machine.policy.followsConventions && isPresent(call) ? (result.endsNow ?? result.ends) : result.ends;
  const type = call.resultTypes[index] && integerTypeOf(call.resultTypes[index], machine.sizes);
  if (!type) return undefined;
  if (receiverOver) {
    if (!isInteger(receiver?.value)) return undefined;
    const divisor = single(machine, receiverOver, cause('constant'));
    return receiverOver === 1n ? receiver.value : applyStep(machine, '/', receiver.value, divisor, type, fact);
  }
  // The author has seen a text that stands in the code.
  const origins = origin === 'parsed' && fact.operands[1]?.value ? NO_ORIGINS : originsOf(call, origin, promise.base);
  // With a size that is not known, the ends may be out of its reach.
  const size = promise.size === undefined ? undefined : args[promise.size];
  const isOutside = outsideOrigin(origins) && (!isInteger(size) || isSingle(machine.rangeOf(size)));
  const kind = isOutside ? 'outside' : origin === 'length' ? 'length' : 'library';
  const [min = type.whole.min, max = type.whole.max]: Ends = (typeof ends === 'function'
    ? ends(givenTo(call))
    : ends) ?? [undefined];
  const longest = origin === 'length' ? anyLength(machine).max : max;
  const limit = below === undefined ? undefined : args[below];
  const length = withinLengthOf === undefined ? undefined : lengthOf(machine, args[withinLengthOf]);
  let most = lesser(max, longest);
  if (length) most = lesser(most, machine.rangeOf(length).max);
  if (isInteger(limit)) most = lesser(most, greater(machine.rangeOf(limit).max - 1n, 0n));
  const isBounded = ends !== undefined || kind === 'outside';
  const why = cause(kind, fact);
  // The pattern may or may not let a minus sign through.
  const isMatched = origin === 'parsed' && min < 0n && originOf(args[0]?.origins ?? NO_ORIGINS, 'matched');
  const range = isBounded
    ? meet(between(min, most, isMatched ? withStanding(why, 'checked') : why, why), type.whole)
    : type.whole;
  if (!range) return undefined;
  const value = runInteger(resultKey(call), range, origins);
  if (length) machine.relate(value, '<=', length, range.maxCause);
  if (isInteger(limit)) machine.relate(value, '<', limit, range.maxCause);
  return value;
}

function isPresent({ receiver }: EvaluatedCall): boolean {
  return originOf(receiver?.value.origins ?? NO_ORIGINS, 'clock') !== undefined;
}

function originsOf(
  { machine, fact, name, args }: EvaluatedCall,
  kind: ResultPromise['origin'],
  base?: number,
): Origins {
  if (!kind) return NO_ORIGINS;
  if (kind === 'length' || kind === 'byte') return kind === 'length' ? FROM_LENGTH : FROM_BYTE;
  const given = base === undefined ? undefined : args[base];
  const radix = !isInteger(given) ? 10n : isSingle(given.range) ? given.range.min : undefined;
  return [{ kind, symbol: name, base: kind === 'parsed' ? radix : undefined, way: [machine.spotOf(fact.node)] }];
}

/** `binary.Read(r, order, &header)` makes each number in `header` an outside number. */
function fill(call: EvaluatedCall, { argument, origin }: NonNullable<LibraryPromise['fills']>): void {
  const { machine, fact, args } = call;
  const origins = originsOf(call, origin);
  for (let index = argument; index < args.length; index++) {
    const pointer = coreType(fact.operands[index + 1].type);
    if (pointer.kind !== 'pointer') continue;
    const place = machine.addresses.get(args[index].key) ?? rootAt(machine, 'pointee', args[index], pointer.element);
    write(machine, place, outsideValue(machine, place.type, origins, fact));
  }
}

function givenTo({ machine, args }: EvaluatedCall): Given {
  return {
    wordBits: BigInt(machine.sizes.wordBits),
    range(index): Range | undefined {
      const value = args.at(index);
      return isInteger(value) ? machine.rangeOf(value) : undefined;
    },
    longest: (index) => (args[index] ? machine.rangeOf(lengthOf(machine, args[index])) : anyLength(machine)).max,
  };
}

function mathCall({ machine, args }: EvaluatedCall, name: string): RunValue {
  const { known } = machine.state;
  const floats = args.map((each) =>
    isInteger(each) ? floatsOfIntegers(machine.rangeOf(each), 64) : floatsUnder(known, each),
  );
  if (name !== 'math.IsNaN' || floats.length !== 1) {
    return runValue(machine.keys.fresh(), { floats: mathResult(name.slice('math.'.length), floats) });
  }
  const where = (kept: FloatRange): Knowledge | undefined => {
    const both = meetFloats(floats[0], kept);
    return both && withFloats(known, args[0], both);
  };
  const whenTrue = floats[0].mayBeNaN ? known : undefined;
  const whenFalse = where({ low: -Infinity, high: Infinity, mayBeNaN: false, fusable: true });
  return runValue(machine.keys.fresh(), { truth: { whenTrue, whenFalse } });
}
