/** The one pass over a file's facts that serves all rules. It runs on every keystroke. */
import type { ConstantFact, DeclarationFacts, Fact } from '../check/facts';
import { MAX_REPORTS } from '../rules/limit';
import type { Report, Rule, RuleContext } from '../rules/rule';
import type { ConstDecl } from '../syntax/ast';
import type { Steps } from '../syntax/steps';
import type { Analysis } from '../workspace/analysis';

interface Listener {
  readonly visit: (fact: Fact, context: RuleContext) => void;
  readonly context: RuleContext;
}

/** A step shows the rules at most this many expressions. */
const STEP = 1000;

export function* runRules(
  analysis: Analysis,
  rules: readonly Rule[],
  baseline: RuleContext['baseline'],
  isSkipped?: (facts: DeclarationFacts) => boolean,
): Steps<Report[]> {
  const reports: Report[] = [];
  const running = rules.map((rule) => ({ rule, context: { analysis, baseline, report: reporter(rule, reports) } }));
  const listeners = new Map<string, Listener[]>();
  for (const { rule, context } of running) {
    for (const [kind, visit] of Object.entries(rule.expressions ?? {})) {
      listeners.set(kind, [...(listeners.get(kind) ?? []), { visit: visit as Listener['visit'], context }]);
    }
  }
  const onOpAssignment = running.filter(({ rule }) => rule.opAssignment);
  const onConstDecl = running.filter(({ rule }) => rule.constDecl);
  const onDeclaration = running.filter(({ rule }) => rule.declaration);

  for (const facts of analysis.primary.facts.declarations()) {
    if (isSkipped?.(facts)) continue;
    const { expressions, opAssignments, constants } = facts;
    const isLarge = expressions.length + constants.length > STEP;
    for (let first = 0; first < expressions.length; first += STEP) {
      visitAll(expressions, first, listeners);
      if (isLarge) yield;
    }
    for (const fact of opAssignments)
      for (const { rule, context } of onOpAssignment) rule.opAssignment?.(fact, context);
    for (const [declaration, members] of constants.length > 0 ? byDeclaration(constants) : []) {
      for (const { rule, context } of onConstDecl) {
        rule.constDecl?.(declaration, members, context);
        if (isLarge) yield;
      }
    }
    for (const { rule, context } of onDeclaration) {
      rule.declaration?.(facts, context);
      if (isLarge) yield;
    }
    yield;
  }
  return reports;
}

/** A function of its own, so that V8 optimises this loop early and alone. */
function visitAll(
  expressions: readonly Fact[],
  first: number,
  listeners: ReadonlyMap<string, readonly Listener[]>,
): void {
  const end = Math.min(first + STEP, expressions.length);
  for (let index = first; index < end; index++) {
    const fact = expressions[index];
    const interested = listeners.get(fact.node.kind);
    if (!interested) continue;
    for (let turn = 0; turn < interested.length; turn++) interested[turn].visit(fact, interested[turn].context);
  }
}

function reporter({ code }: Rule, reports: Report[]): RuleContext['report'] {
  return ({ start, end }, message, propose, details) => {
    if (reports.length <= MAX_REPORTS) reports.push({ code, start, end, message, propose, ...details });
  };
}

function byDeclaration(constants: readonly ConstantFact[]): Map<ConstDecl, ConstantFact[]> {
  const groups = new Map<ConstDecl, ConstantFact[]>();
  for (const fact of constants) {
    const declaration = fact.constant.row?.declaration;
    if (!declaration) continue;
    const group = groups.get(declaration);
    if (group) group.push(fact);
    else groups.set(declaration, [fact]);
  }
  return groups;
}
