/**
 * What a function has in it that could be evidence, in its own code or in the helpers that it calls. Reading that off
 * the facts costs a fraction of a run, and spares most functions one.
 */
import { checkDeclaration } from '../../check/declarations';
import { derived } from '../derived';
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { DeclaredFunc } from '../../check/functions';
import type { Package } from '../../check/package';
import { finish } from '../../syntax/steps';
import { BASIC } from '../../types/basic';
import { basicOf } from '../../types/underlying';
import { abs } from '../../values/bits';
import { greater } from '../domain/ranges';
import { isDuration } from '../run/units';
import { Cache, watch } from './cache';
import { promiseFor } from './callees';
import { calleeWorthSummarising, MAX_CHAIN, smallBodyOf, tellsOfNumbers } from './summaries';

export interface Signals {
  /** It may get an outside number: from the library, from a helper, or by joining bytes. */
  readonly hasOutside: boolean;
  readonly hasClock: boolean;
  readonly hasDuration: boolean;
  /** The largest magnitude of a constant, other than a mask or a divisor. */
  readonly largest: bigint;
}

const NO_SIGNALS: Signals = { hasOutside: false, hasClock: false, hasDuration: false, largest: 0n };
const ANY_SIZE = 1n << 64n;
/** A constant beside one of these is a mask or a divisor. */
const SHRINKING = new Set<string>(['&', '&^', '|', '^', '>>', '/', '%']);

const ofDeclarations = new Cache<DeclarationFacts, undefined, Signals>(derived(() => new Map()));
const ofCallees = new Cache<DeclaredFunc, number, Signals>();

export function signalsOf(facts: FileFacts, declaration: DeclarationFacts): Signals {
  const { value, basis } = ofDeclarations.get(declaration, undefined, () =>
    scan(facts, facts.package, declaration, MAX_CHAIN),
  );
  watch(facts.file, basis);
  return value;
}

/** `asker` only spares the functions of its own file a second check. */
function scan(asker: FileFacts, home: Package, { expressions }: DeclarationFacts, chain: number): Signals {
  let { hasOutside, hasClock, hasDuration, largest } = NO_SIGNALS;
  let [shifts, widensByte] = [false, false];
  for (const fact of expressions) {
    const { node, converted, parent } = fact;
    hasDuration ||= fact.mode === 'value' && isDuration(fact.type);
    if (differsByTarget(fact)) largest = greater(largest, ANY_SIZE);
    if (converted?.kind === 'integer') {
      const operator = parent?.node.kind === 'Binary' ? parent.node.operator : '';
      if (!SHRINKING.has(operator)) largest = greater(largest, abs(converted.value));
      shifts ||= parent?.mode === 'value' && parent.operands[1] === fact && movesByte(operator, converted.value);
    } else if (node.kind !== 'Call' || fact.value) continue;
    else if (fact.operands[0].mode === 'type') {
      widensByte ||= basicOf(fact.operands.at(1)?.type ?? fact.type)?.canonical === BASIC.uint8.canonical;
    } else if (fact.operands[0].mode === 'value') {
      const promise = promiseFor(fact);
      const origin = promise?.fills?.origin ?? promise?.results?.[0]?.origin;
      const inner = promise || chain === 0 ? NO_SIGNALS : signalsOfCall(asker, home, fact, chain);
      hasOutside ||= origin === 'parsed' || origin === 'decoded' || inner.hasOutside;
      hasClock ||= origin === 'clock' || inner.hasClock;
      hasDuration ||= inner.hasDuration;
      largest = greater(largest, inner.largest);
    }
  }
  return { hasOutside: hasOutside || (shifts && widensByte), hasClock, hasDuration, largest };
}

/** A constant or a function of the project's own, from a file that only some targets build, may be large on another. */
function differsByTarget({ entity, parent }: Fact): boolean {
  if (entity?.kind === 'function' && parent?.node.kind === 'Call' && !tellsOfNumbers(parent)) return false;
  const origin = entity?.kind === 'constant' || entity?.kind === 'function' ? entity.origin : undefined;
  return origin?.condition !== undefined && !origin.package.source.isStandard;
}

function movesByte(operator: string, amount: bigint): boolean {
  return operator === '<<' ? amount % 8n === 0n : operator === '*' && amount === 256n;
}

function signalsOfCall(asker: FileFacts, home: Package, call: Fact, chain: number): Signals {
  const func = tellsOfNumbers(call) ? calleeWorthSummarising(call, home) : undefined;
  if (!func) return NO_SIGNALS;
  return ofCallees.get(func, chain, () => {
    const { declaration, origin } = func;
    if (!smallBodyOf(func)) return NO_SIGNALS;
    const isAtHand = origin.file === asker.file && origin.package === asker.package;
    const facts = isAtHand
      ? asker.of(declaration)
      : finish(checkDeclaration(origin.package.scopeOf(origin.file), declaration));
    return scan(asker, origin.package, facts, chain - 1);
  }).value;
}
