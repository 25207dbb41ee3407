/** Functions of one integer `n`, each with what it would give if no type had limits. */

export type Result = bigint | number | boolean;

export interface BehaviourCase {
  /** The type of `n`. */
  readonly takes: string;
  readonly gives: string;
  readonly body: string;
  /** Undefined for an input on which the author's intent is not clear. */
  readonly exact: (n: bigint) => Result | undefined;
}

function func(takes: string, gives: string, body: string, exact: BehaviourCase['exact']): BehaviourCase {
  return { takes, gives, body, exact };
}

const power = (base: bigint, n: bigint) => (n >= 0n && n < 200n ? base ** n : undefined);
const powerAsFloat = (base: number, n: bigint) => (n >= 0n && n < 200n ? base ** Number(n) : undefined);

/** Each has an error on amd64 or on 386. */
export const BROKEN: BehaviourCase[] = [
  func('int32', 'int32', 'return n * 0.75', (n) => (n * 3n) / 4n),
  func('uint8', 'uint8', 'return n * 0.75', (n) => (n * 3n) / 4n),
  func('int64', 'int64', 'return n * 1.5', (n) => (n * 3n) / 2n),
  func('int', 'int', 'return n * 0.5', (n) => n / 2n),
  func('int', 'int', 'return n % 100 * 1.25', (n) => ((n % 100n) * 5n) / 4n),
  func('int16', 'int16', 'n *= 0.25\nreturn n', (n) => n / 4n),
  func('int32', 'int32', 'return n / 2.5', (n) => (n * 2n) / 5n),
  func('int32', 'int32', 'return n * 0.5 * 3', (n) => (n * 3n) / 2n),
  func('int32', 'float64', 'return n / 200 * 99.9', (n) => (Number(n) / 200) * 99.9),
  func('int8', 'float64', 'return (n + n) * 0.25', (n) => Number(n) / 2),
  func('uint8', 'float64', 'return n * n * 0.5', (n) => Number(n * n) / 2),
  func('int32', 'bool', 'return n > 1.5', (n) => n > 1n),
  func('int32', 'bool', 'return n/2 > 0.25', (n) => n > 0n),
  func('int32', 'bool', 'return n*0.5 > 0', (n) => n > 0n),
  func('uint8', 'int', 'return n * 1000', (n) => n * 1000n),
  func('uint8', 'int', 'return int(n * 1000)', (n) => n * 1000n),
  func('uint8', 'uint8', 'return n * 1000 / 2000', (n) => n / 2n),
  func('uint16', 'uint64', 'return n * n * 100000', (n) => n * n * 100000n),
  func('int8', 'bool', 'return n*100 > 1000', (n) => n > 10n),
  func('int32', 'int64', 'return (n + n) * (1 << 31)', (n) => n << 32n),
  func('int', 'int', 'return n % (1 << 32)', (n) => n % (1n << 32n)),
  func('int', 'int', 'return n & 0xFFFFFFFF', (n) => n & 0xffffffffn),
  func('int', 'bool', 'return n > 1<<32', (n) => n > 1n << 32n),
  func('uint', 'bool', 'return n <= 1<<40', (n) => n <= 1n << 40n),
  func('uint8', 'bool', 'return n > 256', (n) => n > 256n),
  func('uint32', 'uint32', 'n += -1\nreturn n', (n) => n - 1n),
  func('uint8', 'uint8', 'n &= ^5\nreturn n', (n) => n & ~5n),
  func('uint16', 'uint16', 'return ^0xF & n', (n) => n & ~15n),
  func('int32', 'int32', 'return n << -3', (n) => n >> 3n),
  func('uint8', 'float64', 'return 1 << n', (n) => powerAsFloat(2, n)),
  func('uint8', 'float64', 'return float64(3 << (n % 32))', (n) => 3 * 2 ** Number(n % 32n)),
  func('uint8', 'float64', 'return 1<<n - 1', (n) => (n < 53n ? 2 ** Number(n) - 1 : undefined)),
  func('uint8', 'float64', 'return 1000 >> n', (n) => Number(1000n >> n)),
  func('int32', 'float64', 'f := float64(n)\nreturn f << 3', (n) => Number(n) * 8),
  func('uint8', 'int', 'f := float64(n % 8)\nreturn 3 << f', (n) => 3n << (n % 8n)),
];

/** Each builds, and has a warning. */
export const SUSPECT: BehaviourCase[] = [
  func('uint8', 'any', 'return int64(2 ^ n)', (n) => power(2n, n)),
  func('uint8', 'string', 'return fmt.Sprint(2 ^ n)', (n) => (n < 31n ? power(2n, n) : undefined)),
  func('uint8', 'float64', 'return float64(2 ^ n)', (n) => (n < 63n ? powerAsFloat(2, n) : undefined)),
  func('int', 'int', 'return 10 ^ n', (n) => power(10n, n)),
  func('int', 'float64', 'return float64(10 ^ n)', (n) => powerAsFloat(10, n)),
  func('int32', 'float64', 'return 1 / 4 * float64(n)', (n) => Number(n) / 4),
  func('uint8', 'uint16', 'return uint16(n<<8 | n)', (n) => (n << 8n) | n),
  func('uint16', 'uint8', 'return uint8(n) >> 8', (n) => n >> 8n),
  func('uint32', 'int64', 'return int64(n * 4096)', (n) => n * 4096n),
  func('uint16', 'int', 'return int(n*512 + 8)', (n) => n * 512n + 8n),
  func('int64', 'int32', 'if n < 0 || n > math.MaxUint32 {\nreturn -1\n}\nreturn int32(n)', (n) =>
    n < 0n || n > 0xffffffffn ? -1n : n > 0x7fffffffn ? undefined : n,
  ),
  func(
    'int64',
    'uint16',
    'v, err := strconv.Atoi(fmt.Sprint(n))\nif err != nil {\nreturn 0\n}\nreturn uint16(v)',
    (n) => (n < 0n || n > 0xffffn ? undefined : n),
  ),
  func(
    'uint8',
    'time.Duration',
    'delay := time.Second << n\nif delay > time.Minute {\ndelay = time.Minute\n}\nreturn delay',
    (n) => (n > 5n ? 60n : 1n << n) * 1_000_000_000n,
  ),
  func('int64', 'int64', 'return slices.MaxFunc([]int64{n, -2}, func(a, b int64) int { return int(a - b) })', (n) =>
    n > -2n ? n : -2n,
  ),
  func(
    'uint64',
    'int',
    'h := fnv.New64a()\nh.Write(nil)\nreturn int(h.Sum64()+n) % 10',
    (n) => BigInt.asUintN(64, 14695981039346656037n + n) % 10n,
  ),
];

/** Conversions that a guard or a clamp can protect. */
export const NARROWING = ['int', 'uint', 'int64', 'uint64', 'int16'].flatMap((takes) =>
  ['int8', 'uint32', 'int32', 'int', 'uint64']
    .filter((gives) => !isWidening(takes, gives))
    .map((gives) => func(takes, gives, `return ${gives}(n)`, (n) => n)),
);

function isWidening(from: string, to: string): boolean {
  return from === to || ['uint>uint64', 'int16>int32', 'int16>int'].includes(`${from}>${to}`);
}

/** Each is right as it stands, and has fixes or refactorings that promise to change nothing. */
export const SOUND: BehaviourCase[] = [
  func('int64', 'bool', 'return n > 1<<31-1 || n < -2147483648', (n) => n > 0x7fffffffn || n < -0x80000000n),
  func('uint32', 'uint32', 'return ^uint32(0) - n/2', (n) => 0xffffffffn - n / 2n),
  func('int64', 'bool', 'return n/2 <= int64(^uint64(0)>>1)/4', (n) => n / 2n <= (1n << 61n) - 1n),
  func('uint16', 'int', 'return int(n)%0x7f + 1_000 - 0o17 + 0b11', (n) => (n % 127n) + 988n),
  func('uint8', 'int', 'const (\na = iota * 10\nb\n_\nc\n)\nreturn int(n) + a + b*c', (n) => n + 300n),
];
