/** Phrases that several errors' messages share. */
import type { Destination, Fact, Reason } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Problem } from '../../check/problems';
import { quote } from '../../queries/phrases';
import { pathAt, unparen } from '../../syntax/walk';
import { typeText } from '../../types/type-text';
import type { BasicType, Type } from '../../types/types';
import { displayValue } from '../../values/display';
import type { Value } from '../../values/value';

/** `128`, or with the spelling where that differs: `1 << 7 (128)`. An implicit row goes by its name. */
export function valueText(problem: Problem, fact: Fact, value: Value | undefined, facts: FileFacts): string {
  const spelling = problem.implicitRow ? rowSpelling(problem, fact, facts) : quote(facts, unparen(fact.node));
  if (!value) return spelling ?? 'this expression';
  const shown = displayValue(value);
  return spelling === undefined || spelling.replaceAll('_', '') === shown.replaceAll('_', '')
    ? shown
    : `${spelling} (${shown})`;
}

function rowSpelling({ implicitRow }: Problem, fact: Fact, facts: FileFacts): string | undefined {
  const spelling = quote(facts, fact.node);
  return spelling && `${spelling} with iota = ${implicitRow?.row?.iota}`;
}

/** `int8`, `Char (byte)`, or `int8 (one of the types that T can be)`. */
export function typeWithBasic(type: Type, basic: BasicType, facts: FileFacts): string {
  const name = typeText(type, facts.package);
  if (type.kind === 'type-parameter') return `${basic.name} (one of the types that ${name} can be)`;
  return type.kind === 'basic' ? name : `${name} (${basic.name})`;
}

/** A sentence, with a leading space, on why a constant has its type. Empty if the type is written next to it. */
export function whyThisType(destination: Destination | undefined, facts: FileFacts): string {
  const reason = destination && reasonText(destination.reason, destination, facts);
  if (!reason) return '';
  const type = typeText(destination.type, facts.package);
  const isDefault = destination.defaulted && destination.reason.kind !== 'shifted' && !isInferred(destination.reason);
  return ` It ${isDefault ? `gets its default type, ${type},` : `becomes ${type}`} because ${reason}.`;
}

function reasonText(reason: Reason, destination: Destination, facts: FileFacts): string | undefined {
  if (reason.kind === 'shifted') {
    const outer = reasonText(reason.outer, destination, facts);
    return `a shifted constant takes the type of the whole shift${outer ? `, and ${outer}` : ''}`;
  }
  if (reason.kind === 'argument' && reason.inferred) {
    return `this call infers that type for ${reason.inferred}`;
  }
  const giver = giverOf(reason, facts);
  if (destination.boxedIn)
    return `${giver ?? 'its destination'} has type ${typeText(destination.boxedIn, facts.package)}`;
  if (destination.defaulted) return 'nothing here gives it a type';
  return reason.kind === 'variable' || giver === undefined ? undefined : `${giver} has that type`;
}

function isInferred(reason: Reason): boolean {
  return reason.kind === 'argument' && reason.inferred !== undefined;
}

/** Names what gives the constant its type. */
export function giverOf(reason: Reason, facts: FileFacts): string | undefined {
  switch (reason.kind) {
    case 'variable':
      return reason.name;
    case 'assignment':
    case 'op-assignment':
      return (reason.left && quote(facts, reason.left.node)) ?? 'the left side';
    case 'operand':
      return quote(facts, reason.other.node) ?? 'the other operand';
    case 'argument':
      return `parameter ${reason.parameter.name || reason.index + 1} of ${quote(facts, reason.callee.node) ?? 'the function'}`;
    case 'builtin':
      return `the ${reason.role} of ${reason.name}`;
    case 'result':
      if (reason.statement.values.length === 1) return "the function's result";
      return `result ${reason.result.name || reason.index + 1} of the function`;
    case 'field':
      return `field ${reason.field.name}`;
    case 'element':
      return `an element of ${typeText(reason.owner, facts.package)}`;
    case 'map-key':
      return `a key of ${typeText(reason.owner, facts.package)}`;
    case 'send':
      return `an element of ${quote(facts, reason.channel.node) ?? 'the channel'}`;
    case 'case':
      return quote(facts, reason.tag.node) ?? "the switch's tag";
    case 'index':
      return 'an index';
    case 'array-length':
      return "an array's length";
    case 'shift-count':
      return 'a shift count';
    default:
      return undefined;
  }
}

/** A sentence, with a leading space, for an error in stringer's check: `_ = x[Member-3]` in a `func _()`. */
export function stringerAdvice({ at }: Problem, facts: FileFacts): string {
  const declaration = facts.at(at.start)?.declaration;
  if (declaration?.kind !== 'FuncDecl' || declaration.name.name !== '_') return '';
  const index = pathAt(facts.file, at.start).find((node) => node.kind === 'Index')?.indices[0];
  if (index?.kind !== 'Binary' || index.operator !== '-' || index.left.kind !== 'Name') return '';
  return ` The value of ${index.left.name} has changed since its String method was generated: run stringer again.`;
}
