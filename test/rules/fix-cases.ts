/** Files before and after their first fix. test/go/fixes.test.ts has Go build and gofmt accept every `after`. */

export interface FixCase {
  name: string;
  before: string;
  after: string;
  title?: string;
  /** Other files of the package. */
  siblings?: Record<string, string>;
}

const file = (...parts: string[]) => `package p\n\n${parts.join('\n\n')}\n`;
const group = (keyword: string, ...rows: string[]) =>
  `${keyword} (\n${rows.map((row) => row && `\t${row}`).join('\n')}\n)`;
const func = (header: string, ...rows: string[]) => `func ${header} {\n${rows.map((row) => `\t${row}`).join('\n')}\n}`;

const SPELLED = 'const Top = 1<<31 - 1';
const NAMED = 'const Top = math.MaxInt32';
const MATH = 'import "math"';

/** The hint's fix, with these imports before and after. */
function importing(name: string, before: string[], after: string[], ...rest: string[]): FixCase {
  return { name, before: file(...before, SPELLED, ...rest), after: file(...after, NAMED, ...rest) };
}

/** A fix to the one statement of a function. */
function statement(title: string, imports: string[], before: string, after: string): FixCase {
  const wrap = (row: string) => file(...imports, func('f(n uint8, buf []byte)', row));
  return { name: before, title, before: wrap(before), after: wrap(after) };
}

const IMPORTS: FixCase[] = [
  importing('adds the first import', [], [MATH]),
  importing('makes a group of a single import', ['import _ "os"'], [group('import', '"math"', '_ "os"')]),
  importing('keeps the comment of a single import', ['import _ "os" // why'], [`import _ "os" // why\n${MATH}`]),
  importing(
    'sorts into a group, and aligns its comments anew',
    [group('import', '_ "bufio"   // a', '_ "strings" // b')],
    [group('import', '_ "bufio" // a', '"math"', '_ "strings" // b')],
  ),
  importing(
    'does not take over the comment of the first import',
    [group('import', '// For its side effects.', '_ "os"')],
    [group('import', '"math"', '// For its side effects.', '_ "os"')],
  ),
  importing(
    'goes before a longer path',
    [group('import', '_ "io"', '_ "math/bits"', '', '_ "bufio"')],
    [group('import', '_ "io"', '"math"', '_ "math/bits"', '', '_ "bufio"')],
  ),
  importing('is not content with a blank import', ['import _ "math"'], [group('import', '"math"', '_ "math"')]),
  {
    name: 'starts a run for the library above other imports',
    before: file(group('import', '_ "example.com/m/other"'), SPELLED),
    after: file(group('import', '"math"', '', '_ "example.com/m/other"'), NAMED),
  },
  {
    name: 'stays out of the cgo preamble',
    before: file('// #include <stdio.h>\nimport "C"', SPELLED),
    after: file('// #include <stdio.h>\nimport "C"', MATH, NAMED),
    siblings: { 'plain.go': 'package p\n' },
  },
  {
    name: 'keeps the comment of the package clause',
    before: `package p // why\n\n${SPELLED}\n`,
    after: `package p // why\n\n${MATH}\n\n${NAMED}\n`,
  },
  {
    name: 'uses an alias',
    before: file('import m "math"', SPELLED, 'var _ = m.Pi'),
    after: file('import m "math"', 'const Top = m.MaxInt32', 'var _ = m.Pi'),
  },
  {
    name: 'avoids a parameter named math',
    before: file(func('f(math string) int32', 'return 1<<31 - 1')),
    after: file('import stdmath "math"', func('f(math string) int32', 'return stdmath.MaxInt32')),
  },
  {
    name: 'avoids a name that only a test for another system declares',
    before: file(SPELLED),
    after: file('import stdmath "math"', 'const Top = stdmath.MaxInt32'),
    siblings: { 'x_windows_test.go': 'package p\n\nvar math int\n' },
  },
  {
    name: 'drops an import that it leaves unused',
    before: file(MATH, 'var _ = int16(math.MaxUint16)'),
    after: file('var _ = int16(-1)'),
  },
  {
    name: 'drops the last run of a group with its blank line',
    before: file(group('import', '_ "os"', '', '"math"'), 'var _ = int16(math.MaxUint16)'),
    after: file(group('import', '_ "os"'), 'var _ = int16(-1)'),
  },
  {
    name: 'drops a dot import',
    before: file('import . "math"', 'var _ = int16(MaxUint16)'),
    after: file('var _ = int16(-1)'),
  },
  {
    name: 'swaps one import for another',
    before: file('import "unicode"', 'var _ []int8 = []int8{unicode.MaxRune}'),
    after: file(MATH, 'var _ []int8 = []int8{math.MaxInt8}'),
  },
  {
    name: 'keeps an import that is still used',
    before: file(MATH, 'var _, _ = int16(math.MaxUint16), math.Pi'),
    after: file(MATH, 'var _, _ = int16(-1), math.Pi'),
  },
];

const LONG_NAME = 'x'.repeat(60);

const LAYOUT: FixCase[] = [
  {
    name: 'aligns trailing comments up to a blank line',
    before: file(group('const', 'A  = 2147483647 // a', 'Bb = 1          // b', '', 'C = 2 // c')),
    after: file(MATH, group('const', 'A  = math.MaxInt32 // a', 'Bb = 1             // b', '', 'C = 2 // c')),
  },
  {
    name: 'aligns the column of types',
    before: file(group('var', 'a   int8 = 200 // a', 'bbb      = 1   // b')),
    after: file(group('var', 'a   int16 = 200 // a', 'bbb       = 1   // b')),
  },
  {
    name: 'aligns the values of keys, counting characters',
    before: file('var _ = map[int64]string{\n\t2147483647: "é", // a\n\t1:          "",  // b\n}'),
    after: file(MATH, 'var _ = map[int64]string{\n\tmath.MaxInt32: "é", // a\n\t1:             "",  // b\n}'),
  },
  {
    name: 'aligns the tags of fields',
    before: file('type T struct {\n\ta *[1<<16 - 1]byte `a`\n\tb int              `b`\n}'),
    after: file(MATH, 'type T struct {\n\ta *[math.MaxUint16]byte `a`\n\tb int                   `b`\n}'),
  },
  {
    name: 'spaces the operators that remain',
    before: file('var _ = 1<<31 - 1 - 2*3'),
    after: file(MATH, 'var _ = math.MaxInt32 - 2*3'),
  },
  {
    name: 'drops parentheses that are no longer needed',
    before: file(func('f(s []byte) []byte', 'return s[1:(1<<31 - 1)]')),
    after: file(MATH, func('f(s []byte) []byte', 'return s[1:math.MaxInt32]')),
  },
  {
    name: 'breaks a function that outgrows its line',
    before: file(`func ${LONG_NAME}() int32 { _ = 0; return 2147483647 }`),
    after: file(MATH, func(`${LONG_NAME}() int32`, '_ = 0', 'return math.MaxInt32')),
  },
];

const INTENT: FixCase[] = [
  statement('Reinterpret the 16 bits as int16, which gives -2', [], '_ = int16(0xFFFE)', '_ = int16(-2)'),
  statement('Keep the low 8 bits, which gives 1', [], '_ = byte(257)', '_ = byte(257 & 0xFF)'),
  statement('Keep the low 8 bits, which gives 1', [], 'print(n, byte(257))', 'print(n, byte(257&0xFF))'),
  statement('Clear the bits with &^', [], '_ = n + n & ^3', '_ = n + n&^3'),
  statement('Clear the bits with &^=', [], 'n &= ^1', 'n &^= 1'),
  statement(
    'Change the type to int64, which holds 1_099_511_627_776',
    [],
    'var _ int32 = 1 << 40',
    'var _ int64 = 1 << 40',
  ),
  statement(
    'Convert to uint64, which keeps the value 18_446_744_073_709_551_615',
    [group('import', '"fmt"', '"math"')],
    'fmt.Println(math.MaxUint64)',
    'fmt.Println(uint64(math.MaxUint64))',
  ),
  statement(
    'Write 500 * time.Millisecond, which is 500ms',
    ['import "time"'],
    'time.Sleep(0.5 * time.Second)',
    'time.Sleep(500 * time.Millisecond)',
  ),
  statement(
    'Compare in int64, which holds 4_294_967_295',
    [MATH],
    '_ = len(buf) > math.MaxUint32',
    '_ = int64(len(buf)) > math.MaxUint32',
  ),
  statement(
    'Use math.MaxInt, the largest int on each target',
    [MATH],
    '_ = len(buf) < math.MaxInt64',
    '_ = len(buf) < math.MaxInt',
  ),
  {
    name: 'takes -1 in an unsigned type for its limit',
    title: 'Use math.MaxUint8, which is 255',
    before: file('var _ = uint8(-1)'),
    after: file(MATH, 'var _ = uint8(math.MaxUint8)'),
  },
  {
    name: 'widens an enum',
    title: 'Widen Flag to uint16, which holds 256 (may break importers of Flag outside the workspace)',
    before: file('type Flag uint8', group('const', 'A Flag = 128 << iota', 'B')),
    after: file('type Flag uint16', group('const', 'A Flag = 128 << iota', 'B')),
  },
  {
    name: 'does not widen a variable that another file relies on',
    before: file('var maxSize int8 = 200'),
    after: file(MATH, 'var maxSize int8 = math.MaxInt8'),
    siblings: { 'use.go': file('var _ int8 = maxSize') },
  },
];

export const FIX_CASES = [...IMPORTS, ...LAYOUT, ...INTENT];
