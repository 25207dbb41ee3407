/** Helpers for writing a `Rule`. */
import type { Fact } from '../check/facts';
import type { Rule, RuleContext } from './rule';

/** Hands a rule each constant expression, of any form. */
export function onConstants(visit: (fact: Fact, context: RuleContext) => void): NonNullable<Rule['expressions']> {
  const each = (fact: Fact, context: RuleContext): void => {
    if (fact.value) visit(fact, context);
  };
  return { Literal: each, Name: each, Selector: each, Paren: each, Unary: each, Binary: each, Call: each };
}
