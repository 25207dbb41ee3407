/** The statement by which a guard fails, modelled on the function's other failing paths. */
import { mayHaveEffects } from '../../check/operands';
import { nodeAround } from '../../queries/surroundings';
import type { Expr, Name, Node, Statement } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { lastName, walk } from '../../syntax/walk';
import { basicOf, underlying } from '../../types/underlying';
import type { Draft } from '../draft';
import { isError, leaves, type Body, type Exit, type Result } from './body';
import { writesBefore } from './position';

/** An error's text, in which `%d` stands for the number. */
interface Message {
  readonly format: string;
  readonly value: string;
}

interface Failure {
  /** How a title starts: `Return an error`, `Return -1` or `Panic`. */
  readonly action: string;
  lines(draft: Draft, message: Message): string[];
}

/** Undefined where the function reports failures in a way that cannot be copied, or a value to return is not known. */
export function failureAt(at: Statement, body: Body): Failure | undefined {
  const pending = untestedError(at, body);
  const failure = body.signal ? returningSignal(at, body) : returningBlank(at, body);
  if (!pending || !failure) return failure;
  const others = body.signal === 'error' && pending.isReturned ? otherValues(at, body) : undefined;
  if (!others) return undefined;
  return {
    action: failure.action,
    lines: (draft, message) => [
      `if ${pending.code} != nil {`,
      `\treturn ${[...others(draft), pending.code].join(', ')}`,
      '}',
      ...failure.lines(draft, message),
    ],
  };
}

function returningSignal(at: Statement, body: Body): Failure | undefined {
  const others = otherValues(at, body);
  if (!others) return undefined;
  const returning = (action: string, last: (draft: Draft, message: Message) => string): Failure => ({
    action,
    lines: (draft, message) => [`return ${[...others(draft), last(draft, message)].join(', ')}`],
  });
  if (body.signal === 'error') {
    return returning('Return an error', (draft, message) => formatted(draft, 'Errorf', message, at));
  }
  const plain = nearestFirst(at, body).filter(({ steps }) => steps.length === 0);
  if (body.signal === 'flag') {
    const isOk = body.results.length > 1 && /^(ok|found|valid)$/.test(body.results.at(-1)?.name?.name ?? 'ok');
    const isCopied = body.failures.length > 0 ? plain.length > 0 : isOk;
    return isCopied ? returning('Return false', (draft) => draft.builtin('false', at)) : undefined;
  }
  for (const { values } of plain) {
    const error = values[values.length - 1];
    const [text, ...more] = partsOf(error).filter((node) => node.kind === 'Literal' && node.form === 'string');
    if (body.localsIn(error).some((name) => isError(body.typeOf(name))) || !isVisible(error, at, body)) continue;
    if (!text && error.kind !== 'Call') return returning(`Return ${body.text(error)}`, () => body.text(error));
    if (!text || more.length > 0 || body.text(text).includes('%')) continue;
    return returning('Return an error', (draft, { format }) => {
      const [before, after] = [draft.text({ ...error, end: text.start }), draft.text({ ...error, start: text.end })];
      return `${before}"${format.replace(/ ?%d/, '').replace(': is', ': the number is')}"${after}`;
    });
  }
  return undefined;
}

/** For a function without an error result: copies its `return -1` or `return nil`, or else panics. */
function returningBlank(at: Statement, body: Body): Failure | undefined {
  const panics = body.calls.some((call) => lastName(call) === 'panic');
  const [model] = nearestFirst(at, body);
  if (model && model.values.length > 0 && model.steps.length === 0 && writesBefore(at, body).length === 0) {
    const values = model.values.map((value) => body.text(value)).join(', ');
    return model.values.every((value) => isVisible(value, at, body))
      ? { action: `Return ${values}`, lines: () => [`return ${values}`] }
      : undefined;
  }
  if (model && !panics) return undefined;
  return {
    action: 'Panic',
    lines: (draft, message) => [`${draft.builtin('panic', at)}(${formatted(draft, 'Sprintf', message, at)})`],
  };
}

function formatted(draft: Draft, func: string, { format, value }: Message, at: Statement): string {
  return `${draft.member('fmt', func, at)}("${format}", ${value})`;
}

/** The failing paths above a statement, and then those below it. */
function nearestFirst(at: Statement, { failures }: Body): Exit[] {
  const above = failures.filter(({ statement }) => statement.start < at.start);
  return [...above.toReversed(), ...failures.slice(above.length)];
}

/** Writes all results but the last, copied from the nearest failing path or else as zero values. */
function otherValues(at: Statement, body: Body): ((draft: Draft) => string[]) | undefined {
  const results = body.results.slice(0, -1);
  const lastWrite = writesBefore(at, body).at(-1);
  const model = nearestFirst(at, body).find(({ statement }) => !lastWrite || statement.start > lastWrite.start);
  const values = results.map((_, index) => {
    const value = model?.values[index];
    if (!value || !isVisible(value, at, body)) return undefined;
    const fact = body.facts.factOf(value);
    const isEmpty = value.kind === 'CompositeLit' && value.elements.length === 0;
    return body.text(value) !== '_' && (isEmpty || !fact || !mayHaveEffects(fact)) ? value : undefined;
  });
  // Once output has been written, a constant would be the wrong count to return.
  const isCount = results.length === 1 && /^int(64)?$/.test(basicOf(results[0].type)?.name ?? '');
  if (lastWrite && isCount && (!values[0] || body.facts.factOf(values[0])?.value)) return undefined;
  return (draft) => values.map((value, index) => (value ? body.text(value) : zeroOf(draft, results[index], at, body)));
}

function zeroOf(draft: Draft, { written, type }: Result, at: Statement, body: Body): string {
  const base = underlying(type);
  if (base.kind === 'basic' && base.category !== 'unsafe-pointer') {
    return base.category === 'string' ? '""' : base.category === 'boolean' ? draft.builtin('false', at) : '0';
  }
  if (base.kind === 'unknown') draft.abandon();
  if (base.kind !== 'struct' && base.kind !== 'array' && base.kind !== 'type-parameter')
    return draft.builtin('nil', at);
  if (!isVisible(written, at, body)) draft.abandon();
  return base.kind === 'type-parameter'
    ? `*${draft.builtin('new', at)}(${body.text(written)})`
    : `${body.text(written)}{}`;
}

/** Whether each name of an expression means the same at the guard. */
function isVisible(expr: Expr, at: Statement, { facts }: Body): boolean {
  return partsOf(expr).every((node) => {
    const entity = node.kind === 'Name' ? (facts.definitionOf(node) ?? facts.factOf(node)?.entity) : undefined;
    return !entity || facts.lookup(entity.name, at.start) === entity;
  });
}

function partsOf(root: Node): Node[] {
  const parts: Node[] = [];
  walk(root, (node) => void parts.push(node));
  return parts;
}

/**
 * Finds an error that is assigned above the guard and first tested below it. The guard must return that error first.
 */
function untestedError(at: Statement, body: Body): { code: string; isReturned: boolean } | undefined {
  const { facts, nodes } = body;
  const returned = at.kind === 'Return' ? at.values.at(-1) : undefined;
  const isField = returned?.kind === 'Selector' && body.localsIn(returned).length > 0 && isError(body.typeOf(returned));
  if (isField && !isTested(body.text(returned), 0, at, body)) return { code: body.text(returned), isReturned: true };

  const isAssigned = (name: Name): boolean => {
    const statement = nodeAround(name, facts);
    return statement?.kind === 'Assignment' && statement.left.includes(name);
  };
  const names = nodes.filter((node) => node.kind === 'Name');
  const assigned = names.filter((name) => name.start < at.start && isAssigned(name) && !body.isOffPathTo(name, at));
  for (const [code, last] of new Map(assigned.map((name) => [name.name, name]))) {
    const variable = facts.lookup(code, at.start);
    if (variable?.kind !== 'variable' || !isError(variable.type) || isTested(code, last.start, at, body)) continue;
    if ((facts.definitionOf(last) ?? facts.lookup(code, last.start)) !== variable) continue;
    const isResult = body.results.at(-1)?.name === variable.origin.name;
    const next = nodes.find(
      (node) =>
        node.start >= at.start &&
        (node.kind === 'Name'
          ? node.name === code && facts.lookup(code, node.start) === variable
          : isResult && node.kind === 'Return' && node.values.length === 0),
    );
    if (!next || (next.kind === 'Name' && isAssigned(next))) continue;
    return { code, isReturned: next.kind === 'Return' || nodeAround(next, facts)?.kind === 'Return' };
  }
  return undefined;
}

/** Whether a test that ends after `from` makes sure that the error is nil at the guard. */
function isTested(code: string, from: number, at: Statement, body: Body): boolean {
  const has = (condition: Expr, joint: string, test: string): boolean =>
    body.text(condition).split(joint).includes(`${code} ${test} nil`);
  return body.nodes.some((node) => {
    if (node.kind !== 'If' || node.end < from || node.start >= at.start) return false;
    if (contains(node.body, at)) return has(node.condition, ' && ', '==');
    return has(node.condition, ' || ', '!=') && (contains(node, at) || leaves(node.body.statements.at(-1)));
  });
}
