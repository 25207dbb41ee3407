/** Array types too large for the target. The compiler finds these after type checking, in the code that it keeps. */
import type { Node } from '../syntax/ast';
import { pathAt } from '../syntax/walk';
import { largestTypeSize, layoutOf } from '../types/layout';
import { noteCondition } from '../types/target-dependence';
import type { Type } from '../types/types';
import type { Context } from './context';
import type { Fact } from './facts';
import { Liveness } from './liveness';
import type { Recorder } from './recorder';

/** An array of this many bytes on one target is worth measuring on the others. */
const LARGE_ARRAY = 1n << 20n;

export function checkArraySizes(cx: Context, recorder: Recorder): void {
  const limit = largestTypeSize(cx.sizes);
  const sizeOf = (type: Type): bigint => {
    const layout = layoutOf(type, cx.sizes);
    return typeof layout === 'string' ? 0n : layout.size;
  };
  let liveness: Liveness | undefined;
  for (const fact of recorder.arrayTypes) {
    const { type } = fact;
    if (type.kind !== 'array' || type.length === undefined) continue;
    const size = sizeOf(type);
    if (size >= LARGE_ARRAY) noteCondition('word-size');
    // An element that is too large by itself is reported where it is written.
    if (size <= limit || sizeOf(type.element) > limit) continue;
    if (isCompiled(cx, recorder, fact, (liveness ??= new Liveness(recorder.expressions)))) {
      cx.report({ kind: 'array-too-large', code: 'invalid-index', type, size, limit }, fact.node);
    }
  }
}

/** Whether the compiler generates code for an array type. A local type counts only if its name is used. */
function isCompiled(cx: Context, recorder: Recorder, array: Fact, liveness: Liveness): boolean {
  const pathTo = ({ node }: Fact): Node[] => pathAt(cx.file.source, node.start);
  const path = pathTo(array);
  const localType = path.find((node, depth) => node.kind === 'TypeSpec' && depth > 1);
  if (!localType) return liveness.isCompiled(path);
  return recorder.expressions.some((use) => {
    if (use.entity?.kind !== 'type' || use.entity.spec !== localType) return false;
    const usePath = pathTo(use);
    return !usePath.some((node) => node.kind === 'TypeSpec') && liveness.isCompiled(usePath);
  });
}
