/** The one pass over a file's facts that serves all rules. It runs on every keystroke. */
import type { ConstantFact, Fact } from '../check/facts';
import type { ConstDecl } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';
import type { Report, Rule, RuleContext } from './finding';
import { MAX_REPORTS } from './warnings/limit';

interface Listener {
  readonly visit: (fact: Fact, context: RuleContext) => void;
  readonly context: RuleContext;
}

export function runRules(analysis: Analysis, rules: readonly Rule[]): Report[] {
  const reports: Report[] = [];
  const running = rules.map((rule) => ({ rule, context: contextOf(analysis, rule, reports) }));
  const listeners = new Map<string, Listener[]>();
  for (const { rule, context } of running) {
    for (const [kind, visit] of Object.entries(rule.expressions ?? {})) {
      listeners.set(kind, [...(listeners.get(kind) ?? []), { visit: visit as Listener['visit'], context }]);
    }
  }
  const onOpAssignment = running.filter(({ rule }) => rule.opAssignment);
  const onConstDecl = running.filter(({ rule }) => rule.constDecl);

  for (const { expressions, opAssignments, constants } of analysis.primary.facts.declarations()) {
    visitAll(expressions, listeners);
    for (const fact of opAssignments)
      for (const { rule, context } of onOpAssignment) rule.opAssignment?.(fact, context);
    if (constants.length === 0) continue;
    for (const [declaration, members] of byDeclaration(constants)) {
      for (const { rule, context } of onConstDecl) rule.constDecl?.(declaration, members, context);
    }
  }
  return reports;
}

/** A function of its own, so that V8 optimises this loop early and alone. */
function visitAll(expressions: readonly Fact[], listeners: ReadonlyMap<string, readonly Listener[]>): void {
  for (let index = 0; index < expressions.length; index++) {
    const fact = expressions[index];
    const interested = listeners.get(fact.node.kind);
    if (!interested) continue;
    for (let turn = 0; turn < interested.length; turn++) interested[turn].visit(fact, interested[turn].context);
  }
}

function contextOf(analysis: Analysis, { code }: Rule, reports: Report[]): RuleContext {
  return {
    analysis,
    report: ({ start, end }, message, propose) => {
      if (reports.length <= MAX_REPORTS) reports.push({ code, start, end, message, propose });
    },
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
