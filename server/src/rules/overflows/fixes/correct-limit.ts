/** `n > math.MaxUint32` to `n > math.MaxInt32`, before `int32(n)`. */
import type { Fact } from '../../../check/facts';
import { boundsOf, holdsRange } from '../../../edits/bounds';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { wholeValue } from '../../../check/operands';
import { listText } from '../../../queries/phrases';
import { nodeAround, spellingOf } from '../../../queries/surroundings';
import { isComparison, MIRRORED } from '../../../syntax/operators';
import type { BasicType } from '../../../types/types';
import type { WrongLimit } from '../conversions/own-values';
import { integerOf } from '../integers';
import type { Site } from '../sites';
import { isOrderKept, limitName, typeForLimit, writeLimit } from './type-limits';

/** The operator that admits the limit itself, for each one that tests an end of a range from either side. */
const INCLUSIVE = {
  max: { '>': '>', '>=': '>', '<': '<=', '<=': '<=' },
  min: { '<': '<', '<=': '<', '>': '>=', '>=': '>=' },
} as const;

export function correctLimits(site: Site, limits: readonly WrongLimit[]): Proposal | undefined {
  const basic = integerOf(site.fact.type);
  // A check in another function has other callers.
  if (!basic || limits.some(({ check }) => !check)) return undefined;
  const names = limits.map(({ side, added }) => limitName(basic, side) + (added === 0n ? '' : `-${added}`));
  return {
    title: `Correct the limit to ${listText(names)}`,
    preferred: limits.every(({ isMeantForType }) => isMeantForType),
    write(draft) {
      for (const limit of limits) correct(draft, site, basic, limit);
    },
  };
}

function correct(draft: Draft, site: Site, basic: BasicType, { side, check, limit, added }: WrongLimit): void {
  if (!check || !limit) return draft.abandon();
  const { node, operands } = check;
  const code = writeLimit(draft, basic, side, node) + (added === 0n ? '' : ` - ${added}`);
  const subject = node.kind === 'Binary' ? operands.find((operand) => operand !== limit) : check;
  if (!subject) return draft.abandon();
  const wide = typeForLimit(subject.type, basic, side);
  if (node.kind !== 'Binary') return wide ? draft.abandon() : draft.replace(limit.node, code);

  const isMirrored = operands[0] === limit;
  const written = isComparison(node.operator) && (isMirrored ? MIRRORED[node.operator] : node.operator);
  if (!written || written === '==' || written === '!=') return draft.abandon();
  if (wide && !isOrderKept(subject.type, wide) && !holdsRange(wide, boundsOf(draft.analysis, subject))) {
    return draft.abandon();
  }
  const operator = INCLUSIVE[side][written];
  const tested = wide ? `${draft.type(wide, node)}(${draft.text(subject.node)})` : draft.text(subject.node);
  draft.replace(node, isMirrored ? `${code} ${MIRRORED[operator]} ${tested}` : `${tested} ${operator} ${code}`);
  for (const cap of capsAfter(check, subject, limit, site)) draft.replace(cap.node, code);
}

/** The second `256` of `if n > 256 { n = 256 }`. */
function capsAfter(check: Fact, subject: Fact, limit: Fact, { facts }: Site): Fact[] {
  const branch = nodeAround(check.node, facts);
  return (branch?.kind === 'If' ? branch.body.statements : []).flatMap((statement) => {
    if (statement.kind !== 'Assignment' || statement.right.length !== 1) return [];
    const cap = facts.factOf(statement.right[0]);
    const isSubject = spellingOf({ node: statement.left[0] }, facts) === spellingOf(subject, facts);
    return cap && isSubject && wholeValue(cap) === wholeValue(limit) ? cap : [];
  });
}
