/** The specification's "Min and max" and "Manipulating complex numbers". */
import { BASIC, defaultType, isUntyped, UNTYPED, widerUntyped } from '../types/basic';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { basicOf } from '../types/underlying';
import { compare } from '../values/arithmetic';
import { toComplex, toFloat } from '../values/conversions';
import { isNumeric } from '../values/value';
import type { FloatValue, Value } from '../values/value';
import { assign, giveDestination, isMismatched, isUntypedShift, takesDestination } from './assignability';
import type { BuiltinCall } from './builtins';
import { firstResult, operandType, unfoldedMode } from './context';
import type { Fact } from './facts';
import { foldedConstant } from './folding';
import { matchOperands } from './operators';

export function evaluateExtreme(call: BuiltinCall): Fact {
  const { cx, node, name, args, operands } = call;
  if (args.length === 0 || node.spread) return cx.failure(node, operands);
  const mode = unfoldedMode(args);
  if (args[0].type.kind === 'tuple') return cx.fact(node, mode, firstResult(args), operands);
  const unordered = args.find(({ value }) => value?.kind === 'boolean' || value?.kind === 'complex');
  if (unordered) {
    cx.report(
      { kind: 'undefined-operator', code: 'invalid-constant', operator: name, type: unordered.type },
      unordered.node,
    );
    return cx.failure(node, operands);
  }
  const model = args.find((argument) => !isUntyped(argument.type) && operandType(argument).kind !== 'unknown');
  if (!model && !args.every((argument) => isUntyped(argument.type))) return cx.fact(node, mode, UNKNOWN, operands);
  const folds = args.every((argument) => argument.value);
  if (folds && reportMismatch(call, model ?? args[0])) return cx.failure(node, operands);
  let type = model?.type ?? args.reduce<Type>((wide, each) => widerUntyped(wide, each.type) ?? UNKNOWN, args[0].type);
  if (!model && mode === 'value') type = defaultType(type);
  if (!isUntyped(type) && !convertAll(call, type, model)) return cx.failure(node, operands, type);
  if (!folds) return cx.fact(node, mode, type, operands);
  const values = args.flatMap((argument) => argument.converted ?? argument.value ?? []);
  const extreme = values.reduce((best, value) => (compare(name === 'min' ? '<' : '>', value, best) ? value : best));
  return foldedConstant(cx, node, type, extreme, operands);
}

export function evaluateComplex(call: BuiltinCall): Fact {
  const { cx, node, args, operands } = call;
  if (args.length !== 2) return cx.fact(node, unfoldedMode(args), complexOf(firstResult(args)), operands);
  const [first, second] = args;
  if (first.value && second.value && reportMismatch(call, first)) return cx.failure(node, operands);
  const model = args.find((argument) => !isUntyped(argument.type));
  const hasShift = !model && args.some(isUntypedShift);
  if (hasShift ? !convertAll(call, BASIC.float64, undefined) : !matchOperands(cx, first, second)) {
    return cx.failure(node, operands);
  }
  const part = hasShift ? BASIC.float64 : model && operandType(model);
  const type = part ? complexOf(part) : UNTYPED.complex;
  if (!first.value || !second.value) return cx.fact(node, unfoldedMode(args), type, operands);
  const [real, imaginary] = args.map((argument) => realPart(call, argument));
  if (!real || !imaginary) return cx.failure(node, operands, type);
  return foldedConstant(cx, node, type, { kind: 'complex', real, imaginary }, operands);
}

export function evaluatePart(call: BuiltinCall): Fact {
  const { cx, node, name, args, operands } = call;
  if (args.length !== 1) return cx.failure(node, operands);
  const [subject] = args;
  if (isUntypedShift(subject) && !convertAll(call, BASIC.complex128, undefined)) return cx.failure(node, operands);
  const whole = basicOf(operandType(subject));
  const type = whole?.untyped ? UNTYPED.float : whole?.category === 'complex' ? partOf(whole.bits) : UNKNOWN;
  if (!subject.value) return cx.fact(node, unfoldedMode(args), type, operands);
  if (!isNumeric(subject.value) || type === UNKNOWN) {
    cx.report(
      { kind: 'undefined-operator', code: 'invalid-constant', operator: name, type: subject.type },
      subject.node,
    );
    return cx.failure(node, operands);
  }
  const { real, imaginary } = toComplex(subject.value);
  return cx.constant(node, type, name === 'real' ? real : imaginary, operands);
}

function convertAll({ cx, args, reason }: BuiltinCall, type: Type, model: Fact | undefined): boolean {
  return args.every((argument) => {
    if (model) return argument === model || assign(cx, argument, type, { kind: 'operand', other: model });
    return (
      !takesDestination(argument) ||
      giveDestination(cx, argument, { type, reason, boxedIn: undefined, defaulted: true })
    );
  });
}

function reportMismatch({ cx, args }: BuiltinCall, left: Fact): boolean {
  const right = args.find((argument) => isMismatched(left.type, argument.type));
  if (right) cx.report({ kind: 'mismatched-operands', code: 'invalid-constant', left, right }, right.node);
  return right !== undefined;
}

/** The value of an argument of `complex`, which must be a float, or an untyped number with no imaginary part. */
function realPart({ cx, name }: BuiltinCall, argument: Fact): FloatValue | undefined {
  const value: Value | undefined = argument.converted ?? argument.value;
  const type = argument.destination?.type ?? argument.type;
  const real = value && isNumeric(value) && (isUntyped(type) || value.kind === 'float') ? toFloat(value) : undefined;
  if (!real) cx.report({ kind: 'undefined-operator', code: 'invalid-constant', operator: name, type }, argument.node);
  return real;
}

function complexOf(part: Type): Type {
  const basic = basicOf(part);
  if (basic?.category !== 'float') return UNKNOWN;
  return basic.bits === 32 ? BASIC.complex64 : BASIC.complex128;
}

function partOf(complexBits: number): Type {
  return complexBits === 64 ? BASIC.float32 : BASIC.float64;
}
