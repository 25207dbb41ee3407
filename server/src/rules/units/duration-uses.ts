/** Looks ahead from a number that has become a duration, to see whether the package waits for it or gives it a unit. */
import type { Fact } from '../../check/facts';
import { wordsOf } from '../../library/words';
import { holdsDuration, isDuration, isPlainNumber, unitInName } from '../../queries/durations';
import { follow, isInLibrary } from '../../queries/holder-uses';
import { qualifiedName, type Holder } from '../../queries/holders';
import { convertedOperand, operatorOf, wholeValue, withoutParens } from '../../queries/operands';
import type { Occurrence, PackageSearch } from '../../queries/package-search';
import type { Transfer } from '../../queries/transfers';
import { lastName } from '../../queries/words';
import { isComparison } from '../../syntax/operators';
import { isTestFile } from '../../syntax/source-file';
import { underlying } from '../../types/underlying';
import { durationSourceOf } from './duration-sources';

export interface Uses {
  /** It is multiplied by a unit later, or divides a duration, so it is a count. */
  isCount: boolean;
  /** A call of the library that waits for it or makes a deadline of it, such as `time.Sleep`. */
  wait: string | undefined;
  /** It is added to, or compared with, a length of time. */
  meetsLength: boolean;
  /** The first name on its way that says that it is a wait, such as `timeout`. */
  waitName: string | undefined;
}

const WAIT_WORD =
  /^(timeout|deadline|ttl|wait|sleep|delay|pause|backoff|interval|period|grace|expir(y|e|ation)|lifetime|keepalive|alive|cooldown|linger)s?$/;
/** A parameter with such a name leaves it to its function's name to say what it is. */
const VAGUE_NAME = /^(.{0,2}|dur|duration|val|value)$/;
const LIBRARY_WAIT =
  /^time\.(Sleep|After|AfterFunc|Tick|NewTimer|NewTicker|Reset)$|^context\.WithTimeout|^flag\.Duration/;
/** A plain factor from here on is a unit that is written as a number. */
const SMALLEST_UNIT = 1000n;

export function durationUsesOf(start: Occurrence, search: PackageSearch): Uses {
  const uses: Uses = { isCount: false, wait: undefined, meetsLength: false, waitName: undefined };
  follow(start, search, {
    passes: (parent, operand) => passes(parent, operand, uses, search),
    enters(transfer) {
      const { holder, operator, value } = transfer;
      if (!holdsDuration(holder.type) || uses.isCount) return false;
      if (operator && operator !== '+' && operator !== '-') return !(uses.isCount = true);
      // `timeoutSeconds time.Duration` says that it holds a count.
      if (unitInName(holder.name) && !isInLibrary(holder, search)) return !(uses.isCount = true);
      uses.wait ??= libraryWait(transfer, value === start.fact);
      uses.waitName ??= waitNameOf(holder);
      return true;
    },
  });
  return uses;
}

/** The name by which a holder says that it is a wait, a timeout or a deadline. */
export function waitNameOf({ kind, name, owner }: Holder): string | undefined {
  const telling = kind === 'parameter' && VAGUE_NAME.test(name) ? owner : name;
  return wordsOf(telling ?? '').some((word) => WAIT_WORD.test(word)) ? telling : undefined;
}

function passes(parent: Fact, operand: Occurrence, uses: Uses, search: PackageSearch): boolean {
  const { fact, site } = operand;
  const { node, operands } = parent;
  if (node.kind === 'Call') {
    return holdsDuration(parent.type) && (convertedOperand(parent) !== undefined || operands[0].mode === 'builtin');
  }
  if (node.kind === 'CompositeLit') return underlying(parent.type).kind !== 'struct' && holdsDuration(parent.type);
  if (node.kind !== 'Binary') return operands[0] === fact && holdsDuration(parent.type);

  const other = operands[operands[0] === fact ? 1 : 0];
  const operator = operatorOf(parent);
  if (operator === '*') uses.isCount ||= !isFactor(other);
  else if (operator === '/' || operator === '%') uses.isCount ||= other === operands[0];
  else if (operator === '+' || operator === '-' || (isComparison(operator) && operator !== '==' && operator !== '!=')) {
    uses.meetsLength ||= durationSourceOf({ fact: other, site }, search).measure === 'length';
  }
  return !uses.isCount && isDuration(parent.type);
}

/** `2` or `time.Duration(attempt)`, which scale a duration and give it no unit. */
function isFactor(fact: Fact): boolean {
  if (fact.value) return isPlainNumber(fact) && (wholeValue(fact) ?? 0n) < SMALLEST_UNIT;
  const number = convertedOperand(withoutParens(fact));
  return (
    number !== undefined && !isDuration(number.type) && !/unit|scale|precision|mult/i.test(lastName(number.node) ?? '')
  );
}

function libraryWait({ value, site }: Transfer, isDirect: boolean): string | undefined {
  const callee = value.parent?.node.kind === 'Call' ? value.parent.operands[0] : undefined;
  const name = qualifiedName(callee);
  if (LIBRARY_WAIT.test(name)) return name === 'time.Reset' ? 'a timer' : name;
  if (name !== 'time.Add' || !callee) return undefined;
  // Tests add ticks to made-up times, but a step from the present is a deadline.
  const receiver = withoutParens(callee).operands[0];
  const isPresent = /^now$/i.test(lastName(receiver.node) ?? '') && receiver.node.kind === 'Call';
  return isPresent || (isDirect && !isTestFile(site.facts.file)) ? 'Time.Add' : undefined;
}
