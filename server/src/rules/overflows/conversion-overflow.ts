/** `uint16(port)` after `strconv.Atoi`: the code itself shows a value that reaches a conversion and is lost in it. */
import type { Fact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import { correctLimits } from './fixes/correct-limit';
import { parseToFit } from './fixes/parse-to-fit';
import { remainderFirst } from './fixes/remainder-first';
import { protectConversion } from './fixes/protect-conversion';
import { calleeName } from '../../flow/calls/callees';
import { wrap } from '../../flow/domain/number-types';
import { lineOf } from '../../queries/lines';
import { integerOf } from './integers';
import { firstLoss, type Loss } from './losses';
import { narrowingsIn } from './unproven';
import { excerpt, rangeText } from '../../queries/phrases';
import type { Node } from '../../syntax/ast';
import { typeText } from '../../types/type-text';
import { displayInteger } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Related, Rule } from '../rule';

export const conversionOverflow: Rule = {
  code: 'conversion-overflow',
  severity: 'warning',
  title: 'A conversion can lose its value at run time, and the code shows it.',
  declaration(declaration, context) {
    const { analysis } = context;
    const parses = new Set<Node>();
    for (const fact of narrowingsIn(declaration, analysis.primary.facts)) {
      const loss = firstLoss(analysis, fact);
      const parse = loss?.evidence.kind === 'parse' ? loss.evidence.call.node : undefined;
      // One parse is one mistake, however often its result is converted.
      if (!loss || (parse && parses.has(parse))) continue;
      if (parse) parses.add(parse);
      context.report(fact.node, messageOf(loss, analysis), () => proposalsFor(fact, loss, analysis), {
        related: relatedTo(loss),
      });
    }
  },
};

function messageOf(loss: Loss, analysis: Analysis): string {
  const { site, operand, range, evidence, example } = loss;
  const basic = integerOf(site.fact.type);
  const type = typeText(site.fact.type, site.facts.package);
  const code = excerpt(analysis, operand.node);
  const [before, after] = [example, basic ? wrap(example, basic, site.sizes) : example].map(displayInteger);
  const change = `which ${type} turns into ${after}.`;
  const the = site.furtherTarget ? 'the' : 'The';
  switch (evidence.kind) {
    case 'always':
      return site.say(
        range.min === range.max
          ? `${code} is ${before} here, ${change}`
          : `${code} is ${rangeText(range)} here, and ${type} holds none of that: ${before} becomes ${after}.`,
      );
    case 'value':
      return site.say(`${code} can be ${before} here, ${change}`);
    case 'parse':
      return site.say(`${calleeName(evidence.call)} accepts ${before}, ${change}`);
    case 'limit': {
      const [{ check, added }] = evidence.limits;
      const place = isInFile(check, loss) ? ` on line ${lineOf(analysis.file, check.node.start) + 1}` : '';
      const passes = added === 0n ? `${before} through` : `${code} reach ${before}`;
      return site.say(`${the} check${place} lets ${passes}, ${change}`);
    }
    case 'remainder':
      return site.say(`${code} can be ${before}, which ${type} turns into ${after}, so the remainder can be negative.`);
    case 'clock':
      return site.say(`${code} has been above ${before} since 2020, ${change}`);
  }
}

function relatedTo(loss: Loss): Related[] | undefined {
  const { evidence } = loss;
  const at = (fact: Fact | undefined, message: string): Related[] =>
    fact && isInFile(fact, loss) ? [{ start: fact.node.start, end: fact.node.end, message }] : [];
  if (evidence.kind === 'parse') return at(evidence.call, 'The number is parsed here.');
  if (evidence.kind === 'value') return at(evidence.constant, 'The value comes from here.');
  if (evidence.kind !== 'limit') return undefined;
  return evidence.limits.flatMap(({ check }) => at(check, 'This check does not protect the conversion.'));
}

/** A check can lie in a function of another file. */
function isInFile(fact: Fact, { site }: Loss): boolean {
  return site.facts.factOf(fact.node) === fact;
}

function proposalsFor(fact: Fact, loss: Loss, analysis: Analysis): (Proposal | undefined)[] {
  const { evidence, site } = loss;
  switch (evidence.kind) {
    case 'parse':
      return [parseToFit(site, evidence.call), ...protectConversion(analysis, fact)];
    case 'limit':
      return [correctLimits(site, evidence.limits), ...protectConversion(analysis, fact)];
    case 'remainder':
      return [remainderFirst(site, evidence.remainder)];
    case 'value':
      return protectConversion(analysis, fact);
    default:
      // A guard would always fire, and only the author knows which type was meant.
      return [];
  }
}
