const USE = '_ = (*[1 << 30]uint16)(p)[:2]';

/** Code with a huge array type, and whether `go build` rejects it for 386. */
export const ARRAY_CASES: [string, boolean][] = [
  ['type T [1 << 30]uint16', true],
  ['type T [1<<30 - 1]uint16', false],
  ['type T [2][1 << 30]uint16', true],
  ['type T [1 << 30][1 << 30]struct{}', false],
  ['type _ [1 << 30]uint16', false],
  ['type T[P any] [1 << 30]uint16', false],
  ['var _ *[1 << 30]uint16', true],
  ['var N = len([1 << 30]uint16{})', false],
  ['const N = unsafe.Sizeof([1 << 30]uint16{})', false],
  ['func F(*[1 << 30]uint16) {}', true],
  ['func F() { var _ *[1 << 30]uint16 }', false],
  ['func F() { type T [1 << 30]uint16 }', false],
  ['func F() { type T [1 << 30]uint16; _ = (*T)(p)[:2] }', true],
  [`func F() { ${USE} }`, true],
  [`func _() { ${USE} }`, false],
  [`func F[T any]() { ${USE} }`, false],
  [`func F(b bool) { if b { ${USE} } }`, true],
  [`func F(b bool) { if b { return }; ${USE} }`, true],
  [`func F() { if wide { ${USE} } }`, false],
  [`func F() { if !wide { ${USE} } }`, true],
  [`func F(b bool) { if b && wide { ${USE} } }`, false],
  [`func F() { if !wide { } else { ${USE} } }`, false],
  [`func F() { if !wide { return }; ${USE} }`, false],
  [`func F() { if !wide { panic(0) }; ${USE} }`, false],
  [`func F() { for wide { ${USE} } }`, false],
  [`func F() { switch unsafe.Sizeof(p) { case 8: ${USE} } }`, false],
  [`func F() { switch unsafe.Sizeof(p) { case 8: default: ${USE} } }`, true],
  [`func F() { switch { case !wide: default: ${USE} } }`, false],
];

export function arrayProgram(code: string) {
  return `package p\nimport "unsafe"\nvar p unsafe.Pointer\nconst wide = unsafe.Sizeof(p) == 8\n${code}\n`;
}
