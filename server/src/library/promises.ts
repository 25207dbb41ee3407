/**
 * What Go's standard library promises, by exact symbol: `strconv.Atoi`, or `time.Time.Month` for a method. This is the
 * only place that knows a function of the library by its name. test/fixtures/ranges/library.go pins each row.
 */
import type { IntegerRange } from '../types/sizes';
import { bitLength } from '../values/bits';
import {
  BYTES,
  DAYS,
  HOURS,
  MICROSECONDS,
  MILLISECONDS,
  MINUTES,
  NANOSECONDS,
  SECONDS,
  type Scale,
} from '../values/scales';

/** Where a number comes from. `parsed` and `decoded` numbers are outside numbers: the program did not choose them. */
export type OriginKind = 'parsed' | 'decoded' | 'byte' | 'clock' | 'hash' | 'random' | 'length' | 'matched';

/** The least and the greatest value of a result. A missing end is that of its type. */
export type Ends = readonly [min: bigint | undefined, max?: bigint];

/** The arguments of one call. */
export interface Given {
  readonly wordBits: bigint;
  range(argument: number): IntegerRange | undefined;
  /** The most elements or bytes that an argument can have. */
  longest(argument: number): bigint;
}

export interface ResultPromise {
  readonly ends?: Ends | ((given: Given) => Ends | undefined);
  /** Narrower ends that hold wherever the call's error is nil. */
  readonly endsOnSuccess?: Ends;
  readonly origin?: OriginKind;
  /** The result is at most the length of this argument. */
  readonly withinLengthOf?: number;
  /** The result is less than this argument. */
  readonly below?: number;
  /** Ends that hold today where the receiver is the present time. They are no proof. */
  readonly endsNow?: Ends;
  /** The result is the receiver divided by this. */
  readonly receiverOver?: bigint;
}

export interface LibraryPromise {
  readonly results?: readonly (ResultPromise | undefined)[];
  /** Only a contract stands behind the ends of the results, so they are no proof. */
  readonly isCustomary?: boolean;
  /** It writes no memory that the program can see. */
  readonly isPure?: boolean;
  /** Its result is the present time, or a time near its receiver. */
  readonly isPresent?: boolean;
  readonly isNearReceiver?: boolean;
  /** Its result is text that a pattern has matched, or slices of such text. */
  readonly isMatch?: boolean;
  readonly neverReturns?: boolean;
  /** Its result is an error that is not nil. */
  readonly makesError?: boolean;
  /** It panics if this argument is less than `least`. */
  readonly needs?: { readonly argument: number; readonly least: bigint };
  /** It stores an outside number where the arguments from this one on point. */
  readonly fills?: { readonly argument: number; readonly origin: OriginKind };
  /** These arguments are the base in which a parsed number is written, and the bits that it may have. */
  readonly base?: number;
  readonly size?: number;
  /** It reads its integer arguments, or gives its result, as a pattern of bits without a sign. */
  readonly usesBits?: boolean;
  /** It calls this argument to order two things. */
  readonly comparator?: number;
  /** Its first argument must be aligned to 8 bytes, as this type of `sync/atomic` always is. */
  readonly alignedAs?: 'Int64' | 'Uint64';
}

const TABLE = new Map<string, LibraryPromise>();
const NAMES = new Set<string>();

export function promiseOf(symbol: string | undefined): LibraryPromise | undefined {
  return symbol === undefined ? undefined : TABLE.get(symbol);
}

/** Whether any symbol ends in this name. That rules out most calls before their symbol is put together. */
export function isPromisedName(name: string): boolean {
  return NAMES.has(name);
}

export function promisedSymbols(): string[] {
  return [...TABLE.keys()];
}

/** Both lists are separated by spaces. An owner is a package or a type. */
function add(owners: string, names: string, promise: LibraryPromise): void {
  for (const name of names.split(' ')) NAMES.add(name);
  for (const owner of owners.split(' ')) {
    for (const name of names.split(' '))
      TABLE.set(`${owner}.${name}`, { ...TABLE.get(`${owner}.${name}`), ...promise });
  }
}

function gives(...results: (ResultPromise | Ends | undefined)[]): LibraryPromise {
  return { results: results.map((each) => (each && 'length' in each ? { ends: each } : each)) };
}

const COUNT: ResultPromise = { ends: [0n], origin: 'length' };
const PURE: LibraryPromise = { isPure: true };

// Bits

for (const suffix of ['', '8', '16', '32', '64']) {
  const width = ({ wordBits }: Given): bigint => (suffix ? BigInt(suffix) : wordBits);
  const lengths = (given: Given): Ends => {
    const { min = 0n, max = (1n << width(given)) - 1n } = given.range(0) ?? {};
    return [BigInt(bitLength(min)), BigInt(bitLength(max))];
  };
  const zeros = (given: Given): Ends => [0n, width(given) - (given.range(0)?.min ? 1n : 0n)];
  add('math/bits', `Len${suffix}`, gives({ ends: lengths }));
  add('math/bits', `LeadingZeros${suffix} TrailingZeros${suffix}`, gives({ ends: zeros }));
  add('math/bits', `OnesCount${suffix}`, gives({ ends: (given) => [0n, width(given)] }));
  const all = 'Len LeadingZeros TrailingZeros OnesCount RotateLeft Reverse'.replace(/\w+/g, `$&${suffix}`);
  add('math/bits', all, { usesBits: true });
}
add('math/bits', 'Add Add32 Add64 Sub Sub32 Sub64 Mul Mul32 Mul64', { usesBits: true });
add('math/bits', 'ReverseBytes ReverseBytes16 ReverseBytes32 ReverseBytes64', { usesBits: true });
add('math', 'Float32bits Float64bits Float32frombits Float64frombits', { usesBits: true });

// Numbers from text

function only(range: IntegerRange | undefined): bigint | undefined {
  return range && range.min === range.max ? range.min : undefined;
}

/** A short text has room for few digits. */
function byDigits({ longest }: Given, base = 0n): Ends | undefined {
  const digits = longest(0);
  if (base < 2n || base > 36n || digits === 0n || digits > 64n) return undefined;
  return [1n - base ** (digits - 1n), base ** digits - 1n];
}

/** A number that does not fit gives the nearest one that does, and every other error gives 0. */
function parsed(isSigned: boolean): ResultPromise {
  const ends = (given: Given): Ends | undefined => {
    const [size = 1n, short] = [only(given.range(2)), byDigits(given, only(given.range(1)))];
    if (size < 0n || size === 1n || size > 64n) return short;
    const count = 1n << (size || given.wordBits);
    const all: Ends = isSigned ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
    return (short?.[1] ?? count) < (all[1] ?? 0n) ? short : all;
  };
  return { ends, origin: 'parsed' };
}

add('time', 'ParseDuration', gives({ origin: 'parsed' }));
add('strconv', 'Atoi', gives({ ends: (given) => byDigits(given, 10n), origin: 'parsed' }));
add('strconv', 'ParseInt', { ...gives(parsed(true)), base: 1, size: 2 });
add('strconv', 'ParseUint', { ...gives(parsed(false)), base: 1, size: 2 });
add('regexp.Regexp', 'FindString FindAllString FindStringSubmatch FindAllStringSubmatch', { isMatch: true });
add('encoding/json.Number', 'Int64', gives({ origin: 'parsed' }));
add('fmt', 'Sscan Sscanln Fscan Fscanln', { fills: { argument: 1, origin: 'parsed' } });
add('fmt', 'Sscanf Fscanf', { fills: { argument: 2, origin: 'parsed' } });

// Numbers from bytes

const DECODED: ResultPromise = { origin: 'decoded' };
const ORDERS = 'encoding/binary.bigEndian encoding/binary.littleEndian encoding/binary.nativeEndian';
add(`${ORDERS} encoding/binary.ByteOrder`, 'Uint16 Uint32 Uint64', { ...gives(DECODED), usesBits: true });
add(ORDERS, 'Uint16 Uint32 Uint64', PURE);
add(`${ORDERS} encoding/binary.ByteOrder`, 'PutUint16 PutUint32 PutUint64', { usesBits: true });
add(`${ORDERS} encoding/binary.AppendByteOrder`, 'AppendUint16 AppendUint32 AppendUint64', { usesBits: true });
add('encoding/binary', 'Uvarint Varint', { ...gives(DECODED, { ends: [-11n, 10n], withinLengthOf: 0 }), ...PURE });
add('encoding/binary', 'ReadUvarint ReadVarint', gives(DECODED));
add('encoding/binary', 'Read Decode', { fills: { argument: 2, origin: 'decoded' } });
add('encoding/binary', 'PutUvarint PutVarint', gives([1n, 10n]));
add('io.ByteReader bufio.Reader bytes.Reader bytes.Buffer strings.Reader', 'ReadByte', gives({ origin: 'byte' }));

// Atomic operations

for (const type of ['Int64', 'Uint64'] as const) {
  add('sync/atomic', 'Add And CompareAndSwap Load Or Store Swap'.replace(/\w+/g, `$&${type}`), { alignedAs: type });
}

// Random numbers and hashes

const RANDOM = 'math/rand math/rand.Rand';
const RANDOM_V2 = 'math/rand/v2 math/rand/v2.Rand';
const RANDOM_BELOW: LibraryPromise = {
  ...gives({ ends: [0n], below: 0, origin: 'random' }),
  needs: { argument: 0, least: 1n },
};
add(RANDOM, 'Int Int31 Int63', gives({ ends: [0n], origin: 'random' }));
add(RANDOM_V2, 'Int Int32 Int64', gives({ ends: [0n], origin: 'random' }));
add(`${RANDOM} ${RANDOM_V2}`, 'Uint32 Uint64', gives({ origin: 'random' }));
add(RANDOM_V2, 'Uint', gives({ origin: 'random' }));
add(RANDOM, 'Intn Int31n Int63n', RANDOM_BELOW);
add(RANDOM_V2, 'IntN Int32N Int64N UintN Uint32N Uint64N', RANDOM_BELOW);
add('math/rand/v2', 'N', RANDOM_BELOW);
add(`${RANDOM} ${RANDOM_V2}`, 'Perm Shuffle', { needs: { argument: 0, least: 0n } });
add(RANDOM, 'Seed', { usesBits: true });
add('math/rand', 'NewSource', { usesBits: true });
add('math/rand/v2', 'NewPCG', { usesBits: true });

const HASH = gives({ origin: 'hash' });
add('hash.Hash32', 'Sum32', HASH);
add('hash.Hash64 hash/maphash.Hash', 'Sum64', HASH);
add('hash/crc32', 'Checksum ChecksumIEEE Update', HASH);
add('hash/crc64', 'Checksum Update', HASH);
add('hash/adler32', 'Checksum', HASH);
add('hash/maphash', 'Bytes String Comparable', HASH);

// Time

const MONTH: Ends = [1n, 12n];
const DAY: Ends = [1n, 31n];
const HOUR: Ends = [0n, 23n];
const SIXTY: Ends = [0n, 59n];
add('time.Time', 'Month', gives(MONTH));
add('time.Time', 'Day', gives(DAY));
add('time.Time', 'Date', gives(undefined, MONTH, DAY));
add('time.Time', 'Hour', gives(HOUR));
add('time.Time', 'Minute Second', gives(SIXTY));
add('time.Time', 'Clock', gives(HOUR, SIXTY, SIXTY));
add('time.Time', 'Nanosecond', gives([0n, 999_999_999n]));
add('time.Time', 'YearDay', gives([1n, 366n]));
add('time.Time', 'Weekday', gives([0n, 6n]));
add('time.Time', 'ISOWeek', gives(undefined, [1n, 53n]));
add('time.Time', 'Unix UnixMilli UnixMicro UnixNano', { ...gives({ origin: 'clock', endsNow: [0n] }), ...PURE });
add('time', 'Now', { isPresent: true });
add('time.Time', 'Add AddDate UTC Local In Truncate Round', { isNearReceiver: true });
add('time.Duration', 'Nanoseconds', { ...gives({ receiverOver: 1n }), ...PURE });
add('time.Duration', 'Microseconds', { ...gives({ receiverOver: 1000n }), ...PURE });
add('time.Duration', 'Milliseconds', { ...gives({ receiverOver: 1_000_000n }), ...PURE });
add('time.Duration', 'Seconds Minutes Hours Truncate Round Abs String', PURE);
add('time', 'NewTicker', { needs: { argument: 0, least: 1n } });
add('time.Ticker', 'Reset', { needs: { argument: 0, least: 1n } });

// Positions and sizes

const FOUND = gives({ ends: [-1n], withinLengthOf: 0, origin: 'length' });
add('strings bytes', 'Index IndexByte IndexRune IndexAny IndexFunc', FOUND);
add('strings bytes', 'LastIndex LastIndexByte LastIndexAny LastIndexFunc', FOUND);
add('slices', 'Index IndexFunc', FOUND);
add('slices', 'BinarySearch BinarySearchFunc', gives({ ...COUNT, withinLengthOf: 0 }));
add('unicode/utf8', 'RuneCount RuneCountInString', gives({ ...COUNT, withinLengthOf: 0 }));
add('strings bytes', 'Count', gives(COUNT));
const searched = ({ range }: Given): Ends => {
  const most = range(0)?.max;
  return [0n, most !== undefined && most < 0n ? 0n : most];
};
add('sort', 'Search', gives({ ends: searched, origin: 'length' }));
add('bytes.Buffer strings.Builder reflect.Value', 'Len Cap', gives(COUNT));
add('bytes.Reader strings.Reader container/list.List', 'Len', gives(COUNT));
add('bytes.Buffer', 'Len', PURE);
add('math/big.Int', 'BitLen', gives(COUNT));
add('bufio.Reader bufio.Writer', 'Buffered Size', gives(COUNT));
add('bufio.Writer', 'Available', gives(COUNT));
add('runtime', 'NumCPU NumGoroutine GOMAXPROCS', gives({ ends: [1n], origin: 'length' }));
add('os', 'Getpagesize', gives({ ends: [1n], origin: 'length' }));

const MOVED = { ...gives({ ...COUNT, withinLengthOf: 0 }), isCustomary: true };
const STREAMS = 'io.ReadWriter io.ReadWriteCloser net.Conn os.File bytes.Buffer';
add(`${STREAMS} io.Reader io.ReadCloser io.ReadSeeker bufio.Reader bytes.Reader strings.Reader`, 'Read', MOVED);
add(`${STREAMS} io.Writer io.WriteCloser bufio.Writer strings.Builder hash.Hash`, 'Write', MOVED);
add('io.ReaderAt os.File bytes.Reader', 'ReadAt', MOVED);
add('io.WriterAt os.File', 'WriteAt', MOVED);
add('io', 'ReadFull ReadAtLeast', { ...gives({ ...COUNT, withinLengthOf: 1 }), isCustomary: true });
add('io', 'Copy CopyN CopyBuffer WriteString', { ...gives(COUNT), isCustomary: true });
add('io/fs.FileInfo', 'Size', { ...gives([0n]), isCustomary: true });
// These give -1 with their error.
const RAW_COUNT = gives({ ends: [-1n], endsOnSuccess: [0n], withinLengthOf: 1, origin: 'length' });
add('syscall', 'Read Write Pread Pwrite', { ...RAW_COUNT, isCustomary: true });

add('strings bytes slices', 'Repeat', { needs: { argument: 1, least: 0n } });
add('slices', 'Grow', { needs: { argument: 1, least: 0n } });
add('bytes.Buffer strings.Builder reflect.Value', 'Grow', { needs: { argument: 0, least: 0n } });
add('bytes.Buffer', 'Next Truncate', { needs: { argument: 0, least: 0n } });
add('reflect', 'MakeSlice', { needs: { argument: 1, least: 0n } });

// Orders, runes and colours

add('strings bytes cmp time.Time', 'Compare', gives([-1n, 1n]));
add('math/big.Int math/big.Rat math/big.Float', 'Cmp Sign', gives([-1n, 1n]));
add('slices', 'SortFunc SortStableFunc SortedFunc SortedStableFunc IsSortedFunc MinFunc MaxFunc', { comparator: 1 });
add('slices', 'BinarySearchFunc CompareFunc', { comparator: 2 });

const RUNE_AND_SIZE = gives([0n, 0x10ffffn], { ends: [0n, 4n], withinLengthOf: 0 });
add('unicode/utf8', 'RuneLen', gives([-1n, 4n]));
add('unicode/utf8', 'EncodeRune', gives([1n, 4n]));
add('unicode/utf8', 'DecodeRune DecodeRuneInString DecodeLastRune DecodeLastRuneInString', RUNE_AND_SIZE);

const CHANNEL: Ends = [0n, 0xffffn];
const COLOR = gives(CHANNEL, CHANNEL, CHANNEL, CHANNEL);
for (const model of ['RGBA', 'RGBA64', 'NRGBA', 'NRGBA64', 'Alpha', 'Alpha16', 'Gray', 'Gray16']) {
  add(`image/color.${model}`, 'RGBA', { ...COLOR, ...PURE });
}
add('image/color.Color', 'RGBA', { ...COLOR, isCustomary: true });

// A negative descriptor is refused.
add('os', 'NewFile', { usesBits: true });

// Errors and exits

add('errors', 'New', { makesError: true });
add('fmt', 'Errorf', { makesError: true });
add('os', 'Exit', { neverReturns: true });
add('runtime', 'Goexit', { neverReturns: true });
add('log log.Logger', 'Fatal Fatalf Fatalln Panic Panicf Panicln', { neverReturns: true });
add('testing.T testing.B testing.F testing.TB', 'Fatal Fatalf FailNow Skip Skipf SkipNow', { neverReturns: true });

// Units

/** What a function or a field says of units. test/fixtures/warnings/library-units.go pins each kind of row. */
export interface UnitPromise {
  /** The unit of the first result. */
  readonly gives?: Scale;
  /** The result, or else the first argument, counts from 1970. */
  readonly isTimestamp?: boolean;
  /** The result is a `time.Duration`, or points to one, that is a real length of time and no count. */
  readonly isLength?: boolean;
  /** The unit of each argument, or of a field. */
  readonly takes?: readonly (Scale | undefined)[];
  /** It waits for its `time.Duration`, or makes a deadline of it. */
  readonly waits?: boolean;
  /** It stores a real length of time where its first argument points. */
  readonly fillsLength?: boolean;
  /** The result has the unit of the receiver or the arguments, and is whole if they are. */
  readonly keeps?: boolean;
  /** The result is whole, or for a duration a multiple of the argument. `down` drops the fraction. */
  readonly rounds?: 'down' | 'otherwise';
  /** The result is a float that often has a fraction. */
  readonly hasFraction?: boolean;
  /** The result is whole if the arguments are, leaving negative exponents aside. */
  readonly keepsWhole?: boolean;
}

const UNIT_TABLE = new Map<string, UnitPromise>();

export function unitPromiseOf(symbol: string | undefined): UnitPromise | undefined {
  return symbol === undefined ? undefined : UNIT_TABLE.get(symbol);
}

export function symbolsWithUnits(): string[] {
  return [...UNIT_TABLE.keys()];
}

function addUnits(owners: string, names: string, promise: UnitPromise): void {
  for (const owner of owners.split(' ')) {
    for (const name of names.split(' ')) UNIT_TABLE.set(`${owner}.${name}`, promise);
  }
}

addUnits('time.Time', 'Unix', { gives: SECONDS, isTimestamp: true });
addUnits('time.Time', 'UnixMilli', { gives: MILLISECONDS, isTimestamp: true });
addUnits('time.Time', 'UnixMicro', { gives: MICROSECONDS, isTimestamp: true });
addUnits('time.Time', 'UnixNano', { gives: NANOSECONDS, isTimestamp: true });
addUnits('time.Time', 'Nanosecond', { gives: NANOSECONDS });
addUnits('time.Duration', 'Nanoseconds', { gives: NANOSECONDS });
addUnits('time.Duration', 'Microseconds', { gives: MICROSECONDS });
addUnits('time.Duration', 'Milliseconds', { gives: MILLISECONDS });
addUnits('time.Duration', 'Seconds', { gives: SECONDS, hasFraction: true });
addUnits('time.Duration', 'Minutes', { gives: MINUTES, hasFraction: true });
addUnits('time.Duration', 'Hours', { gives: HOURS, hasFraction: true });
addUnits('io/fs.FileInfo', 'Size', { gives: BYTES });

const LENGTH: UnitPromise = { gives: NANOSECONDS, isLength: true };
const FLAGS = 'flag flag.FlagSet github.com/spf13/pflag github.com/spf13/pflag.FlagSet';
addUnits('time', 'Since Until ParseDuration', LENGTH);
addUnits('time.Time', 'Sub', LENGTH);
addUnits('time.Duration', 'Round Truncate', { ...LENGTH, rounds: 'otherwise' });
addUnits(FLAGS, 'Duration DurationP GetDuration', { ...LENGTH, waits: true });
addUnits(FLAGS, 'DurationVar DurationVarP', { fillsLength: true, waits: true });

addUnits('time', 'Unix', { takes: [SECONDS, NANOSECONDS], isTimestamp: true });
addUnits('time', 'UnixMilli', { takes: [MILLISECONDS], isTimestamp: true });
addUnits('time', 'UnixMicro', { takes: [MICROSECONDS], isTimestamp: true });
addUnits('time', 'Date', { takes: [undefined, undefined, DAYS, HOURS, MINUTES, SECONDS, NANOSECONDS] });
addUnits('time', 'FixedZone', { takes: [undefined, SECONDS] });
addUnits('time.Time', 'AddDate', { takes: [undefined, undefined, DAYS] });
addUnits('syscall', 'NsecToTimespec NsecToTimeval', { takes: [NANOSECONDS] });
addUnits('net.TCPConn', 'SetLinger', { takes: [SECONDS] });
addUnits('net/http.Cookie', 'MaxAge', { takes: [SECONDS] });
addUnits('net/http', 'MaxBytesReader', { takes: [undefined, undefined, BYTES] });
addUnits('io', 'LimitReader', { takes: [undefined, BYTES] });
addUnits('runtime/debug', 'SetMemoryLimit SetMaxStack', { takes: [BYTES] });

addUnits('time', 'Sleep After AfterFunc Tick NewTimer NewTicker', { waits: true });
addUnits('time.Timer time.Ticker', 'Reset', { waits: true });
addUnits('context', 'WithTimeout WithTimeoutCause', { waits: true });

addUnits('time.Duration', 'Abs', { keeps: true });
addUnits('math', 'Abs Min Max', { keeps: true });
addUnits('math', 'Floor Trunc Modf', { keeps: true, rounds: 'down' });
addUnits('math', 'Ceil Round RoundToEven', { keeps: true, rounds: 'otherwise' });
addUnits('strconv', 'ParseFloat', { hasFraction: true });
addUnits(`${RANDOM} ${RANDOM_V2}`, 'Float32 Float64 ExpFloat64 NormFloat64', { hasFraction: true });
addUnits('math', 'Pow Pow10 Exp2 Mod Ldexp', { keepsWhole: true });

/** These packages keep no state, so a function of theirs that is given only numbers and strings changes nothing. */
export const STATELESS_PACKAGES: ReadonlySet<string> = new Set([
  'math',
  'math/bits',
  'strconv',
  'strings',
  'unicode',
  'unicode/utf8',
  'cmp',
  'errors',
]);
