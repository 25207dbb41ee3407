/** `use-math-constant`: a type's limit is spelled by hand. */
import type { Constant } from '../../check/entities';
import type { Fact } from '../../check/facts';
import { canUseMember } from '../../edits/naming';
import { libraryHas } from '../../edits/versions';
import { isBitOperator, isBitwise } from '../../syntax/operators';
import { usesInFile } from '../../flow/package/search';
import { convertedOperand, isHex, operatorOf, parentOf, withParens, withWrappers } from '../../check/operands';
import { quote } from '../../queries/phrases';
import { assignedTo } from '../../queries/surroundings';
import { spelledLimit } from '../../queries/spelled-limits';
import { COINCIDENCE_NAME, LIMIT_NAME } from '../../library/words';
import { isNumericType, isUntyped } from '../../types/basic';
import { identical } from '../../types/identity';
import { basicOf } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';
import { mayBeInLibrary } from '../../workspace/library/library';
import type { Rule, RuleContext } from '../rule';

export const useMathConstant: Rule = {
  code: 'use-math-constant',
  severity: 'hint',
  title: "A type's limit is spelled by hand.",
  expressions: { Literal: check, Unary: check, Binary: check },
};

function check(fact: Fact, context: RuleContext): void {
  const limit = spelledLimit(fact);
  if (!limit) return;
  const { analysis } = context;
  const parent = parentOf(fact);
  if (isPartOfLimit(fact) || isCoincidence(fact, analysis) || !canName(limit.name, analysis)) return;

  // Inside a numeric conversion the expression's own type no longer matters.
  const converted = parent && convertedOperand(parent) ? basicOf(parent.type) : undefined;
  const type = (converted && isNumericType(converted)) || getsTypeAnyway(fact) ? undefined : limit.type;
  const { node } = fact;
  const replaced = type ? node : withInnerConversions(fact).node;
  const named = type ? `${type.name}(math.${limit.name})` : `math.${limit.name}`;
  context.report(node, `${quote(analysis, node) ?? 'This'} is math.${limit.name}.`, () => [
    {
      title: `Replace with ${named}`,
      keepsMeaning: true,
      write: (draft) => {
        const member = draft.member('math', limit.name, node);
        draft.replace(replaced, type ? `${draft.type(type, node)}(${member})` : member);
      },
    },
  ]);
}

/** Only a package of the library may be unable to import `math`. Others skip that test, which loads every target. */
function canName(name: string, analysis: Analysis): boolean {
  const isInLibrary = mayBeInLibrary(analysis.primary.facts.package.path);
  return isInLibrary ? canUseMember(analysis, 'math', name) : libraryHas(analysis, 'math', name);
}

/** In `int64(int(x))` the fix replaces all of `int(x)`, since an untyped name needs no inner conversion. */
function withInnerConversions(fact: Fact): Fact {
  const isToInteger = (outer: Fact | undefined): outer is Fact =>
    outer !== undefined && convertedOperand(outer) !== undefined && basicOf(outer.type)?.category === 'integer';
  let inner = fact;
  for (let outer; isToInteger((outer = parentOf(inner))) && isToInteger(parentOf(outer));) inner = outer;
  return inner;
}

/** Whether a parameter, a field or the other operand would give the untyped name the type that the number has. */
function getsTypeAnyway(fact: Fact): boolean {
  const { destination } = withParens(fact);
  if (!destination || destination.boxedIn || !identical(destination.type, fact.type)) return false;
  const { reason } = destination;
  if (reason.kind === 'operand') return reason.other.mode === 'value' && identical(reason.other.type, fact.type);
  return reason.kind === 'argument' ? reason.inferred === undefined : reason.kind === 'field';
}

/** Whether the number is added at run time, where all ones means "subtract one". */
function isAdded({ parent, destination }: Fact): boolean {
  const reason = destination?.reason;
  if (reason?.kind === 'op-assignment') return reason.statement.operator === '+';
  return operatorOf(parent) === '+' && !parent?.value;
}

/** The `^uint(0) >> 1` of `-int(^uint(0)>>1) - 1` is inside a conversion, a sign and a subtraction. */
function isPartOfLimit(fact: Fact): boolean {
  const parent = withWrappers(fact).parent;
  const grandparent = parent?.node.kind === 'Unary' ? parentOf(parent) : undefined;
  return [parent, grandparent].some((outer) => outer && spelledLimit(outer));
}

/** Whether the number is a mask, a modulus or data, and only happens to equal a limit. */
function isCoincidence(fact: Fact, { primary: { facts } }: Analysis): boolean {
  const outer = withWrappers(fact);
  const around = outer.parent?.node;
  if (isUsedAsBits(fact) || (around?.kind === 'Binary' && around.operator === '%')) return true;

  if (fact.node.kind === 'Unary' && fact.node.operator === '^' && isAdded(outer)) return true;
  const declared = assignedTo(outer, facts);
  const entity = declared?.kind === 'Name' ? facts.definitionOf(declared) : undefined;
  const constant = entity?.kind === 'constant' ? entity : undefined;
  const name = constant?.name ?? receiverName(outer) ?? '';
  if (COINCIDENCE_NAME.test(name)) return true;
  if (LIMIT_NAME.test(name)) return false;
  if (constant && usesInFile(constant, facts).some(isUsedAsBits)) return true;
  if (fact.node.kind === 'Unary' && !isUntyped(fact.type)) return isSentinel(outer) || isAmongPatterns(outer, constant);
  return isHex(fact) && isAmongPatterns(outer, constant);
}

/** `^uint64(0)` says "all bits set", and is clearer than the name where it is stored or tested for. */
function isSentinel({ parent, destination }: Fact): boolean {
  const reason = destination?.reason;
  const isStored = reason?.kind === 'result' || (reason?.kind === 'assignment' && reason.left !== undefined);
  return isStored || operatorOf(parent) === '==' || operatorOf(parent) === '!=';
}

/** Whether it stands in a table, or beside hexadecimal numbers. */
function isAmongPatterns(fact: Fact, constant: Constant | undefined): boolean {
  if (constant?.row) {
    const { declaration, iota } = constant.row;
    const neighbours = [declaration.specs[iota - 1], declaration.specs[iota + 1]].flatMap((spec) => spec?.values ?? []);
    return neighbours.some((node) => isHex({ node }));
  }
  const kind = fact.destination?.reason.kind;
  if (kind === 'element' || kind === 'field' || kind === 'map-key' || kind === 'case') return true;
  return fact.parent?.node.kind === 'Call' && fact.parent.operands.some((other) => other !== fact && isHex(other));
}

/** The name of the variable, field or parameter that gets the value. */
function receiverName({ destination }: Fact): string | undefined {
  const reason = destination?.reason;
  switch (reason?.kind) {
    case 'variable':
      return reason.name;
    case 'assignment':
      return reason.left?.node.kind === 'Selector' ? reason.left.node.member.name : reason.left?.entity?.name;
    case 'field':
      return reason.field.name;
    case 'argument':
      return reason.parameter.name;
    default:
      return undefined;
  }
}

/** Whether the number is an operand of a bit operator or a shift. */
function isUsedAsBits(fact: Fact): boolean {
  const { parent, destination } = withWrappers(fact);
  const node = parent?.node;
  if (node?.kind === 'Binary') return isBitwise(node.operator);
  if (node?.kind === 'Unary') return node.operator === '^';
  return destination?.reason.kind === 'op-assignment' && isBitOperator(destination.reason.statement.operator);
}
