/** `strconv.Atoi(text)` to `strconv.ParseUint(text, 10, 16)`, before `uint16(n)`. */
import type { Fact } from '../../../check/facts';
import { convertedOperand, operatorOf, wholeValue, withoutParens, withParens } from '../../../check/operands';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { calleeName } from '../../../flow/calls/callees';
import { comparisonWithConstant, type Comparison } from '../../../queries/comparisons';
import { assignedTo, localNamedBy, mentionsOf } from '../../../queries/surroundings';
import { lastName } from '../../../syntax/walk';
import { identical } from '../../../types/identity';
import { SIZES_64, type IntegerRange } from '../../../types/sizes';
import type { BasicType } from '../../../types/types';
import { integerOf } from '../integers';
import type { Site } from '../sites';

export function parseToFit(site: Site, call: Fact): Proposal | undefined {
  const basic = integerOf(site.fact.type);
  const { node, operands } = call;
  if (!basic || node.kind !== 'Call' || node.args.length === 0) return undefined;
  const name = basic.unsigned ? 'ParseUint' : 'ParseInt';
  const keepsFunction = calleeName(call) === `strconv.${name}`;
  return {
    title: `Parse with strconv.${name} and a size of ${basic.bits}, which accepts only what ${basic.name} holds`,
    preferred: true,
    write(draft) {
      if (withoutParens(site.fact.operands[1]) !== call) adaptUses(draft, site, call, basic, keepsFunction);
      if (!keepsFunction) draft.replace(node.callee, draft.member('strconv', name, node));
      if (operands.length === 4) draft.replace(operands[3].node, String(basic.bits));
      else draft.insert(operands[1].node.end, `, 10, ${basic.bits}`);
    },
  };
}

/** The number may serve nothing that wants the wider range, or its present type. */
function adaptUses(draft: Draft, site: Site, call: Fact, basic: BasicType, keepsType: boolean): void {
  const { fact, facts } = site;
  const left = assignedTo(call, facts);
  const variable = localNamedBy(left, facts);
  if (!variable || variable.mutated || variable.origin.name !== left || variable.spec?.type) return draft.abandon();
  const uses = mentionsOf(variable, facts).map(withParens);
  if (!uses.some(({ parent }) => parent === fact)) return draft.abandon();
  const dropped = new Map<Fact, boolean>();
  for (const { parent } of uses) {
    const comparison = parent && comparisonWithConstant(parent);
    if (comparison) {
      const isUntyped = comparison.bound.type.kind === 'basic' && comparison.bound.type.untyped;
      if (!keepsType && !isUntyped) return draft.abandon();
      const outcome = outcomeIn(comparison, SIZES_64.integerRange(basic));
      if (outcome !== undefined) dropped.set(withParens(comparison.fact), outcome);
    } else if (!parent || !(convertedOperand(parent) ? identical(parent.type, fact.type) : isPrinted(parent))) {
      return draft.abandon();
    }
  }
  for (const [test, outcome] of dropped) dropTest(draft, test, outcome, dropped);
}

/** The result of a comparison, if it is the same for each number that the parse now accepts. */
function outcomeIn({ operator, bound }: Comparison, { min, max }: IntegerRange): boolean | undefined {
  const limit = wholeValue(bound) ?? 0n;
  if (operator === '==' || operator === '!=') return limit < min || limit > max ? operator === '!=' : undefined;
  const [low, high] = [min, max].map(
    (n) => ({ '<': n < limit, '<=': n <= limit, '>': n > limit, '>=': n >= limit })[operator],
  );
  return low === high ? low : undefined;
}

/** `err != nil || n < 0` to `err != nil`, since the parse now reports such a number itself. */
function dropTest(draft: Draft, test: Fact, outcome: boolean, dropped: ReadonlyMap<Fact, boolean>): void {
  const condition = test.parent;
  if (!condition || operatorOf(condition) !== (outcome ? '&&' : '||')) return draft.abandon();
  if (condition.operands.every((operand) => dropped.has(operand))) return draft.abandon();
  const [left, right] = condition.operands.map(({ node }) => node);
  draft.edit(left === test.node ? { start: left.start, end: right.start } : { start: left.end, end: right.end }, '');
}

/** `fmt.Errorf` and the like print any integer type alike. */
function isPrinted(call: Fact): boolean {
  return (
    call.node.kind === 'Call' &&
    /^(S|F)?print|^(Error|Fatal|Panic|Log|Warn|Info|Debug)/i.test(lastName(call.node) ?? '') &&
    isVariadic(call)
  );
}

function isVariadic({ operands: [callee] }: Fact): boolean {
  return callee.type.kind === 'function' && callee.type.variadic;
}
