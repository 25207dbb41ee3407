/**
 * Seeded Go functions that compare sums with each other and call one another, to try flow's relations and summaries.
 * They come in families. A member calls those before it, and the first members are in a package of their own.
 */
import fc from 'fast-check';
import { sample } from '../support/property';
import { ARGUMENTS, Dice } from './random-functions';

const KINDS = ['number', 'method', 'generic', 'deferring', 'fallible', 'check', 'effect', 'stopping'] as const;
type Kind = (typeof KINDS)[number];

interface Helper {
  kind: Kind;
  /** Exported only in package `far`. */
  name: string;
}

const FAR_MEMBERS = 2;
const NEAR_MEMBERS = 2;
const NUMBERS = [0, 0, 1, 1, 2, 4, 8, 100];
const ORDERS = ['<', '<=', '>', '>='];
/** `r` may point at `d`, `p.N` or `Global`. */
const PLACES = ['a', 'a', 'b', 'b', 'c', 'c', 'd', '*r', 'p.N', 'Global'];

const PRELUDE = `
type Box struct{ N int }

var Global, Fuel int
var table [8]int

func burn() bool { Fuel--; return Fuel > 0 }

var _ = errors.New
`;

class Writer extends Dice {
  private readonly counters: string[] = [];
  /** The terms of the latest conditions and assignments, which the next observation combines. */
  private recent = ['a', 'b', 'len(u)'];

  constructor(
    seed: number,
    private readonly self: Helper,
    private readonly callable: readonly Helper[],
  ) {
    super(seed);
  }

  declaration(): string {
    const { kind, name } = this.self;
    const rest = 'b int, u []byte, r *int';
    const results = { deferring: '(result int)', fallible: '(int, error)', check: 'bool', effect: '', stopping: '' };
    const head =
      kind === 'generic'
        ? `${name}[T ~int | ~int8 | ~uint16](v T, ${rest}) T {\na := int(v)`
        : `${kind === 'method' ? '(p *Box) ' : ''}${name}(a, ${rest}) ${kind === 'number' || kind === 'method' ? 'int' : results[kind]} {`;
    return `func ${head}
${kind === 'method' ? '' : 'p := &Box{N: b}'}
c, d, steps := ${this.pick(['0', '4', 'a', 'len(u)'])}, b, 0
_, _, _, _, _ = a, c, d, p, steps
${this.deferral()}
${this.statements(0)}
${kind === 'stopping' ? 'panic(a)' : this.exit(true)}
}`;
  }

  /** A deferred call changes the result, or lets a function return that seems never to. */
  private deferral(): string {
    const { kind } = this.self;
    if (kind === 'deferring') return `defer func() { ${this.pick(['result++', 'recover()', '*r = 900'])} }()`;
    return kind === 'stopping' && this.below(4) === 0 ? 'defer func() { recover() }()' : '';
  }

  private exit(isLast = false): string {
    const failure = () => `return ${this.pick(['0', '-1', 'a'])}, errors.New("")`;
    const success = () => `return ${this.sum()}, nil`;
    switch (this.self.kind) {
      case 'generic':
        return `return T(${this.sum()})`;
      case 'fallible':
        return isLast ? success() : this.one(failure, failure, failure, success);
      case 'check':
        return `return ${isLast ? this.pick(['true', this.condition()]) : this.pick(['false', 'false', 'true'])}`;
      case 'effect':
        return isLast ? this.pick([`*r = ${this.sum()}`, '']) : this.pick(['return', 'panic(a)']);
      case 'stopping':
        return this.pick(['panic(b)', 'panic(b)', 'return']);
      default:
        return `return ${this.pick([this.sum(), this.sum(), this.pick(NUMBERS)])}`;
    }
  }

  private noted(term: string): string {
    this.recent = [term, ...this.recent.filter((each) => each !== term)].slice(0, 3);
    return term;
  }

  private place(): string {
    return this.noted(this.pick(PLACES));
  }

  private term(): string {
    return this.noted(this.pick(this.below(2) ? this.recent : [...PLACES, 'len(u)', 'len(u)', ...this.counters]));
  }

  private sum(): string {
    return this.one(
      () => this.term(),
      () => this.term(),
      () => `${this.term()} ${this.pick(['+', '-'])} ${this.pick(NUMBERS)}`,
      () => `${this.term()} ${this.pick(['+', '-'])} ${this.term()}`,
    );
  }

  private condition(): string {
    const [x, y, z] = [this.term(), this.term(), this.term()];
    const less = () => this.pick(['<', '<=']);
    return this.one(
      () => `${this.sum()} ${this.pick([...ORDERS, '==', '!='])} ${this.sum()}`,
      () => `${this.sum()} ${this.pick(ORDERS)} ${this.pick(NUMBERS)}`,
      () => `${x} >= 0 && ${x} ${less()} ${this.pick([y, 8, 100])}`,
      () => `${x} ${less()} ${y} && ${y} ${less()} ${z}`,
      () => `${x} >= 0 && ${y} >= 0 && ${x} + ${y} ${less()} ${this.noted('len(u)')}`,
      () => `${x} >= 0 && ${y} >= 0 && ${y} ${less()} ${this.noted('len(u)')} - ${x}`,
      () => `${x} ${less()} ${y} || ${x} ${less()} ${z}`,
      () => {
        const type = this.pick(['uint', 'uint', 'uint64', 'uint32', 'uint8', 'int16']);
        return `${type}(${this.sum()}) ${less()} ${type}(${y})`;
      },
    );
  }

  /** A relation shows only in the range of a difference, so those of the recent terms are spelled out. */
  private observation(): string {
    const [x, y, z] = this.recent;
    const differences = [`${x} - ${y}`, `${y} - ${x}`, `${x} - ${z}`, `${z} - ${x}`, `${y} - ${z}`];
    const triples = [`${x} - ${y} - ${z}`, `${x} - (${y} + ${z})`, `${x} + ${y} - ${z}`, `${y} + ${z}`];
    return [this.pick(differences), this.pick(differences), this.pick(triples)].map((each) => `_ = ${each}`).join('; ');
  }

  private statements(depth: number): string {
    const count = 1 + this.below(depth > 0 || this.self.name.startsWith('H') ? 2 : 5);
    return Array.from({ length: count }, () => `${this.statement(depth)}\n${this.observation()}`).join('\n');
  }

  private block(depth: number): string {
    return `{\n${this.observation()}\n${depth < 2 ? this.statements(depth + 1) : ''}\n}`;
  }

  private statement(depth: number): string {
    if (this.callable.length > 0 && this.below(3) === 0) return this.call(this.pick(this.callable), depth);
    const guard = () => `if !(${this.condition()}) { ${this.exit()} }`;
    return this.one(
      guard,
      guard,
      () => `if ${this.place()} < 0 || ${this.recent[0]} > ${this.pick([7, 100])} { ${this.exit()} }`,
      () => this.assignment(),
      () => this.assignment(),
      () => this.access(),
      () => `if ${this.condition()} ${this.block(depth)} else ${this.block(depth)}`,
      () => `if ${this.condition()} { ${this.assignment()} }`,
      () => this.loop(depth),
      () => (this.below(3) === 0 ? `if burn() { ${this.call(this.self, 2)} }` : this.assignment()),
    );
  }

  private assignment(): string {
    return this.one(
      () => `${this.place()} = ${this.sum()}`,
      () => `${this.place()} ${this.pick(['+=', '-='])} ${this.pick([this.term(), 1, 4])}`,
      () => `${this.place()} = ${this.pick(['min', 'max'])}(${this.sum()}, ${this.pick([this.term(), 0, 100])})`,
      () => `${this.place()} ${this.pick(['&= 7', '%= 5', '/= 2', '= 3', '%= len(u)'])}`,
      () => `${this.place()} = (${this.term()} + ${this.term()}) / 2`,
      () => this.pick(['a, b = b, a', 'r = &d', 'r = &p.N', 'u = append(u, 1)']),
    );
  }

  /** What follows runs only if the access has succeeded. A slice's bound may pass its length, up to its capacity. */
  private access(): string {
    this.noted('len(u)');
    const [x, y] = [this.term(), this.term()];
    return this.pick([
      `_ = u[${this.sum()}]`,
      `_ = table[${this.sum()}]`,
      `_ = u[${this.pick(NUMBERS)}]`,
      `_ = u[${x}:${y}]`,
      `_ = len(u[${x} : ${x} + ${y}])`,
      `u = u[${x}:]`,
      `u = u[:${x}]`,
      `_ = string(u)[:${x}]`,
      `_ = map[int]int{}[${x}]`,
      `_ = ${x} > 5 && u[${y}] == 0`,
    ]);
  }

  private loop(depth: number): string {
    const i = `i${depth}`;
    const [x, y] = [this.place(), this.term()];
    const step = this.pick([1, 1, 2, 4]);
    const head = this.pick([
      `${i} := ${this.pick([x, 0])}; ${i} ${this.pick(['<', '<=', '!='])} ${y}; ${i} += ${step}`,
      `${i} := ${y} - 1; ${i} >= ${this.pick([x, 0])}; ${i} -= ${step}`,
      `${i} := 0; ${i} + ${step} <= len(u); ${i} += ${step}`,
      `${i} := 0; ${x} < ${y}; ${i}, ${x} = ${i} + 1, ${x} + ${step}`,
      `${i} := 0; len(u) >= ${step}; ${i}, u = ${i} + ${step}, u[${step}:]`,
      `${i} := range ${this.pick(['u', y])}`,
    ]);
    this.counters.push(this.noted(i));
    const body = this.block(depth);
    const jump = this.pick(['', '', `if ${this.condition()} { ${this.pick(['break', 'continue'])} }`]);
    this.counters.pop();
    this.recent = [...new Set([...this.recent.filter((term) => term !== i), 'a', 'b', 'len(u)'])].slice(0, 3);
    return `for ${head} {\nif steps++; steps > 12 { break }\n_ = ${i}\n${jump}\n${body}\n}`;
  }

  private call({ kind, name }: Helper, depth: number): string {
    const isAcross = name.startsWith('H') && !this.self.name.startsWith('H');
    const receiver = isAcross ? '(*far.Box)(p).' : 'p.';
    const callee = `${kind === 'method' ? receiver : isAcross ? 'far.' : ''}${name}`;
    const pointer = this.pick(['r', '&d', '&d', '&p.N', '&Global']);
    if (pointer !== 'r') this.noted(pointer.slice(1));
    const first = kind === 'generic' ? `${this.pick(['int', 'int8', 'uint16'])}(${this.term()})` : this.sum();
    const call = `${callee}(${first}, ${this.pick([this.term(), this.pick(NUMBERS)])}, u, ${pointer})`;
    switch (kind) {
      case 'check':
        return this.one(
          () => `if !${call} { ${this.exit()} }`,
          () => `if ${call} ${this.block(depth)} else ${this.block(depth)}`,
          () => `if ok := ${call}; true { ${this.assignment()}; if ok ${this.block(depth)} }`,
        );
      case 'fallible':
        return this.one(
          () => `if n, err := ${call}; err != nil { _ = n; ${this.exit()} } else { ${this.place()} = n }`,
          () => `${this.place()}, _ = ${call}`,
        );
      case 'effect':
        return call;
      case 'stopping':
        return `if !(${this.condition()}) { ${call} }`;
      default:
        return `${this.place()} = int(${call})`;
    }
  }
}

/** The files of a module whose program calls the last member of each family with many arguments. */
export function randomHelpers(families: number): Record<string, string> {
  const [far, near]: string[][] = [[], []];
  sample(fc.nat(), families).forEach((seed, family) => {
    const dice = new Dice(seed + family * 7919);
    const members: Helper[] = [];
    for (let index = 0; index <= FAR_MEMBERS + NEAR_MEMBERS; index++) {
      const isFar = index < FAR_MEMBERS;
      const member: Helper =
        index === FAR_MEMBERS + NEAR_MEMBERS
          ? { kind: 'effect', name: `f${family}` }
          : { kind: dice.pick(KINDS), name: `${isFar ? 'H' : 'h'}${family}_${index}` };
      (isFar ? far : near).push(new Writer(dice.below(2 ** 32), member, members).declaration());
      members.push(member);
    }
  });
  const callers = Array.from({ length: far.length / FAR_MEMBERS }, (_, family) => `f${family}`);
  return {
    'far/far.go': `package far\n\nimport "errors"\n${PRELUDE}\n${far.join('\n\n')}\n`,
    'main.go': `package main

import (
	"errors"

	"example.com/m/far"
)
${PRELUDE}
${near.join('\n\n')}

func attempt(f func(a, b int, u []byte, r *int), a, b, length int) {
	defer func() { recover() }()
	Fuel, far.Fuel, Global, far.Global = 6, 6, a, b
	f(a, b, make([]byte, length, length+9), &Global)
}

func main() {
	${ARGUMENTS}
	for _, f := range []func(a, b int, u []byte, r *int){${callers.join(', ')}} {
		for _, a := range values {
			for _, b := range values {
				for _, length := range []int{0, 1, 8, 17, 101} {
					attempt(f, a, b, length)
				}
			}
		}
	}
}
`,
  };
}
