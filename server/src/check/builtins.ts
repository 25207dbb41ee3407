/** The specification's "Built-in functions". */
import type { Call } from '../syntax/ast';
import { BASIC, defaultType } from '../types/basic';
import { coreType } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { underlying } from '../types/underlying';
import { integer } from '../values/value';
import { assign } from './assignability';
import { firstResult, operandType } from './context';
import type { Context } from './context';
import { evaluateAll } from './expressions';
import type { Fact, Reason } from './facts';
import { checkSize } from './indices';
import { evaluateComplex, evaluateExtreme, evaluatePart } from './numeric-builtins';
import { typeDenotedBy } from './type-expressions';
import { ANY } from './universe';
import { evaluateUnsafeCall } from './unsafe';

/** A call of a builtin, with its arguments evaluated. */
export interface BuiltinCall {
  readonly cx: Context;
  readonly node: Call;
  readonly name: string;
  readonly args: readonly Fact[];
  /** The callee and the arguments. */
  readonly operands: readonly Fact[];
  readonly reason: Reason;
}

export function evaluateBuiltinCall(cx: Context, node: Call, callee: Fact): Fact {
  let named = callee;
  while (!named.entity) named = named.operands[0];
  const { name } = named.entity;
  const { calls, possibleCalls } = cx;
  const operands = evaluateAll(cx, node.args, callee);
  const args = operands.slice(1);
  const call: BuiltinCall = { cx, node, name, args, operands, reason: { kind: 'builtin', name, role: 'argument' } };
  let fact: Fact;
  if (args.some((argument) => argument.failed)) fact = cx.failure(node, operands);
  else if (name === 'len' || name === 'cap')
    fact = evaluateLength(call, cx.calls > calls, cx.possibleCalls > possibleCalls);
  else fact = evaluateOther(call);
  if (fact.mode === 'value') cx.calls++;
  else if (fact.mode === 'unknown') cx.possibleCalls++;
  return fact;
}

function evaluateOther(call: BuiltinCall): Fact {
  switch (call.name) {
    case 'min':
    case 'max':
      return evaluateExtreme(call);
    case 'complex':
      return evaluateComplex(call);
    case 'real':
    case 'imag':
      return evaluatePart(call);
    default:
      if (call.name.startsWith('unsafe.')) return evaluateUnsafeCall(call);
      return call.cx.fact(call.node, 'value', checkRunTimeCall(call), call.operands);
  }
}

function evaluateLength(
  { cx, node, name, args, operands, reason }: BuiltinCall,
  hasCall: boolean,
  mayHaveCall: boolean,
): Fact {
  if (args.length !== 1) return cx.failure(node, operands, BASIC.int);
  const [subject] = args;
  if (subject.value?.kind === 'string' && name === 'len') {
    assign(cx, subject, undefined, reason);
    return cx.constant(node, BASIC.int, integer(BigInt(subject.value.bytes.length)), operands);
  }
  if (subject.value) {
    cx.report(
      { kind: 'undefined-operator', code: 'invalid-constant', operator: name, type: subject.type },
      subject.node,
    );
    return cx.failure(node, operands, BASIC.int);
  }
  let base = underlying(operandType(subject));
  if (base.kind === 'pointer') base = underlying(base.element);
  const isRunTimeValue = subject.mode === 'value' && base.kind !== 'array' && base.kind !== 'unknown';
  if (hasCall || isRunTimeValue) return cx.fact(node, 'value', BASIC.int, operands);
  if (base.kind !== 'array' || base.length === undefined || mayHaveCall) return cx.unknown(node, operands, BASIC.int);
  return cx.constant(node, BASIC.int, integer(base.length), operands);
}

/** Gives destinations to the arguments of a builtin that is never constant, and returns the type of its result. */
function checkRunTimeCall({ cx, node, name, args, reason }: BuiltinCall): Type {
  const first = args.at(0);
  if (!first) return name === 'recover' ? ANY : UNKNOWN;
  const type = operandType(first);
  switch (name) {
    case 'append': {
      const slice = firstResult(args);
      const core = coreType(slice);
      if (core.kind === 'slice' && !node.spread) {
        const asElement: Reason = { kind: 'builtin', name, role: 'element' };
        for (let index = 1; index < args.length; index++) assign(cx, args[index], core.element, asElement);
      }
      return slice;
    }
    case 'make': {
      const [length, capacity] = args.slice(1).map((size) => checkSize(cx, size, name));
      if (length !== undefined && capacity !== undefined && length > capacity) {
        cx.report(
          { kind: 'swapped', code: 'invalid-index', role: 'size', first: length, second: capacity },
          args[1].node,
        );
      }
      return typeDenotedBy(first);
    }
    case 'new':
      assign(cx, first, undefined, reason);
      return { kind: 'pointer', element: first.mode === 'type' ? first.type : defaultType(type) };
    case 'delete': {
      const core = coreType(type);
      if (core.kind === 'map' && args.length === 2)
        assign(cx, args[1], core.key, { kind: 'builtin', name, role: 'key' });
      return UNKNOWN;
    }
    case 'copy':
      return BASIC.int;
    case 'panic':
    case 'print':
    case 'println':
      for (const argument of args) assign(cx, argument, name === 'panic' ? ANY : undefined, reason);
      return UNKNOWN;
    default:
      return UNKNOWN;
  }
}
