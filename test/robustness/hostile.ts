/** Inputs that are huge, deep or endless, each with the findings that it must get. */

export interface Hostile {
  /** Declarations of package `p`. */
  code: string;
  /** The codes of the findings, in order. */
  findings: string[];
  /** The value of the constant `result`, where the code declares one that can be known. */
  result?: string;
}

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join('\n');
}

export const HOSTILE: Record<string, () => Hostile> = {
  '200,000 nested parentheses': () => ({
    code: `const deep = ${'('.repeat(200_000)}1${')'.repeat(200_000)}`,
    findings: ['limit'],
  }),
  'the deepest nesting that is allowed': () => ({
    code: `const result = ${'1+1*('.repeat(499)}1${')'.repeat(499)}
      func f() { ${'if true { '.repeat(490)}_ = byte(256)${'}'.repeat(490)} }
      var v = ${'func() any { return '.repeat(245)}byte(256)${'}'.repeat(245)}`,
    findings: ['overflow', 'overflow'],
    result: '500',
  }),
  'a sum of 200,000 terms': () => ({
    code: `const result = 1${' + 1'.repeat(199_999)}\nvar v int16 = result`,
    findings: ['overflow'],
    result: '200000',
  }),
  'a sum of 2,000,000 terms, which is past the limit': () => ({
    code: `const sum = 1${'+1'.repeat(2_000_000)}\nfunc f() { _ = 1${'+1'.repeat(2_000_000)} }\nconst result = 2`,
    findings: ['limit'],
    result: '2',
  }),
  'a block of 400,000 constants, which is past the limit': () => ({
    code: `const (\nfirst = iota\n${lines(400_000, (i) => `c${i}`)}\n)\nconst result = 2`,
    findings: ['limit'],
    result: '2',
  }),
  '50,000 rows that each repeat 2,000 terms, which is past the limit': () => ({
    code: `const (\nfirst = iota${'+1'.repeat(2000)}\n${lines(50_000, (i) => `c${i}`)}\n)\nconst result = 2`,
    findings: ['limit'],
    result: '2',
  }),
  'a table of 800,000 numbers that all overflow': () => ({
    code: `var table = []int8{${'300,'.repeat(800_000)}}`,
    findings: [...Array<string>(10_000).fill('overflow'), 'limit'],
  }),
  'a table of 20,000 numbers that overflow on 386': () => ({
    code: `var table = []int{${'3e9,'.repeat(20_000)}}`,
    findings: [...Array<string>(10_000).fill('overflow-on-target'), 'limit'],
  }),
  'a string of 200,000 parts': () => ({
    code: `const result = len("a"${' + "a"'.repeat(199_999)})`,
    findings: [],
    result: '200000',
  }),
  'a chain of 50,000 constants, each made from the one before': () => ({
    code: `const c0 = 0\n${lines(50_000, (i) => `const c${i + 1} = c${i} + 1`)}\nconst result = c50000`,
    findings: [],
    result: '50000',
  }),
  'a chain of 50,000 constants, each made from the one after': () => ({
    code: `const result = c0\n${lines(50_000, (i) => `const c${i} = c${i + 1} + 1`)}\nconst c50000 = 0`,
    findings: [],
    result: '50000',
  }),
  'a block of 50,000 rows': () => ({
    code: `const (\nfirst uint16 = iota\n${lines(49_999, (i) => `c${i}`)}\nresult\n)`,
    findings: [],
    result: '50000',
  }),
  'chains of 20,000 types and of 20,000 variables': () => ({
    code: `${lines(20_000, (i) => `type T${i} T${i + 1}\nvar v${i} = v${i + 1}`)}
      type T20000 int8\nvar v20000 int8\nconst c T0 = 128\nvar sum = v0 + 128`,
    findings: ['overflow', 'overflow'],
  }),
  'a table of 800,000 numbers': () => ({
    code: `var table = [...]uint16{\n${lines(80_000, (i) => `${i % 65_536}, `.repeat(10))}\n65536}\nconst result = len(table)`,
    findings: ['overflow'],
    result: '800001',
  }),
  '50,000 cases and 50,000 else-ifs': () => ({
    code: `func f(n uint16) {\nswitch n {\n${lines(50_000, (i) => `case ${i}:`)}\ncase 7:\n}
      if n == 0 {\n${lines(50_000, (i) => `} else if n == ${i} {`)}\n} else if n == 65536 {\n}\n}`,
    findings: ['duplicate-constant', 'overflow'],
  }),
  '1 << 4000000000': () => ({ code: 'const c = 1 << 4000000000', findings: ['invalid-shift'] }),
  '1e999999999': () => ({ code: 'const c = 1e999999999', findings: ['overflow'] }),
  'a number of a million digits': () => ({ code: `const c = ${'9'.repeat(1_000_000)}`, findings: ['overflow'] }),
  'a fraction squared 200 times': () => ({
    code: `const c0 = 2.0 / 3\n${lines(200, (i) => `const c${i + 1} = c${i} * c${i}`)}\nconst result = c200`,
    findings: [],
    result: '0',
  }),
  // Kept whole, these strings would take 1.25 GiB, which is more than the heap has.
  '160 comparisons and 160 cases of different strings of 8 MiB': () => ({
    code: `const s0 = "a"\n${lines(23, (i) => `const s${i + 1} = s${i} + s${i}`)}
      ${lines(160, (i) => `const t${i} = s23 + "${100 + i}"\nconst less${i} = t${i} < s23 + "250"`)}
      func f(s string) {\nswitch s {\n${lines(160, (i) => `case t${i}:`)}\n}\n}\nconst result = less149 && !less150`,
    findings: [],
    result: 'true',
  }),
  'a string doubled 60 times': () => ({
    code: `const s0 = "ab"\n${lines(60, (i) => `const s${i + 1} = s${i} + s${i}`)}\nconst result = len(s10)`,
    findings: ['limit'],
    result: '2048',
  }),
  'a cycle of constants': () => ({
    code: 'const a = b + 1\nconst b = a + 1',
    findings: ['invalid-constant'],
  }),
  'a cycle of 50,000 constants': () => ({
    code: lines(50_000, (i) => `const c${i} = c${(i + 1) % 50_000}`),
    findings: ['invalid-constant'],
  }),
  'cycles of types and of variables': () => ({
    code: `type A B\ntype B A\ntype C = D\ntype D = C\ntype E [2]E\nvar x = y\nvar y = x
      var a A = 1\nvar c C = 1\nvar e = E{1: {}}\nvar z = x + 1`,
    findings: [],
  }),
  'cycles of embeddings': () => ({
    code: `type A struct{ *B }\ntype B struct{ *A; n int8 }\ntype I interface{ J }\ntype J interface{ I }
      func f[T I](a A, i I, t T) { a.n = 128; a.missing = 1; i.m(1); t = 1 }`,
    findings: ['overflow'],
  }),
  'a generic type that expands for ever': () => ({
    code: `type T[P any] struct{ *T[[]P]; next *T[map[*P]P]; n int8 }\nfunc g[P any](p P) { g(&p) }
      func f(t T[int]) { t${'.next'.repeat(100)}.n = 128; t.missing = 1 }`,
    findings: ['overflow'],
  }),
  'an alias that doubles 60 times': () => ({
    code: `type A0 = int8\n${lines(60, (i) => `type A${i + 1} = struct{ a, b A${i} }`)}
      func g[P any](P, P, int8) {}\nfunc f(x A60) { g(x, x, 128) }`,
    findings: ['overflow'],
  }),
};
