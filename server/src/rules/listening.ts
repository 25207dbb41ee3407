/** Helpers for writing a `Rule`. */
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Rule, RuleContext } from './rule';

/** Hands a rule each constant expression, of any form. */
export function onConstants(visit: (fact: Fact, context: RuleContext) => void): NonNullable<Rule['expressions']> {
  const each = (fact: Fact, context: RuleContext): void => {
    if (fact.value) visit(fact, context);
  };
  return { Literal: each, Name: each, Selector: each, Paren: each, Unary: each, Binary: each, Call: each };
}

/** Gathers something from the whole file on first use, and keeps it for the rest of the pass. */
export function oncePerFile<T extends object>(gather: (facts: FileFacts) => T): (context: RuleContext) => T {
  const known = new WeakMap<RuleContext, T>();
  return (context) => {
    const gathered = known.get(context) ?? gather(context.analysis.primary.facts);
    known.set(context, gathered);
    return gathered;
  };
}
