/** Build constraints: `//go:build` lines, the older `// +build` lines, and the suffixes of file names. */
import { isArchitecture, isSystem } from './platforms';

export type Constraint =
  | { readonly kind: 'tag'; readonly tag: string }
  | { readonly kind: 'not'; readonly operand: Constraint }
  | { readonly kind: 'all' | 'any'; readonly operands: readonly Constraint[] };

/** A longer line counts as malformed, which bounds the recursion here. Go refuses one of 1,000 terms too. */
const MAX_TOKENS = 3000;

const NEVER: Constraint = { kind: 'any', operands: [] };

/** A malformed line is never satisfied: `go` builds no such file. */
export function constraintOf(goBuild: string | undefined, plusBuild: readonly string[]): Constraint | undefined {
  if (goBuild !== undefined) return parseGoBuild(goBuild) ?? NEVER;
  return plusBuild.length > 0 ? { kind: 'all', operands: plusBuild.map(parsePlusBuild) } : undefined;
}

export function isSatisfied(constraint: Constraint, has: (tag: string) => boolean): boolean {
  switch (constraint.kind) {
    case 'tag':
      return has(constraint.tag);
    case 'not':
      return !isSatisfied(constraint.operand, has);
    case 'all':
      return constraint.operands.every((operand) => isSatisfied(operand, has));
    case 'any':
      return constraint.operands.some((operand) => isSatisfied(operand, has));
  }
}

export function tagsIn(constraint: Constraint): string[] {
  if (constraint.kind === 'tag') return [constraint.tag];
  return constraint.kind === 'not' ? tagsIn(constraint.operand) : constraint.operands.flatMap(tagsIn);
}

/** 21 for `go1.21`. */
export function releaseOfTag(tag: string): number | undefined {
  return /^go1\.[1-9]\d*$/.test(tag) ? Number(tag.slice('go1.'.length)) : undefined;
}

/** The oldest minor version of Go that can satisfy the constraint, or 0 if any can. */
export function oldestRelease(constraint: Constraint, negated = false): number {
  if (constraint.kind === 'tag') return negated ? 0 : (releaseOfTag(constraint.tag) ?? 0);
  if (constraint.kind === 'not') return oldestRelease(constraint.operand, !negated);
  const releases = constraint.operands.map((operand) => oldestRelease(operand, negated));
  if (releases.length === 0) return 0;
  const needsAll = (constraint.kind === 'all') !== negated;
  return releases.reduce((a, b) => (needsAll ? Math.max(a, b) : Math.min(a, b)));
}

/** The system and the architecture that a name such as `poll_linux_arm_test.go` asks for. */
export function tagsOfFileName(name: string): string[] {
  const words = name.split('.', 1)[0].split('_').slice(1);
  if (words.at(-1) === 'test') words.pop();
  const last = words.at(-1) ?? '';
  if (isArchitecture(last)) return isSystem(words.at(-2) ?? '') ? words.slice(-2) : [last];
  return isSystem(last) ? [last] : [];
}

function parseGoBuild(line: string): Constraint | undefined {
  const tokens = line.match(/[\p{L}\p{Nd}_.]+|&&|\|\||\S/gu) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  let next = 0;
  let malformed = false;

  function accept(token: string): boolean {
    if (tokens[next] !== token) return false;
    next++;
    return true;
  }

  function chain(kind: 'all' | 'any'): Constraint {
    const operands: Constraint[] = [];
    do operands.push(kind === 'any' ? chain('all') : term());
    while (accept(kind === 'any' ? '||' : '&&'));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  function term(): Constraint {
    if (accept('!')) return { kind: 'not', operand: term() };
    if (accept('(')) {
      const inner = chain('any');
      if (!accept(')')) malformed = true;
      return inner;
    }
    const tag = tokens[next++] ?? '';
    if (!/^[\p{L}\p{Nd}_.]/u.test(tag)) malformed = true;
    return { kind: 'tag', tag };
  }

  const constraint = chain('any');
  return malformed || next < tokens.length ? undefined : constraint;
}

/** Spaces separate alternatives, and commas the terms of each. */
function parsePlusBuild(line: string): Constraint {
  const term = (word: string): Constraint =>
    word.startsWith('!') ? { kind: 'not', operand: { kind: 'tag', tag: word.slice(1) } } : { kind: 'tag', tag: word };
  const alternative = (words: string): Constraint => ({ kind: 'all', operands: words.split(',').map(term) });
  return { kind: 'any', operands: line.trim().split(/\s+/).map(alternative) };
}
