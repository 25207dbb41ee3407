/** What the standard library's documentation promises of its results. */
import { BASIC } from '../../types/basic';
import { bitLength } from '../../values/bits';
import { calleeOf } from './callees';
import type { EvaluatedCall } from './calls';
import { cause } from '../domain/causes';
import { floatsOfIntegers } from '../domain/floats';
import { mathResult } from '../domain/math-functions';
import { floatsUnder } from '../domain/narrowings';
import { floatWidthOf, integerTypeOf } from '../domain/number-types';
import { between, greater, meet } from '../domain/ranges';
import type { CauseKind, Range } from '../results';
import { isInteger, runInteger, runValue, type RunValue } from '../domain/run-values';
import { anyLength, lengthOf, truthValue } from '../run/values';

/** The ends of one result. A missing end is the type's. */
type Ends = readonly [min: bigint | undefined, max?: bigint] | undefined;

/** The arguments of a call, as an entry asks for them. */
interface Given {
  /** The digits at the end of the function's name, or else the size of a word. */
  readonly width: bigint;
  readonly wordBits: bigint;
  range(index: number): Range | undefined;
  longest(index: number): bigint;
}

type Entry = readonly [name: RegExp, results: readonly Ends[] | ((given: Given) => readonly Ends[]), kind?: CauseKind];

const MONTH: Ends = [1n, 12n];
const DAY: Ends = [1n, 31n];
const HOUR: Ends = [0n, 23n];
const SIXTY: Ends = [0n, 59n];
const RUNE: Ends = [0n, 0x10ffffn];

const TABLE: readonly Entry[] = [
  [/^math\/bits\.Len\d*$/, ({ range, width }) => [bitLengths(range(0)) ?? [0n, width]]],
  [/^math\/bits\.(Leading|Trailing)Zeros\d*$/, ({ range, width }) => [[0n, range(0)?.min ? width - 1n : width]]],
  [/^math\/bits\.OnesCount\d*$/, ({ width }) => [[0n, width]]],
  [/^math\/rand(\/v2)?\.(Rand\.)?Int(31|32|63|64)?$/, [[0n]]],
  [/^math\/rand(\/v2)?\.(Rand\.)?((Int|Uint)\d*[nN]|N)$/, ({ range }) => [[0n, below(range(0)?.max)]]],
  [/^strconv\.Atoi$/, [[undefined]], 'parse'],
  [/^strconv\.ParseInt$/, (given) => [parsed(given, true)], 'parse'],
  [/^strconv\.ParseUint$/, (given) => [parsed(given, false)], 'parse'],
  [/^time\.Time\.Month$/, [MONTH]],
  [/^time\.Time\.Day$/, [DAY]],
  [/^time\.Time\.Date$/, [undefined, MONTH, DAY]],
  [/^time\.Time\.Hour$/, [HOUR]],
  [/^time\.Time\.(Minute|Second)$/, [SIXTY]],
  [/^time\.Time\.Clock$/, [HOUR, SIXTY, SIXTY]],
  [/^time\.Time\.Nanosecond$/, [[0n, 999_999_999n]]],
  [/^time\.Time\.YearDay$/, [[1n, 366n]]],
  [/^time\.Time\.Weekday$/, [[0n, 6n]]],
  [/^time\.Time\.ISOWeek$/, [undefined, [1n, 53n]]],
  [/^(strings|bytes|slices)\.(Last)?Index(Byte|Rune|Any|Func)?$/, ({ longest }) => [[-1n, longest(0)]], 'length'],
  [
    /^(slices\.BinarySearch(Func)?|unicode\/utf8\.RuneCount(InString)?)$/,
    ({ longest }) => [[0n, longest(0)]],
    'length',
  ],
  [/^(strings|bytes)\.Count$/, [[0n]], 'length'],
  [/^sort\.Search$/, ({ range }) => [[0n, greater(range(0)?.max ?? 1n << 63n, 0n)]], 'length'],
  [/^((strings|bytes|cmp|time\.Time)\.Compare|math\/big\.(Int|Rat|Float)\.(Cmp|Sign))$/, [[-1n, 1n]]],
  [
    /^((bytes\.(Buffer|Reader)|strings\.(Builder|Reader)|reflect\.Value)\.(Len|Cap)|math\/big\.Int\.BitLen)$/,
    [[0n]],
    'length',
  ],
  [/^(bufio\.(Reader|Writer)\.(Buffered|Available|Size)|container\/list\.List\.Len)$/, [[0n]], 'length'],
  [/^unicode\/utf8\.RuneLen$/, [[-1n, 4n]]],
  [/^unicode\/utf8\.EncodeRune$/, [[1n, 4n]]],
  [/^unicode\/utf8\.Decode(Last)?Rune(InString)?$/, [RUNE, [0n, 4n]]],
  [/^encoding\/binary\.Put(Uv|V)arint$/, [[1n, 10n]]],
  [/^(runtime\.(NumCPU|NumGoroutine|GOMAXPROCS)|os\.Getpagesize)$/, [[1n]], 'length'],
];

const MAKES_ERROR = /^(errors\.New|fmt\.Errorf)$/;
const ENDS_PROGRAM =
  /^(os\.Exit|runtime\.Goexit|log\.(Logger\.)?(Fatal|Panic)(f|ln)?|testing\.[TBF]\.(Fatalf?|FailNow|Skip(f|Now)?))$/;

/** A trusting run goes by the conventions that every package's names follow. */
const BY_CONVENTION = {
  endsProgram: /^(fatal|panic|throw$|die$|exit[f]?$|failNow$|skip(f|Now)?$)/i,
  counts: /^((Read|Write)(At|Full|AtLeast|String|From|To)?|Copy(N|Buffer)?|Len|Cap|Size|(En|De)codedLen|Num[A-Z]\w*)$/,
  reads: /^(Get[A-Z]\w*|Len|Size)$/,
  fails: /^(New|Errorf?|Wrapf?|new\w*Error)$/,
};

const entries = new Map<string, Entry | undefined>();

/** Undefined for a function that promises nothing. A result that is left out can be anything. */
export function libraryResults(call: EvaluatedCall): readonly (RunValue | undefined)[] | undefined {
  const { machine, fact, name = '', args } = call;
  if (MAKES_ERROR.test(name)) return [truthValue(machine, true)];
  if (name.startsWith('math.') && floatWidthOf(fact.type)) {
    const floats = args.map((each) =>
      isInteger(each) ? floatsOfIntegers(machine.rangeOf(each), 64) : floatsUnder(machine.state.known, each),
    );
    return [runValue(machine.keys.fresh(), { floats: mathResult(name.slice('math.'.length), floats) })];
  }
  // Only the library's paths have no dot before their first slash, so no user's name is kept.
  if (/^[^/]*\.[^/]*\//.test(name)) return undefined;
  if (!entries.has(name))
    entries.set(
      name,
      TABLE.find(([pattern]) => pattern.test(name)),
    );
  const entry = entries.get(name);
  if (!entry || fact.operands[1]?.type.kind === 'tuple') return undefined;
  const [, results, kind = 'library'] = entry;
  return (typeof results === 'function' ? results(givenTo(call)) : results).map((ends, index) => {
    const whole = ends && call.resultTypes[index] && integerTypeOf(call.resultTypes[index], machine.sizes)?.whole;
    if (!ends || !whole) return undefined;
    const limit = kind === 'length' ? anyLength(machine).max : whole.max;
    const max = ends[1] !== undefined && ends[1] < limit ? ends[1] : limit;
    const range = meet(between(ends[0] ?? whole.min, max, cause(kind, fact)), whole);
    return range && runInteger(machine.keys.fresh(), range);
  });
}

/** For a trusting run, the first result of a function whose body is not followed. */
export function conventionalResult(call: EvaluatedCall): RunValue | undefined {
  const { machine, fact, receiver, args, resultTypes } = call;
  const name = lastNameOf(call);
  const [type] = resultTypes;
  if (!machine.isTrusting || !type) return undefined;
  const whole = integerTypeOf(type, machine.sizes)?.whole;
  if (!whole)
    return type.kind === 'named' && type.definition.name === 'error' && BY_CONVENTION.fails.test(name)
      ? truthValue(machine, true)
      : undefined;
  const { keys } = machine;
  const isGetter = receiver && args.length === 0 && BY_CONVENTION.reads.test(name);
  const key = isGetter ? keys.derive('part', receiver.key, keys.of(name)) : keys.fresh();
  const count = type === BASIC.int ? anyLength(machine, fact) : between(0n, whole.max, cause('library', fact));
  return runInteger(key, BY_CONVENTION.counts.test(name) ? count : whole);
}

export function neverReturns(call: EvaluatedCall): boolean {
  if (ENDS_PROGRAM.test(call.name ?? '')) return true;
  return (
    call.machine.isTrusting &&
    !call.fact.parent &&
    call.resultTypes.every(({ kind }) => kind === 'unknown') &&
    BY_CONVENTION.endsProgram.test(lastNameOf(call))
  );
}

function lastNameOf({ fact }: EvaluatedCall): string {
  const { node } = calleeOf(fact);
  return node.kind === 'Selector' ? node.member.name : node.kind === 'Name' ? node.name : '';
}

function givenTo({ machine, name = '', args }: EvaluatedCall): Given {
  const wordBits = BigInt(machine.sizes.wordBits);
  return {
    wordBits,
    width: BigInt(/\d+$/.exec(name)?.[0] ?? wordBits),
    range(index) {
      const value = args.at(index);
      return isInteger(value) ? machine.rangeOf(value) : undefined;
    },
    longest: (index) => (args[index] ? machine.rangeOf(lengthOf(machine, args[index])) : anyLength(machine)).max,
  };
}

/** A number that does not fit gives the nearest one that does, and every other error gives 0. */
function parsed({ range, wordBits }: Given, isSigned: boolean): Ends {
  const size = range(2);
  if (!size || size.min !== size.max || size.min < 0n || size.min === 1n || size.min > 64n) return undefined;
  const count = 1n << (size.min || wordBits);
  return isSigned ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

function bitLengths(range: Range | undefined): Ends {
  return range && range.min >= 0n ? [BigInt(bitLength(range.min)), BigInt(bitLength(range.max))] : undefined;
}

function below(limit: bigint | undefined): bigint | undefined {
  return limit === undefined ? undefined : greater(limit - 1n, 0n);
}
