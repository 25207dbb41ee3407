/** The specification's "For statements with range clause". */
import type { ForRange } from '../syntax/ast';
import { BASIC, defaultType, isUntyped } from '../types/basic';
import { coreType } from '../types/type-sets';
import { UNKNOWN } from '../types/types';
import type { Type } from '../types/types';
import { basicOf } from '../types/underlying';
import { assign } from './assignability';
import { evaluateDestination } from './assignments';
import { operandType } from './context';
import type { Context } from './context';
import { evaluate } from './expressions';
import { sequenceOf } from './index-expressions';
import { localVariable } from './variables';

export function checkRangeClause(cx: Context, { variables, declares, subject: expr }: ForRange): void {
  const [counter] = declares ? [] : variables.map((variable) => evaluateDestination(cx, variable));
  const subject = evaluate(cx, expr);
  const type = operandType(subject);
  // An untyped integer takes the type of a variable that already exists.
  const wanted = counter && isUntyped(type) && basicOf(type)?.category === 'integer' ? operandType(counter) : undefined;
  const valid = assign(cx, subject, wanted, { kind: 'range' });
  if (!declares) return;
  const types = valid ? iterationTypes(defaultType(type)) : [];
  variables.forEach((variable, index) => {
    if (variable.kind === 'Name') cx.declare(localVariable(cx, variable, types[index] ?? UNKNOWN), expr);
  });
}

function iterationTypes(type: Type): readonly Type[] {
  const core = coreType(type);
  switch (core.kind) {
    case 'basic':
      if (core.category === 'string') return [BASIC.int, BASIC.rune];
      return core.category === 'integer' ? [type] : [];
    case 'map':
      return [core.key, core.element];
    case 'channel':
      return [core.element];
    case 'function': {
      const yielder = coreType(core.parameters.at(0)?.type ?? UNKNOWN);
      return yielder.kind === 'function' ? yielder.parameters.map((parameter) => parameter.type) : [];
    }
    default: {
      const sequence = sequenceOf(core);
      return sequence ? [BASIC.int, sequence.element] : [];
    }
  }
}
