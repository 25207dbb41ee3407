/** `switch` and `select`. */
import type { Fact } from '../../check/facts';
import type { CaseClause, Select, Statement, Switch, TypeSwitch } from '../../syntax/ast';
import type { RunValue } from '../domain/run-values';
import { compare } from './conditions';
import { evaluate, evaluateNode } from './expressions';
import type { Breakable } from './frame';
import type { Machine } from './machine';
import { forgetShared } from './memory';
import { deadState, type State } from './state';
import { run, runStatements, testNode } from './statements';

interface Clause {
  readonly entry: State;
  readonly statements: readonly Statement[];
}

export function runSwitch(machine: Machine, { init, tag, clauses }: Switch, label: string | undefined): void {
  run(machine, init);
  const tagFact = machine.frame.survey.factOf(tag);
  machine.horizon = tag?.end ?? 0;
  const subject = tagFact && { fact: tagFact, value: evaluate(machine, tagFact) };
  machine.settle();
  const entries = clauses.map((clause) => matches(machine, clause, subject));
  const unmatched = machine.halt();
  const fallback = clauses.findIndex(({ values }) => values.length === 0);
  if (fallback >= 0) entries[fallback] = unmatched;
  runClauses(
    machine,
    label,
    clauses.map(({ statements }, index) => ({ entry: entries[index], statements })),
  );
  if (fallback < 0) machine.merge(unmatched);
}

export function runTypeSwitch(
  machine: Machine,
  { init, subject, clauses }: TypeSwitch,
  label: string | undefined,
): void {
  run(machine, init);
  machine.horizon = subject.end;
  evaluateNode(machine, subject);
  machine.settle();
  const before = machine.halt();
  runClauses(
    machine,
    label,
    clauses.map(({ statements }) => ({ entry: before.fork(), statements })),
  );
  if (clauses.every(({ values }) => values.length > 0)) machine.merge(before);
}

export function runSelect(machine: Machine, { clauses }: Select, label: string | undefined): void {
  forgetShared(machine);
  const before = machine.halt();
  const entered = clauses.map(({ communication, statements }) => {
    machine.state = before.fork();
    run(machine, communication);
    // The operands of the other clauses have been evaluated too.
    forgetShared(machine);
    return { entry: machine.halt(), statements };
  });
  runClauses(machine, label, entered);
}

/** The state in which a clause is chosen. The machine goes on with the one in which it is not. */
function matches(machine: Machine, { values }: CaseClause, tag: { fact: Fact; value: RunValue } | undefined): State {
  let chosen = deadState();
  for (const node of values) {
    const fact = machine.frame.survey.factOf(node);
    machine.horizon = node.end;
    machine.spend();
    const [whenTrue, whenFalse] =
      tag && fact
        ? machine.split(compare(machine, [tag.fact, fact], tag.value, '==', evaluate(machine, fact), fact))
        : testNode(machine, node);
    // A later value is evaluated only on some paths.
    machine.successes.length = 0;
    chosen = chosen.join(whenTrue, machine.keys);
    machine.state = whenFalse;
  }
  return chosen;
}

function runClauses(machine: Machine, label: string | undefined, clauses: readonly Clause[]): void {
  const breakable: Breakable = { label, isLoop: false, broken: undefined, continued: undefined };
  machine.frame.breakables.push(breakable);
  let done = deadState();
  for (const { entry, statements } of clauses) {
    machine.merge(entry);
    runStatements(machine, statements);
    if (!fallsThrough(statements)) done = done.join(machine.halt(), machine.keys);
  }
  machine.frame.breakables.pop();
  machine.merge(done);
  machine.merge(breakable.broken);
}

function fallsThrough(statements: readonly Statement[]): boolean {
  let last = statements.at(-1);
  while (last?.kind === 'Labeled') last = last.statement;
  return last?.kind === 'Branch' && last.keyword === 'fallthrough';
}
