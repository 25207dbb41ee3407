/** `time.Sleep(5)`, which has no unit, and `timeout * time.Second`, which has two. */
import { isDuration } from '../../flow/run/units';
import { onConstants } from '../listening';
import type { Rule } from '../rule';
import { checkConstant, checkConvertedCount, checkConvertedRows } from './no-unit';
import { checkProduct, checkScaling } from './two-units';

export const bareDuration: Rule = {
  code: 'bare-duration',
  severity: 'warning',
  title: 'A time.Duration has no unit, or two.',
  expressions: {
    ...onConstants(checkConstant),
    Binary(fact, context) {
      if (fact.node.operator === '*' && isDuration(fact.type)) checkProduct(fact, context);
      if (fact.value) checkConstant(fact, context);
    },
    Call(fact, context) {
      if (fact.value) checkConstant(fact, context);
      else if (isDuration(fact.type)) checkConvertedCount(fact, context);
    },
  },
  opAssignment(fact, context) {
    if (fact.node.operator === '*' && isDuration(fact.left.type)) checkScaling(fact, context);
  },
  constDecl: (_, constants, context) => checkConvertedRows(constants, context),
};
