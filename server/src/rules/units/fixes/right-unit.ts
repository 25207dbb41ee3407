/** Remedies for a number in the wrong unit: the library's function or constant for the right one. */
import type { Fact } from '../../../check/facts';
import type { Proposal } from '../../../edits/fix';
import { libraryHas } from '../../../edits/versions';
import { calleeName, calleeOf } from '../../../flow/calls/callees';
import { symbolsWithUnits, unitPromiseOf } from '../../../library/promises';
import { isUnit } from '../../../queries/durations';
import { convertedOperand, wholeValue, withoutParens } from '../../../check/operands';
import { BASIC } from '../../../types/basic';
import { identical } from '../../../types/identity';
import type { Type } from '../../../types/types';
import { basicOf } from '../../../types/underlying';
import { SECONDS, type Scale } from '../../../values/scales';
import type { Holder } from '../../../flow/package/holders';
import { unitCode, unitText } from './durations';

const lastPart = (symbol: string): string => symbol.slice(symbol.lastIndexOf('.') + 1);
const ownerOf = (symbol: string): string => symbol.slice(0, symbol.lastIndexOf('.'));

/** `float64(d.Milliseconds())` to `d.Seconds()`, and `t.Unix()` to `t.UnixMilli()`. */
export function useMethodFor(number: Fact, wanted: Scale, type: Type, preferred = true): Proposal | undefined {
  let call = withoutParens(number);
  for (let operand; (operand = convertedOperand(call));) call = withoutParens(operand);
  const symbol = calleeName(call) ?? '';
  const given = unitPromiseOf(symbol);
  if (!given?.gives || given.isLength || (ownerOf(symbol) !== 'time.Duration' && !given.isTimestamp)) return undefined;
  const right = symbolsWithUnits().find((other) => {
    const { gives, isLength, isTimestamp } = unitPromiseOf(other) ?? {};
    return ownerOf(other) === ownerOf(symbol) && gives === wanted && !isLength && isTimestamp === given.isTimestamp;
  });
  if (!right) return undefined;
  const method = lastPart(right);
  const result = !given.isTimestamp && wanted.size >= SECONDS.size ? BASIC.float64 : BASIC.int64;
  return {
    title: `Use ${method}, which gives ${wanted.name}`,
    preferred,
    write(draft) {
      if (!libraryHas(draft.analysis, ownerOf(right), method)) return draft.abandon();
      const code = `${draft.text(calleeOf(call).operands[0].node)}.${method}()`;
      const kept = basicOf(type) ? type : number.type;
      draft.replace(number.node, identical(kept, result) ? code : `${draft.type(kept, number.node)}(${code})`);
    },
  };
}

/** `time.Unix(ms, 0)` to `time.UnixMilli(ms)`, and the other way round. */
export function useConstructorFor(number: Fact, { symbol = '' }: Holder, scale: Scale): Proposal | undefined {
  const call = number.parent;
  const others = call?.operands.slice(1).filter((operand) => operand !== number) ?? [];
  if (!call || !symbol.startsWith('time.Unix') || others.some((other) => wholeValue(other) !== 0n)) return undefined;
  const takesOf = (other: string): readonly (Scale | undefined)[] => unitPromiseOf(other)?.takes ?? [];
  const right = symbolsWithUnits().find((other) => other.startsWith('time.Unix') && takesOf(other).includes(scale));
  if (!right) return undefined;
  return {
    title: `Pass it to ${right} as ${scale.name}`,
    preferred: true,
    write(draft) {
      const args = takesOf(right).map((each) => (each === scale ? draft.text(number.node) : '0'));
      draft.replace(call.node, `${draft.member('time', lastPart(right), call.node)}(${args.join(', ')})`);
    },
  };
}

/** `time.Duration(timeoutMs) * time.Second` to `time.Duration(timeoutMs) * time.Millisecond`. */
export function useConstantFor([constant, ...others]: readonly Fact[], scale: Scale): Proposal | undefined {
  if (others.length > 0 || !isUnit(constant)) return undefined;
  return {
    title: `Multiply by ${unitText(scale)}`,
    preferred: true,
    write: (draft) => draft.replace(constant.node, unitCode(scale, constant, draft)),
  };
}
