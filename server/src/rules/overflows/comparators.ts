/** `return int(a.time - b.time)` in a comparator: the sign of a difference that wraps orders nothing. */
import type { Variable } from '../../check/entities';
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { calleeName } from '../../flow/calls/callees';
import { isWithin } from '../../flow/domain/ranges';
import { wordsOf } from '../../library/words';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../queries/operands';
import {
  enclosing,
  localNamedBy,
  nameOf,
  nodeAround,
  otherOperand,
  sourceOf,
  spellingOf,
  usesOf,
} from '../../queries/surroundings';
import type { FuncDecl, FuncLit } from '../../syntax/ast';
import { isComparison } from '../../syntax/operators';
import { BASIC } from '../../types/basic';
import { isNamed } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { heldBy, integerOf, withoutConversions } from './integers';
import { furtherSite, primarySite, type Site } from './sites';

/** A difference of the same part of two things, whose sign a comparator returns. */
export interface Ordering {
  /** `a - b`, or `a.Sub(b)` for times. */
  readonly difference: Fact;
  readonly left: Fact;
  readonly right: Fact;
  /** The difference with its conversions, which is an `int`. */
  readonly result: Fact;
}

/** Two values that come out in the wrong order, or as equal. */
export interface Disorder {
  readonly site: Site;
  readonly gap: bigint;
  readonly result: bigint;
}

const COMPARING_WORD = /^(cmp|compare[rd]?|comparator|comparison|order|ordering|sort|sorter|by)$/;

export function orderingOf(difference: Fact, facts: FileFacts): Ordering | undefined {
  const [left, right] = operandsOf(difference) ?? [];
  if (!left || !right || left.value || right.value) return undefined;
  let result = withParens(difference);
  while (result.parent && convertedOperand(result.parent)) result = withParens(result.parent);
  const isConverted = [left, right].some((fact) => integerOf(withoutConversions(fact).type)?.canonical !== 'int');
  // Two plain `int`s are counts or positions, which are never half the type's range apart.
  if (!isConverted || result.type !== BASIC.int) return undefined;
  const owner = enclosing(difference.node, facts, 'FuncDecl', 'FuncLit');
  if (!owner || !isComparator(owner, facts) || !areMirrored(left, right, owner, facts)) return undefined;
  const uses = usesOf(result, facts);
  const isReturned = (use: Fact): boolean => isResult(use, facts);
  if (!uses.some(isReturned) || !uses.every((use) => isReturned(use) || testsSign(use))) return undefined;
  return { difference, left, right, result: withoutParens(result) };
}

function operandsOf(fact: Fact): readonly Fact[] | undefined {
  if (fact.node.kind === 'Binary')
    return fact.node.operator === '-' && integerOf(fact.type) ? fact.operands : undefined;
  const receiver =
    fact.node.kind === 'Call' && nameOf(fact.node) === 'Sub' ? fact.operands[0].operands.at(0) : undefined;
  return receiver && isNamed(receiver.type, 'time', 'Time') ? [receiver, ...fact.operands.slice(1)] : undefined;
}

/** A function that returns one `int`, and is either named for comparing or written where a comparator is wanted. */
function isComparator(owner: FuncDecl | FuncLit, facts: FileFacts): boolean {
  if (owner.type.results.length !== 1) return false;
  const compares = (name: string | undefined): boolean => wordsOf(name).some((word) => COMPARING_WORD.test(word));
  if (owner.kind === 'FuncDecl') return compares(owner.name.name) || isPassedToSort(owner.name.name, facts);
  const holder = nodeAround(owner, facts);
  const name =
    holder?.kind === 'Assignment' ? holder.left[0] : holder?.kind === 'VarSpec' ? holder.names[0] : undefined;
  return !name || compares(nameOf(name)) || isPassedToSort(nameOf(name) ?? '', facts);
}

function isPassedToSort(name: string, { file }: FileFacts): boolean {
  return new RegExp(`\\bslices\\.\\w+Func\\(.*\\b${name}\\)`).test(file.text);
}

/** `a.size` and `b.size`, or `a.size` and `wanted`, where `a`, `b` and `wanted` are the function's two inputs. */
function areMirrored(left: Fact, right: Fact, owner: FuncDecl | FuncLit, facts: FileFacts): boolean {
  const receiver = owner.kind === 'FuncDecl' && owner.receiver ? [owner.receiver] : [];
  const inputs = [...receiver, ...owner.type.parameters]
    .flatMap(({ names }) => names.flatMap((name): Variable | [] => localNamedBy(name, facts) ?? []))
    .slice(-2);
  const inputOf = (fact: Fact): Variable | undefined => {
    const words = spellingOf(sourceOf(withoutConversions(fact)), facts).split(/\W+/);
    const named = inputs.filter(({ name }) => words.includes(name));
    return named.length === 1 ? named[0] : undefined;
  };
  const [first, second] = [inputOf(left), inputOf(right)];
  if (first && second) return first !== second;
  // Each may be taken out of its input first, as in `x := a.(*item)`.
  const tail = (fact: Fact): string => spellingOf(withoutConversions(fact), facts).replace(/^\w+/, '');
  return inputs.length === 2 && tail(left) !== '' && tail(left) === tail(right);
}

function isResult(use: Fact, facts: FileFacts): boolean {
  const { parent } = use;
  if (!parent) return nodeAround(use.node, facts)?.kind === 'Return';
  const isNegated = parent.node.kind === 'Unary' && parent.node.operator === '-';
  return (isNegated || calleeName(parent) === 'cmp.Or') && isResult(withParens(parent), facts);
}

function testsSign(use: Fact): boolean {
  const other = otherOperand(use);
  return other !== undefined && isComparison(operatorOf(use.parent)) && wholeValue(other) === 0n;
}

/** A 32-bit target comes first, since it goes wrong on much closer values. */
export function disorderOf(analysis: Analysis, { difference }: Ordering): Disorder | undefined {
  const sites = [primarySite(analysis, difference), furtherSite(analysis, difference, 32)];
  const found = sites.flatMap((site) => (site && disorderAt(site)) ?? []);
  return found.reduce<Disorder | undefined>((a, b) => (a && size(a.gap) <= size(b.gap) ? a : b), undefined);
}

function size(gap: bigint): bigint {
  return gap < 0n ? -gap : gap;
}

function disorderAt(site: Site): Disorder | undefined {
  const { fact, sizes, flow, trustingFlow } = site;
  if (flow.status !== 'complete') return undefined;
  const exact = fact.node.kind === 'Call' ? flow.rangeOf(fact) : trustingFlow.unwrappedRangeOf(fact);
  if (!exact) return undefined;
  const steps: Fact[] = [fact];
  for (let outer = withParens(fact).parent; outer && convertedOperand(outer); outer = withParens(outer).parent) {
    steps.push(outer);
  }
  const after = (gap: bigint): bigint =>
    steps.reduce((value, { type }) => {
      const basic = integerOf(type);
      return basic ? (basic.unsigned ? BigInt.asUintN : BigInt.asIntN)(sizes.bitsOf(basic), value) : value;
    }, gap);
  const gaps = [-1n, ...steps.filter(({ type }) => integerOf(type)).map(({ type }) => heldBy(type, sizes).max + 1n)];
  const gap = gaps
    .filter((each) => isWithin({ min: each, max: each }, exact) && after(each) * each <= 0n)
    .sort((a, b) => Number(size(a) - size(b)))
    .at(0);
  return gap === undefined ? undefined : { site, gap, result: after(gap) };
}
