/** Random constant declarations. Most are well typed, since an early type error would hide the arithmetic. */
import fc from 'fast-check';

type Text = fc.Arbitrary<string>;

const INTEGER_TYPES = 'int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr byte rune Small'.split(' ');
const FLOAT_TYPES = ['float32', 'float64', 'Ratio'];
const COMPLEX_TYPES = ['complex64', 'complex128'];
const NUMERIC_TYPES = [...INTEGER_TYPES, ...FLOAT_TYPES, ...COMPLEX_TYPES];

/** What the declarations may refer to. */
export const PRELUDE = `package p

import "unsafe"

type Small int8
type Ratio float32

const word = unsafe.Sizeof(0)
`;

const oneOf = (texts: string | string[]): Text => fc.constantFrom(...(Array.isArray(texts) ? texts : texts.split(' ')));

/** A template whose holes are drawn at random. */
function go(parts: TemplateStringsArray, ...holes: Text[]): Text {
  return fc.tuple(...holes).map((texts) => String.raw({ raw: parts }, ...texts));
}

const small = fc.nat({ max: 9 }).map(String);
const nearLimit = fc
  .tuple(fc.constantFrom(7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 128, 511), fc.integer({ min: -1, max: 1 }))
  .chain(([bits, offset]) => {
    const n = (1n << BigInt(bits)) + BigInt(offset);
    return oneOf([`${n}`, `0x${n.toString(16)}`, `0${n.toString(8)}`, `0b_${n.toString(2)}`]);
  });
const rune = oneOf(String.raw`'a' '\x00' '\377' '世' '\U0010FFFF' '\n'`);
const floatLiteral = oneOf(
  '0.0 1.0 2. .5 0.1 2.5 1e3 1e-3 1e19 0x1p-2 0x1.8p+8 16777217.0 3.4028235e38 3.4028236e38 1e-45 7e-46 ' +
    '1.7976931348623157e308 1.8e308 5e-324 2e-324 1e400 1e-400',
);
const imaginary = oneOf('0i 1i 2.5i 017i 0x10i 1e39i');
const stringLiteral = oneOf(String.raw`"" "a" "b" "é世" "\xff" "\u00e9" ${'`a\\n`'}`);

const { any } = fc.letrec<Record<string, string>>((tie) => {
  const [integer, float, complex, string, bool, any] = ['integer', 'float', 'complex', 'string', 'bool', 'any'].map(
    (name) => tie(name),
  );
  const nested = (leaf: Text, ...branches: Text[]) =>
    fc.oneof({ maxDepth: 4, depthIdentifier: 'expression' }, { arbitrary: leaf, weight: 5 }, ...branches);
  const real = fc.oneof(integer, float);
  const number = fc.oneof(integer, float, complex);
  const count = fc.oneof(small, oneOf("31 32 63 64 500 512 1074 1075 -1 2.0 1.5 1+0i 'a' uint8(3) int(-1)"), integer);
  const comparison = oneOf('== != < <= > >=');
  return {
    integer: nested(
      fc.oneof(small, small, nearLimit, rune, oneOf('iota word')),
      go`${integer} ${oneOf('+ - * / % & | ^ &^')} ${integer}`,
      go`(${integer} ${oneOf('+ - * / % & | ^ &^')} ${integer})`,
      go`(${fc.oneof(integer, integer, number)} ${oneOf('<< >>')} (${count}))`,
      go`${oneOf('+ - ^')}(${integer})`,
      go`${oneOf(INTEGER_TYPES)}(${fc.oneof(integer, number)})`,
      go`${oneOf('min max')}(${integer}, ${integer})`,
      fc.oneof(
        go`len(${string})`,
        go`${oneOf('len cap')}([${small}]int{})`,
        go`unsafe.${oneOf('Sizeof Alignof')}(${any})`,
      ),
    ),
    float: nested(
      floatLiteral,
      go`${float} ${oneOf('+ - * /')} ${real}`,
      go`(${real} ${oneOf('+ - * /')} ${float})`,
      go`-(${float})`,
      go`${oneOf(FLOAT_TYPES)}(${number})`,
      go`${oneOf('real imag')}(${number})`,
      go`${oneOf('min max')}(${float}, ${real}, ${real})`,
    ),
    complex: nested(
      imaginary,
      go`(${complex} ${oneOf('+ - * /')} ${number})`,
      go`(${number} ${oneOf('+ - * /')} ${complex})`,
      go`complex(${real}, ${number})`,
      go`${oneOf(COMPLEX_TYPES)}(${number})`,
    ),
    string: nested(
      stringLiteral,
      go`(${string} + ${string})`,
      go`string(${fc.oneof(integer, string)})`,
      go`${oneOf('min max')}(${string}, ${string})`,
    ),
    bool: nested(
      oneOf('true false'),
      go`(${number} ${comparison} ${number})`,
      go`(${real} ${comparison} ${real})`,
      go`(${string} ${comparison} ${string})`,
      go`(${bool} ${oneOf('&& || == !=')} ${bool})`,
      go`${oneOf('! bool')}(${bool})`,
    ),
    any: nested(
      fc.oneof(integer, integer, float, complex, string, bool),
      fc.oneof(
        go`(${any} ${oneOf('+ - * / % & | ^ &^ << >> == < && ||')} ${any})`,
        go`${oneOf([...NUMERIC_TYPES, ...'string bool + - ^ ! len real imag'.split(' ')])}(${any})`,
        go`${oneOf('min max complex')}(${any}, ${any})`,
      ),
    ),
  };
});

/** What follows the name in a constant declaration. */
export const constantDefinition: Text = fc.noBias(
  fc.oneof(
    { arbitrary: go`= ${any}`, weight: 4 },
    { arbitrary: go`${oneOf([...NUMERIC_TYPES, 'string', 'bool'])} = ${any}`, weight: 1 },
  ),
);
