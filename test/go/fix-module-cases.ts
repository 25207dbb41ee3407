/** Declarations with one finding each, and ways in which other packages use what they declare. */

export interface Subject {
  /** The code of package `sizes`. */
  readonly code: string;
  /** The fix that changes what other packages see. */
  readonly title: RegExp;
  /** Bodies of a function in another package, with which that fix must be offered. */
  readonly harmless: readonly string[];
  /** Bodies with which that fix would not compile, or would compute something else. */
  readonly harmed: readonly string[];
}

/** What the bodies can use, besides package `sizes`. */
export const HELPERS = `
type (
	box   struct{ n int32 }
	set[T ~uint8] []T
)

var (
	small int32
	ints  []int
	queue chan int32
	named map[int32]string
)

func take(int32)               {}
func takeAll(...int32)         {}
func pair() (int32, error)     { return 0, nil }
func same[T comparable](a, b T) {}
func first[T any](list []T, _ T) {}
func octet[T ~uint8](T)        {}
func octets[T ~uint8]([]T)     {}
`;

const READS = {
  harmless: ['_ = X', '_ = X > 5', 'y := X\n_ = y / 2', '_ = int32(X)', '_ = float64(X)', '_ = fmt.Sprint(X)'],
  harmed: [
    'small = X',
    'var _ int32 = X',
    'take(X)',
    'takeAll(1, X)',
    'y := X\ntake(y)',
    '_ = X + small',
    '_ = small < X',
    'small += X',
    '_ = box{X}',
    '_ = &box{n: X}',
    '_ = []int32{X}',
    '_ = map[int32]bool{X: true}',
    '_ = named[X]',
    'delete(named, X)',
    'queue <- X',
    'select {\ncase queue <- X:\ndefault:\n}',
    '_ = append([]int32{}, X)',
    '_ = max(1, small, X)',
    '_ = func() int32 { return X }',
    'switch X {\ncase small:\n}',
    'switch small {\ncase X:\n}',
    'same(X, small)',
    'first([]int32{}, X)',
    'defer take(X)',
    '_ = binary.Write(nil, binary.BigEndian, X)',
  ],
};

const WRITES = [
  'X = small',
  'X += small',
  'X, _ = pair()',
  'X = <-queue',
  'X, _ = <-queue',
  'X, _ = any(1).(int32)',
  'for X = range queue {\n}',
  'for _, X = range []int32{} {\n}',
  'var _ *int32 = &X',
  'atomic.AddInt32(&X, 1)',
  '_ = (*[4]byte)(unsafe.Pointer(&X))',
];

const INTEGER_USES = ['_ = ints[X]', '_ = ints[:X]', '_ = make([]int, X)', '_ = X % 2', '_ = ^X', '_ = 1 << X'];

function about(name: string, bodies: readonly string[]): string[] {
  return bodies.map((body) => body.replaceAll('X', `sizes.${name}`));
}

function widened(code: string, name: string, harmed: readonly string[] = []): Subject {
  return {
    code,
    title: /to int64/,
    harmless: about(name, READS.harmless),
    harmed: [...about(name, [...READS.harmed, ...WRITES]), ...harmed],
  };
}

export const SUBJECTS: readonly Subject[] = [
  widened('var Size int32 = 1 << 40', 'Size'),
  widened('type Head struct{ Size int32 }\n\nvar Top = Head{Size: 1 << 40}', 'Top.Size', [
    '_ = sizes.Head{small}',
    '_ = []sizes.Head{{Size: small}}',
    'type twin struct{ Size int32 }\n_ = twin(sizes.Top)',
    'var _ struct{ Size int32 } = sizes.Top',
    'type outer struct{ *sizes.Head }\ntake(outer{}.Size)',
  ]),
  widened('var Table = []int32{1, 1 << 40}', 'Table[0]', [
    'takeAll(sizes.Table...)',
    'for _, n := range sizes.Table {\ntake(n)\n}',
    'copy(sizes.Table, []int32{})',
    '_ = string(sizes.Table)',
    '_ = [1]int32(sizes.Table)',
  ]),
  {
    code: 'var Codes = []uint8{1, 1 << 10}',
    title: /to uint16/,
    harmless: about('Codes', ['_ = append(X, 1)', '_ = append(X, X...)']),
    harmed: about('Codes', ['_ = append(X, "text"...)', 'copy(X, "text")', '_ = append([]byte{}, X...)']),
  },
  {
    code: 'var MaxRetries int8 = 200',
    title: /math\.MaxInt8/,
    harmless: about('MaxRetries', ['var _ int8 = X', '_ = X + 1']),
    harmed: [],
  },
  {
    code: 'const Batch int = 1 << 33',
    title: /to int64/,
    harmless: about('Batch', ['_ = X', '_ = X / 2']),
    harmed: about('Batch', ['var _ int = X', 'const rows = X / 1024\nints[0] = rows', '_ = len(ints) < X']),
  },
  {
    code: 'var Ratio int32 = 1.5',
    title: /to float64/,
    harmless: about('Ratio', ['_ = 2 * X', '_ = int(X)']),
    harmed: about('Ratio', [...INTEGER_USES, 'X <<= 1', 'for range X {\n}', '_ = fmt.Sprintf("%d", X)']),
  },
  {
    code: 'var Mask int64 = 1 << 63',
    title: /to uint64/,
    harmless: about('Mask', ['_ = X >> 1', '_ = X > 5']),
    harmed: about('Mask', ['_ = X < 0', '_ = -X', 'X--', '_ = X == -1']),
  },
  {
    code: 'type Flag uint8\n\nconst (\n\tLow Flag = 1 << (iota * 8)\n\tHigh\n)',
    title: /Widen Flag/,
    harmless: about('Flag', ['var f X\n_ = uint8(f)', 'type mine X\n_ = []mine{1}', 'first([]X{}, 1)']),
    harmed: about('Flag', [
      '_ = string([]X{})',
      'type mine X\n_ = string([]mine{})',
      'var f X\n_ = (*uint8)(&f)',
      'octet(X(1))',
      'octets([]X{})',
      '_ = set[X]{}',
      '_ = binary.Write(nil, binary.BigEndian, []X{})',
    ]),
  },
  {
    code: 'const Page = 2 ^ 16',
    title: /1 << 16/,
    harmless: about('Page', ['var _ int32 = X']),
    harmed: about('Page', ['var _ uint16 = X', 'var _ [18]byte = [X]byte{}', 'var _ int = X << 16']),
  },
  {
    code: 'type Code int\n\nconst (\n\tCodeA Code = 1\n\tCodeB      = 2\n)',
    title: /Give CodeB/,
    harmless: about('CodeB', ['var _ sizes.Code = X', 'first([]sizes.Code{}, X)']),
    harmed: about('CodeB', ['take(X)', 'var _ float64 = X', 'same(small, X)']),
  },
];
