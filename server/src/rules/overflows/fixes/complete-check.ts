/** Mends the check before a use that panics: adds its missing half, or moves it by one. */
import type { Fact } from '../../../check/facts';
import { mayHaveEffects, operatorOf, wholeValue, withoutParens, withParens } from '../../../check/operands';
import type { Proposal } from '../../../edits/fix';
import { earlyReturn } from '../../../edits/guards/early-return';
import { comparisonOf } from '../../../queries/comparisons';
import { lineOf } from '../../../queries/lines';
import { nodeAround, otherOperand } from '../../../queries/surroundings';
import type { BinaryOperator, Block } from '../../../syntax/ast';
import { contains } from '../../../syntax/spans';
import { lastName } from '../../../syntax/walk';
import { checksOf } from '../evidence';
import { integerOf } from '../integers';
import type { Site } from '../sites';

/** Each operator with the limit itself on the other side of it. */
const MOVED: Partial<Record<BinaryOperator, string>> = { '>': '>=', '>=': '>', '<': '<=', '<=': '<' };

/** `at > len(items)` to `at >= len(items)`. */
export function excludeLimit(site: Site, check: Fact): Proposal | undefined {
  const { node, operands } = check;
  const operator = node.kind === 'Binary' ? MOVED[node.operator] : undefined;
  if (node.kind !== 'Binary' || !operator) return undefined;
  // `n < 1` and `n >= 8` reject their limit already, and need another one.
  const limit = operands.map(wholeValue).find((value) => value !== undefined);
  const { min, max } = site.number?.range ?? {};
  if (limit !== undefined && limit !== min && limit !== max) return undefined;
  return {
    title: `Change the check to ${site.code(operands[0])} ${operator} ${site.code(operands[1])}`,
    preferred: true,
    write: (draft) =>
      draft.edit({ start: node.operatorStart, end: node.operatorStart + node.operator.length }, operator),
  };
}

/** The lower half goes into a check that has the upper one. Failing that, the use gets a guard of its own. */
export function completeCheck(site: Site, least: bigint | 'not zero'): (Proposal | undefined)[] {
  const { fact, number, analysis } = site;
  const [bad, good, complaint] =
    least === 'not zero'
      ? ['== 0', '!= 0', 'must not be zero']
      : least === 0n
        ? ['< 0', '>= 0', 'is negative']
        : ['<= 0', '> 0', 'is not positive'];
  const guard = earlyReturn(analysis, {
    number: fact,
    when: `${site.code(withoutParens(fact))} ${bad}`,
    complaint,
    condition: (value) => `${value} ${bad}`,
  });
  const isAtZero = least !== 0n && number?.range.min === 0n && number.range.minCause.kind === 'guard';
  const lower = isAtZero ? number.range.minCause.fact : undefined;
  return [lower ? excludeLimit(site, lower) : addHalf(site, bad, good), guard];
}

function addHalf(site: Site, bad: string, good: string): Proposal | undefined {
  const { number, fact, facts, flow } = site;
  for (const check of number ? checksOf(site, [number]).reverse() : []) {
    const subject = check.operands.find((operand) => number?.is(flow.numberAt(operand)));
    const operator = subject && comparisonOf(check, subject)?.operator;
    if (!subject || !operator || operator === '==' || operator === '!=' || mayHaveEffects(subject)) continue;
    const rejects = operator[0] === '>';
    let condition = withParens(check);
    while (condition.parent && operatorOf(condition.parent) === (rejects ? '||' : '&&'))
      condition = withParens(condition.parent);
    const branch = condition.parent ? undefined : nodeAround(condition.node, facts);
    if (branch?.kind !== 'If' || contains(branch.body, fact.node) === rejects) continue;
    // A check that clamps or skips is no way out for a value at the other end.
    if (rejects && (!leaves(branch.body) || !contains(nodeAround(branch, facts) ?? branch, fact.node))) continue;
    const half = `${site.code(subject)} ${rejects ? bad : good}`;
    return {
      title: `Add ${half} to the check on line ${lineOf(facts.file, check.node.start) + 1}`,
      preferred: true,
      write: (draft) =>
        draft.insert(check.node.start, `${draft.text(subject.node)} ${rejects ? `${bad} ||` : `${good} &&`} `),
    };
  }
  return undefined;
}

function leaves({ statements }: Block): boolean {
  const last = statements.at(-1);
  return (
    last?.kind === 'Return' ||
    last?.kind === 'Branch' ||
    (last?.kind === 'ExprStatement' && lastName(last.expr) === 'panic')
  );
}

/** `int(at) >= len(rows)` to `at >= uint64(len(rows))`. */
export function compareWide(site: Site, check: Fact): Proposal | undefined {
  const { fact, flow } = site;
  const use = withParens(fact);
  const [operand, length] = [fact.operands[1], use.parent === check ? otherOperand(use) : undefined];
  const wide = integerOf(operand.type);
  // The length must survive the conversion.
  if (!length || wide?.bits !== 64 || (flow.rangeOf(length)?.min ?? -1n) < 0n) return undefined;
  return {
    title: `Compare in ${site.typeName(operand.type)}, before the conversion`,
    preferred: true,
    write(draft) {
      draft.replace(fact.node, draft.text(operand.node));
      draft.replace(length.node, `${draft.type(operand.type, length.node)}(${draft.text(withoutParens(length).node)})`);
    },
  };
}
