/** Puts `if n < 0 { return … }` above the use of a number, where the function can be left safely. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { convertedOperand, isLength, withoutParens, withWrappers } from '../../check/operands';
import { wordsOf } from '../../library/words';
import { assignedTo, enclosing, nodeAround, sourceOf } from '../../queries/surroundings';
import type { Expr, Span } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import { underlying } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import type { Draft } from '../draft';
import type { Proposal } from '../fix';
import { freeName } from '../naming';
import { bodyAround, type Body } from './body';
import { failureAt } from './failure';
import { guardPosition } from './position';

interface Check {
  /** The number, at the place that needs the guard. */
  readonly number: Fact;
  /** What else the condition reads, such as the slice of `at >= len(items)`. */
  readonly reads?: readonly Fact[];
  /** How the title ends, after "if": `size < 0`. */
  readonly when: string;
  /** The end of the error message, such as `is negative`. It goes into a format string unescaped. */
  readonly complaint: string;
  /** The code of the guard's condition. `value` is the number's text, or the name of a new variable that holds it. */
  condition(value: string, draft: Draft, at: Span): string;
}

/** Names that are too vague to describe the number in an error message. */
const VAGUE_NAME = /^(.{1,2}|val|value|num|number|tmp|res|result|ret|out|buf|arg|elem|u?int\d*)\d*$/i;

const ACTION = /^(read|get|next|load|decode|parse)/i;

/** Proposes a guard that fails the way the function's other paths do. Undefined where no early return is safe. */
export function earlyReturn(analysis: Analysis, check: Check): Proposal | undefined {
  const { facts } = analysis.primary;
  const number = withoutParens(check.number);
  const body = bodyAround(number, facts);
  const at = body && guardPosition(body, number, [number, ...(check.reads ?? [])]);
  const failure = at && failureAt(at, body);
  if (!body || !at || !failure) return undefined;
  return {
    title: `${failure.action} if ${check.when}`,
    write(draft) {
      const lines: string[] = [];
      let value = draft.text(number.node);
      if (!isPlace(number)) {
        // A `goto` must not jump over the declaration of a variable.
        if (body.nodes.some((node) => node.kind === 'Branch' && node.keyword === 'goto')) return draft.abandon();
        const name = freeName(['n', 'v', 'value'], body.owner, facts);
        lines.push(`${name} := ${value}`);
        draft.replace(number.node, (value = name));
      }
      const exit = failure.lines(draft, { format: `${subjectOf(number, body)} %d ${check.complaint}`, value });
      lines.push(`if ${check.condition(value, draft, at)} {`, ...exit.map((line) => `\t${line}`), '}');
      draft.insertBefore(at, lines.join('\n'));
    },
  };
}

/**
 * Whether an expression is a variable, a field, or the length of one. Anything else is put in a variable, so that it is
 * evaluated once.
 */
function isPlace(fact: Fact): boolean {
  const { node, operands } = fact;
  if (node.kind === 'Name') return true;
  if (node.kind === 'Selector') return operands.length === 0 || isPlace(operands[0]);
  return node.kind === 'Call' && isLength(fact) && isPlace(operands[1]);
}

/** What the error calls the number: by its own name, by where it comes from or goes, or else by the function. */
function subjectOf(number: Fact, { facts }: Body): string {
  const source = sourceOf(number);
  const measured = source.node.kind === 'Call' && isLength(source) ? wordsFor(nameOfValue(source.operands[1])) : null;
  const words = [
    number.node.kind === 'Call' ? undefined : nameOfValue(number),
    measured && `${measured} length`,
    destinationOf(number, facts),
    nameOfValue(source),
  ];
  const func = enclosing(number.node, facts, 'FuncDecl');
  const own = wordsOf(func?.name.name);
  const receiver = own.length === 1 && func?.receiver ? wordsOf(lastName(func.receiver.type)) : [];
  const context = [...receiver, ...own].join(' ') || 'number';
  return words.map(wordsFor).find((each) => each) ?? (measured === null ? `${context}:` : `${context}: length`);
}

function nameOfValue(fact: Fact): string | undefined {
  const inner = convertedOperand(fact);
  if (inner) return nameOfValue(withoutParens(inner));
  const { node } = fact;
  const name = lastName(node);
  // A getter such as `info.Size()` names its result. Any other call names an action.
  const isAction =
    node.kind === 'Call' && (node.callee.kind !== 'Selector' || node.args.length > 0 || ACTION.test(name ?? ''));
  return isAction ? undefined : name;
}

function wordsFor(name: string | null | undefined): string | undefined {
  return name && !VAGUE_NAME.test(name)
    ? wordsOf(name)
        .join(' ')
        .replace(/ (?=\d)/g, '')
    : undefined;
}

/** The name of the variable, the field or the parameter that gets the number. */
function destinationOf(number: Fact, facts: FileFacts): string | undefined {
  const whole = withWrappers(number);
  const around = nodeAround(whole.node, facts);
  const named: Expr | undefined = around?.kind === 'KeyedElement' ? around.key : assignedTo(whole, facts);
  if (named) return named.kind === 'Index' || named === whole.node ? undefined : lastName(named);
  const [callee, ...values] = around?.kind === 'Call' ? (whole.parent?.operands ?? []) : [];
  const signature = callee && underlying(callee.type);
  return signature?.kind === 'function' && !signature.variadic
    ? signature.parameters[values.indexOf(whole)]?.name
    : undefined;
}
