/** Hashes and random numbers use every bit of their type, and are meant to wrap. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { calleeName } from '../../flow/calls/callees';
import { wordsOf } from '../../library/words';
import { definitionOf, MAX_STEPS } from '../../queries/definitions';
import { operatorOf, wholeValue } from '../../queries/operands';
import { assignedTo, enclosing, nameOf } from '../../queries/surroundings';
import { abs } from '../../values/bits';

const HASH_WORD =
  /^(\w*hash(e[dr]|ing)?|crc|(check|c|ck)sum|digest|fingerprint|fnv|murmur|adler|(fast|cheap)?rand|random|p?rng|rnd|lcg|seed|nonce|salt)$/;
const HASH_PACKAGE = /(^|\/)(\w*hash\w*|rand|fastrand)[/.]/;
/** The methods of `hash.Hash32` and `hash.Hash64`. */
const HASH_METHOD = /^Sum(16|32|64)/;
/** A factor this large is round, as in a change of unit, unless it is there to scramble. */
const LEAST_SCRAMBLING_FACTOR = 1n << 15n;

/** Whether a value is a hash or a random number, or is worked out from one. */
export function isHash(fact: Fact): boolean {
  const parts = [fact];
  for (const part of parts) {
    if (namesHash(nameOf(part.node)) && part.mode === 'value') return true;
    if (part.node.kind === 'Call' && part.operands[0].mode !== 'type') {
      if (HASH_METHOD.test(nameOf(part.node) ?? '') || HASH_PACKAGE.test(calleeName(part) ?? '')) return true;
      if (part.operands[0].mode === 'value' && isGenerator(part.operands[0].operands.at(0))) return true;
    } else if (part.mode === 'value' && parts.length < MAX_STEPS) {
      if (operatorOf(part) === '*' && part.operands.some(scrambles)) return true;
      const definition = definitionOf(part);
      if (definition) parts.push(definition);
      else if (part.node.kind !== 'Selector' && part.node.kind !== 'Index') parts.push(...part.operands);
    }
  }
  return false;
}

/** Whether an expression is stored in a hash or a seed, is passed as one, or lies in a function that works one out. */
export function feedsHash(fact: Fact, facts: FileFacts): boolean {
  const call = fact.parent?.node.kind === 'Call' ? fact.parent : undefined;
  return (
    namesHash(nameOf(assignedTo(fact, facts))) ||
    /^(Seed|NewSource|NewPCG)$/.test(nameOf(call?.node) ?? '') ||
    namesHash(enclosing(fact.node, facts, 'FuncDecl')?.name.name)
  );
}

/** The last word says what a thing is: a `hashSize` is a size. */
function namesHash(name: string | undefined): boolean {
  const words = wordsOf(name).filter((word) => !/^(value|val|code|of|a)$/.test(word));
  return HASH_WORD.test(words.at(-1) ?? '');
}

function isGenerator(receiver: Fact | undefined): boolean {
  const type = receiver?.type.kind === 'pointer' ? receiver.type.element : receiver?.type;
  return type?.kind === 'named' && /^math\/rand/.test(type.definition.home?.path ?? '');
}

function scrambles(factor: Fact): boolean {
  const value = wholeValue(factor);
  return value !== undefined && abs(value) >= LEAST_SCRAMBLING_FACTOR && value % 2n !== 0n && !isAllOnes(value);
}

function isAllOnes(value: bigint): boolean {
  return (value & (value + 1n)) === 0n;
}
