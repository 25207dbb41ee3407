import type { Fact } from '../check/facts';
import { expressionsIn } from '../queries/selection';
import type { Span } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';
import type { Proposal } from '../edits/fix';
import { useEnumMember, useMathName } from './literals/fixes/name-number';
import { pinIota } from './enums/fixes/pin-iota';
import { protectConversions } from './overflows/fixes/protect-conversion';
import { respellNumber } from './literals/fixes/respell-number';
import { addStringMethod } from './enums/fixes/string-method';
import type { Report } from './rule';

/** A selection with more numbers than this is not about any one of them. */
const MAX_NUMBERS = 3;

/** The rewrites that are offered at a place. `isAsked` is false where the cursor has only moved there. */
export function refactoringProposals(
  analysis: Analysis,
  span: Span,
  findings: readonly Pick<Report, 'code' | 'start' | 'end'>[] = [],
  isAsked = true,
): Proposal[] {
  const numbers = numbersIn(analysis, span);
  const hasNoFinding = ({ node }: Fact): boolean =>
    !findings.some(({ start, end }) => start < node.end && node.start < end);
  return [
    ...numbers.flatMap((number) => [useEnumMember(number, analysis), useMathName(number, analysis)]),
    pinIota(
      analysis,
      span,
      findings.filter(({ code }) => code === 'enum-renumbered'),
    ),
    addStringMethod(analysis, span),
    ...protectConversions(analysis, span),
    // Another spelling of a faulty number would look like a fix, and keep the fault.
    ...numbers.filter(hasNoFinding).flatMap((number) => respellNumber(number, analysis, isAsked)),
  ].filter((proposal) => proposal !== undefined);
}

function numbersIn(analysis: Analysis, span: Span): Fact[] {
  const numbers = expressionsIn(analysis, span).filter(
    ({ node, value }) =>
      node.kind === 'Literal' && value !== undefined && (node.form === 'int' || node.form === 'float'),
  );
  return numbers.length <= MAX_NUMBERS ? numbers : [];
}
