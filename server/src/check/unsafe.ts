/** The specification's "Package unsafe". */
import { BASIC, defaultType, UNSAFE_POINTER } from '../types/basic';
import { layoutOf } from '../types/layout';
import { findMember } from '../types/selection';
import type { FieldStep } from '../types/selection';
import { coreType } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { underlying } from '../types/underlying';
import { integer } from '../values/value';
import { assign } from './assignability';
import type { BuiltinCall } from './builtins';
import { operandType } from './context';
import type { Context } from './context';
import type { Fact } from './facts';
import { foldedConstant } from './folding';
import { checkOffset, checkSize } from './indices';
import { withoutParens } from './operands';

type Measure = bigint | 'variable' | 'unknown';

export function evaluateUnsafeCall(call: BuiltinCall): Fact {
  const { cx, node, name, args, operands } = call;
  if (name !== 'unsafe.Sizeof' && name !== 'unsafe.Alignof' && name !== 'unsafe.Offsetof') {
    return cx.fact(node, 'value', checkPointerCall(call), operands);
  }
  if (args.length !== 1 || !assign(cx, args[0], undefined, call.reason))
    return cx.failure(node, operands, BASIC.uintptr);
  const measure = name === 'unsafe.Offsetof' ? offsetOf(cx, args[0]) : measureOf(cx, args[0], name === 'unsafe.Sizeof');
  if (typeof measure === 'bigint') return foldedConstant(cx, node, BASIC.uintptr, integer(measure), operands);
  return cx.fact(node, measure === 'variable' ? 'value' : 'unknown', BASIC.uintptr, operands);
}

function measureOf(cx: Context, subject: Fact, wantsSize: boolean): Measure {
  const layout = layoutOf(defaultType(operandType(subject)), cx.sizes);
  if (typeof layout === 'string') return layout;
  return wantsSize ? layout.size : layout.alignment;
}

/** The offset from the struct that the selector names, through any structs embedded in it. */
function offsetOf(cx: Context, argument: Fact): Measure {
  const selector = withoutParens(argument);
  const base = selector.operands.at(0);
  if (selector.node.kind !== 'Selector' || !base) return 'unknown';
  const member = findMember(operandType(base), selector.node.member.name, cx.file.package);
  if (member?.kind !== 'field') return 'unknown';
  let offset = 0n;
  for (let step: FieldStep | undefined = member.step; step; step = step.outer) {
    const throughPointer = step !== member.step && underlying(step.struct.fields[step.index].type).kind === 'pointer';
    const layout = throughPointer ? 'unknown' : layoutOf(step.struct, cx.sizes);
    if (typeof layout === 'string') return layout;
    offset += layout.offsets?.[step.index] ?? 0n;
  }
  return offset;
}

function checkPointerCall({ cx, name, args }: BuiltinCall): Type {
  if (args.length === 2 && name === 'unsafe.Add') checkOffset(cx, args[1], name);
  else if (args.length === 2) checkSize(cx, args[1], name);
  const first = args.length > 0 ? coreType(operandType(args[0])) : UNKNOWN;
  const element = first.kind === 'pointer' || first.kind === 'slice' ? first.element : UNKNOWN;
  switch (name) {
    case 'unsafe.Add':
      return UNSAFE_POINTER;
    case 'unsafe.Slice':
      return { kind: 'slice', element };
    case 'unsafe.SliceData':
      return { kind: 'pointer', element };
    case 'unsafe.String':
      return BASIC.string;
    default:
      return { kind: 'pointer', element: BASIC.byte };
  }
}
