/** Seeded Go functions that use every kind of statement, and many ways to change a variable behind flow's back. */
import fc from 'fast-check';
import { sample } from '../support/property';

const TYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64', 'int', 'uint'];
const NUMBERS = [0, 1, 2, 3, 7, 8, 15, 16, 60, 100, 126, 127];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

const PRELUDE = `package main

import (
	"errors"
	"math/bits"
)

type box struct {
	n     int
	cells [3]int16
	*inner
}
type inner struct{ deep uint8 }
type level int16

var global int
var fuel int

func (b *box) grow() int     { b.n += 200; return 1 }
func (b *box) size() int     { return b.n }
func (l *level) raise()      { *l += 1000 }
func spoil() int             { global = global*31 + 1000; return 2 }
func small(n int) bool       { return n >= 0 && n < 50 }
func percent(n int) int      { return min(max(n, 0), 100) }
func mustFit(n int)          { if n > 127 { panic(n) } }
func least[T ~int | ~int8](a, b T) T { if a < b { return a }; return b }
func narrow(n int) (int8, error) {
	if n < -3 || n > 99 { return 0, errors.New("range") }
	return int8(n), nil
}
func recovered(n int) (r int) { defer func() { recover(); r += 500 }(); mustFit(n); return 1 }
func width(n uint) int       { return bits.Len(n) }
func thrice(yield func(int) bool) {
	for i := 0; i < 3 && yield(i*200); i++ { global += 300 }
	global -= 7000
}
func burn() bool { fuel--; return fuel > 0 }
`;

/** Each place with its type. `p`, `q` and `r` may point at `own` or into each other, and `s` and `t` overlap. */
const PLACES: [string, string][] = [
  ...TYPES.map((type): [string, string] => [`v_${type}`, type]),
  ...['a', 'a', 'b', 'b', 'held', 'captured', 'global', 'p.n', 'q.n', 'own.n', '*r', 's[0]', 't[0]', 's[a&1]'].map(
    (place): [string, string] => [place, 'int'],
  ),
  ['p.cells[1]', 'int16'],
  ['q.cells[b&1]', 'int16'],
  ['plain.cells[0]', 'int16'],
  ['plain.cells[a&1]', 'int16'],
  ['p.deep', 'uint8'],
  ['own.inner.deep', 'uint8'],
  ['lv', 'level'],
];

const EFFECTS = [
  ...['p.grow()', 'own.grow()', 'spoil()', 'change()', 'lv.raise()', 'mustFit(a)', 'p = q', 'r = &held', 'r = &p.n'],
  ...['r = &s[0]', '*q = box{n: 999, inner: q.inner}', 'plain = *p', 'copy(s, t)', 'clear(t)', 'a, b = b, a'],
  ...['u = append(u, 1, 2)', 'u = u[len(u)/2:]', 'u = nil', 'm[a] = 1', 'delete(alias, a)', 'text += "ab"'],
  '_ = append(s[:0], 4000)',
];

/** Go statements that declare the `values` with which each function is called. */
export const ARGUMENTS = `const most = int(^uint(0) >> 1)
	values := []int{-most - 1, -40000, -129, -128, -2, -1, 0, 1, 2, 7, 8, 16, 60, 100, 127, 128, 255, 256, 65535, most}`;

export class Dice {
  constructor(private seed: number) {}

  below(count: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * count);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  one(...choices: (() => string)[]): string {
    return this.pick(choices)();
  }
}

class Writer extends Dice {
  private labels = 0;
  private readonly loops: string[] = [];
  private readonly counters: string[] = [];
  /** A few places that most of the function is about, so that its checks and its uses meet. */
  private readonly favourites: [string, string][];

  constructor(seed: number) {
    super(seed);
    this.favourites = [this.pick(PLACES), this.pick(PLACES), this.pick(PLACES)];
  }

  statements(depth: number): string {
    return Array.from({ length: 1 + this.below(depth === 0 ? 7 : 3) }, () => this.statement(depth)).join('\n');
  }

  private place(): [string, string] {
    return this.pick(this.below(4) > 0 ? this.favourites : PLACES);
  }

  private operand(type: string): string {
    const [text, own] = this.counters.length > 0 && this.below(3) === 0 ? [this.pick(this.counters), ''] : this.place();
    return own === type ? text : `${type}(${text})`;
  }

  private expression(type: string, depth = 0): string {
    if (depth > 2 || this.below(3) === 0) return this.operand(type);
    const next = (of = type) => this.expression(of, depth + 1);
    const number = () => this.pick(NUMBERS);
    return this.one(
      () => `(${next()} ${this.pick(['+', '-', '*', '&', '|', '^', '&^'])} ${next()})`,
      () => `(${next()} ${this.pick(['+', '-', '*', '&', '|', '^', '&^'])} ${number()})`,
      () => `(${next()} ${this.pick(['/', '%'])} ${this.one(next, () => String(1 + this.below(70)))})`,
      () => `(${next()} ${this.pick(['<<', '>>'])} ${this.one(next, () => String(this.below(8)))})`,
      () => `(${this.pick(['-', '^'])}${next()})`,
      () => `${this.pick(['min', 'max'])}(${next()}, ${this.one(next, () => String(number()))})`,
      () => `${type}(${next(this.pick(TYPES))})`,
      () =>
        `${type}(${this.pick(['len(u)', 'cap(u)', 'len(m)', 'len(text)', 'copy(u, s)', 'p.size()', 'p.grow()', 'spoil()'])})`,
      () => `${type}(${this.pick(['percent', 'recovered'])}(${next('int')}))`,
      () =>
        this.one(
          () => `${type}(least(${next('int')}, ${next('int')}))`,
          () => `${type}(width(${next('uint')}))`,
        ),
      () => `${type}(float64(${next('int8')}) * 0.4)`,
    );
  }

  private condition(depth = 0): string {
    const [place, type] = this.place();
    const compared = (left: string, right: string | number) => `${left} ${this.pick(COMPARISONS)} ${right}`;
    const simple = [
      () => compared(place, this.pick(NUMBERS)),
      () => compared(place, this.pick(NUMBERS)),
      () => compared(place, this.expression(type, 2)),
      () => compared(this.expression(this.pick(TYPES), 2), this.pick(NUMBERS)),
      () =>
        this.pick(['flag', `small(${this.operand('int')})`, compared(this.pick(['len(u)', 'len(m)']), this.below(4))]),
    ];
    if (depth > 1 || this.below(2) === 0) return this.one(...simple);
    const next = () => this.condition(depth + 1);
    return this.one(
      () => `(${next()} && ${next()})`,
      () => `(${next()} || ${next()})`,
      () => `!(${next()})`,
    );
  }

  private loop(head: (counter: string) => string, depth: number): string {
    const id = this.labels++;
    this.loops.push(`L${id}`);
    this.counters.push(`i${id}`);
    const body = this.statements(depth + 1);
    this.loops.pop();
    this.counters.pop();
    return `L${id}:\nfor ${head(`i${id}`)} {\nif !burn() { break L${id} }\n_ = i${id}\n${body}\n}`;
  }

  private closure(depth: number): string {
    const loops = this.loops.splice(0);
    const body = this.statements(depth + 1);
    this.loops.push(...loops);
    return `func() {\n${body}\n}`;
  }

  private statement(depth: number): string {
    const [place, type] = this.place();
    const jump = () =>
      this.loops.length > 0 ? `${this.pick(['break', 'continue'])} ${this.pick(['', ...this.loops])}` : 'return';
    const simple = [
      () => `${place} = ${this.expression(type)}`,
      () => `${place} = ${this.pick(NUMBERS)}`,
      () =>
        this.one(
          () => `${place} ${this.pick(['+=', '-=', '*=', '&=', '|=', '>>='])} ${this.expression(type, 2)}`,
          () => `(${place})++`,
        ),
      () => `_ = ${this.expression(this.pick(TYPES))}`,
      () => `_ = ${place}`,
      () => `flag = ${this.condition()}`,
      () => this.pick(EFFECTS),
      () => `if ${this.condition()} { ${jump()} }`,
    ];
    if (depth > 2 || this.below(5) < 3) return this.one(...simple);
    const block = () => this.statements(depth + 1);
    const limit = () => this.pick(NUMBERS);
    const id = this.labels++;
    return this.one(
      () => `if ${this.condition()} {\n${block()}\n}`,
      () =>
        `if ${this.condition()} {\n${block()}\n} else if ${this.condition()} {\n${block()}\n} else {\n${block()}\n}`,
      () => `switch ${place} {\ncase 0, 7:\n${block()}\nfallthrough\ndefault:\n${block()}\ncase 100:\n${block()}\n}`,
      () =>
        `switch {\ncase ${this.condition()}:\n${block()}\ncase ${this.condition()}:\nif flag { break }\n${block()}\n}`,
      () => `if n, err := narrow(${this.operand('int')}); err ${this.pick(['==', '!='])} nil {\n_ = n\n${block()}\n}`,
      () =>
        this.loop(
          (i) =>
            `${i} := ${this.pick(TYPES)}(${limit()}); ${i} ${this.pick(COMPARISONS)} ${limit()}; ${i} ${this.pick(['++', '--', '+= 9', '*= 2'])}`,
          depth,
        ),
      () => this.loop((i) => `${i} := 0; ${this.condition()}; ${i}++`, depth),
      () => this.loop((i) => `${i} := range ${this.pick(['u', 'text', 'thrice', 'plain.cells', place])}`, depth),
      () => `{\nG${id}:\n${block()}\nif burn() && ${this.condition()} { goto G${id} }\n}`,
      () => `{\nif ${this.condition()} { goto G${id} }\n{\n${block()}\n}\nG${id}:\n${block()}\n}`,
      () =>
        this.one(
          () => `defer ${this.closure(depth)}()`,
          () => `${this.closure(depth)}()`,
          () => `later = append(later, ${this.closure(depth)})`,
        ),
      () => `select {\ncase ${place} = <-make(chan ${type}):\ndefault:\n${block()}\n}`,
    );
  }
}

/** A program that calls each of `count` functions with many pairs of arguments, and survives their panics. */
export function randomProgram(count: number): string {
  const functions = sample(fc.nat(), count).map(
    (seed, index) => `func f${index}(a, b int) {
${TYPES.map((type, position) => `v_${type} := ${type}(${position % 2 ? 'a' : 'b'}); _ = v_${type}`).join('\n')}
held, captured, lv, flag, text := a, b, level(b), a < b, "héllo"[:a&3]
own, plain := box{n: a, inner: &inner{uint8(b)}}, box{}
p, q, r := &own, &box{n: b, inner: own.inner}, &global
s := []int{a, b, a - b}
t, u := s[a&1:], make([]int, b&7)
m := map[int]int{}
alias := m
change := func() { captured += 5000 }
var later []func()
defer func(all *[]func()) { for _, f := range *all { f() } }(&later)
_, _, _, _, _, _, _, _, _, _, _, _, _ = held, captured, lv, flag, text, plain, p, q, r, t, u, alias, change
${new Writer(seed + index * 7919).statements(0)}
}`,
  );
  return `${PRELUDE}
${functions.join('\n\n')}

func attempt(f func(a, b int), a, b int) {
	defer func() { recover() }()
	fuel, global = 300, a
	f(a, b)
}

func main() {
	${ARGUMENTS}
	for _, f := range []func(a, b int){${functions.map((_, index) => `f${index}`).join(', ')}} {
		for _, a := range values {
			for _, b := range values {
				attempt(f, a, b)
			}
		}
	}
}
`;
}
