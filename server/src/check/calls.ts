/** The specification's "Calls" and "Passing arguments to ... parameters". */
import type { Call } from '../syntax/ast';
import { inferTypeArguments } from '../types/inference';
import type { Passing } from '../types/inference';
import { substitute } from '../types/substitution';
import { coreType } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { FunctionType, Type } from '../types/types';
import { assign, isJudged } from './assignability';
import { evaluateBuiltinCall } from './builtins';
import { operandType } from './context';
import type { Context } from './context';
import { evaluateConversion } from './conversions';
import { evaluate, evaluateAll } from './expressions';
import type { Fact } from './facts';

const NO_RESULTS: Type = { kind: 'tuple', types: [] };

export function evaluateCall(cx: Context, node: Call): Fact {
  const callee = evaluate(cx, node.callee);
  if (callee.mode === 'builtin') return evaluateBuiltinCall(cx, node, callee);
  const declared = callee.mode === 'value' ? coreType(callee.type) : UNKNOWN;
  const needsArguments = !cx.typeOnly || declared.kind !== 'function' || declared.typeParameters.length > 0;
  const operands = needsArguments ? evaluateAll(cx, node.args, callee) : [callee];
  if (callee.mode === 'type') return evaluateConversion(cx, node, operands);
  if (callee.mode !== 'value') {
    cx.possibleCalls++;
    return cx.unknown(node, operands);
  }
  cx.calls++;
  if (declared.kind !== 'function') return cx.fact(node, 'value', UNKNOWN, operands);
  const signature = declared.typeParameters.length > 0 ? inferSignature(declared, node, operands) : declared;
  if (acceptsCount(signature, node, operands.length - 1)) passArguments(cx, node, operands, declared, signature);
  return cx.fact(node, 'value', resultType(signature), operands);
}

/** A generic function with all, or only the first, of its type arguments. */
export function instantiateFunction(generic: FunctionType, typeArguments: readonly Type[]): Type {
  const missing = generic.typeParameters.length - typeArguments.length;
  if (missing > 0) return { ...generic, givenTypeArguments: typeArguments };
  return missing === 0 ? withTypeArguments(generic, typeArguments) : UNKNOWN;
}

function withTypeArguments(generic: FunctionType, typeArguments: readonly Type[]): FunctionType {
  const plain = { ...generic, typeParameters: [], givenTypeArguments: [] };
  return substitute(plain, generic.typeParameters, typeArguments) as FunctionType;
}

function inferSignature(generic: FunctionType, node: Call, operands: readonly Fact[]): FunctionType {
  const written = operands.slice(1).map(operandType);
  const types = written.length === 1 && written[0].kind === 'tuple' ? written[0].types : written;
  if (!acceptsCount(generic, node, types.length)) return withTypeArguments(generic, generic.givenTypeArguments);
  const passings = types.map((argument, index): Passing => ({
    parameter: parameterType(generic, node, index),
    argument,
  }));
  return withTypeArguments(generic, inferTypeArguments(generic, passings));
}

function passArguments(
  cx: Context,
  node: Call,
  operands: readonly Fact[],
  declared: FunctionType,
  signature: FunctionType,
): void {
  const { parameters } = signature;
  for (let index = 0; index < operands.length - 1; index++) {
    const argument = operands[index + 1];
    if (!isJudged(cx, argument)) continue;
    const parameter = parameters[Math.min(index, parameters.length - 1)];
    const inferred =
      declared === signature ? undefined : inferredParameter(declared, parameterType(declared, node, index));
    const reason = { kind: 'argument', callee: operands[0], parameter, index, inferred } as const;
    assign(cx, argument, parameterType(signature, node, index), reason);
  }
}

function inferredParameter(generic: FunctionType, type: Type): string | undefined {
  if (type.kind !== 'type-parameter') return undefined;
  return generic.typeParameters.indexOf(type) >= generic.givenTypeArguments.length ? type.name : undefined;
}

/** With the wrong number of arguments, it is doubtful which parameter each is meant for. */
function acceptsCount({ parameters, variadic }: FunctionType, node: Call, count: number): boolean {
  return variadic && !node.spread ? count >= parameters.length - 1 : count === parameters.length;
}

function parameterType({ parameters, variadic }: FunctionType, node: Call, index: number): Type {
  const last = parameters.length - 1;
  if (!variadic || node.spread || index < last) return parameters[index].type;
  const { type } = parameters[last];
  return type.kind === 'slice' ? type.element : UNKNOWN;
}

function resultType({ results }: FunctionType): Type {
  if (results.length === 0) return NO_RESULTS;
  return results.length === 1 ? results[0].type : { kind: 'tuple', types: results.map((result) => result.type) };
}
