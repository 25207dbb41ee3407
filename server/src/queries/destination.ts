/** The type that the context asks of any expression, for fixes. The checker records it only for constants. */
import type { Fact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Expr, FuncDecl, FuncLit, Node } from '../syntax/ast';
import { pathAt } from '../syntax/walk';
import { isUntyped } from '../types/basic';
import { keyedField } from '../types/selection';
import type { Type } from '../types/types';
import { underlying } from '../types/underlying';
import { isShift } from '../syntax/operators';
import { withParens } from '../check/operands';

/** The type that the code around an expression asks for. Undefined where it asks for none, or that is not known. */
export function wantedType(fact: Fact, facts: FileFacts): Type | undefined {
  const whole = withParens(fact);
  const { parent } = whole;
  if (!parent) return wantedByStatement(whole.node, facts);
  if (parent.node.kind === 'Call') return argumentType(parent, whole);
  const other = parent.operands.find((operand) => operand !== whole);
  const isShared = parent.node.kind === 'Binary' && !isShift(parent.node.operator);
  return isShared && other && !isUntyped(other.type) ? other.type : undefined;
}

/** The type of a conversion, or of the parameter that takes an argument. */
function argumentType({ node, operands }: Fact, argument: Fact): Type | undefined {
  const [callee] = operands;
  if (node.kind !== 'Call' || node.spread || argument === callee) return undefined;
  if (callee.mode === 'type') return callee.type;
  const signature = underlying(callee.type);
  if (signature.kind !== 'function') return undefined;
  const { parameters, variadic } = signature;
  const index = operands.indexOf(argument) - 1;
  if (!variadic || index < parameters.length - 1) return parameters.at(index)?.type;
  const rest = parameters[parameters.length - 1].type;
  return rest.kind === 'slice' ? rest.element : undefined;
}

/** The nodes around an expression, innermost first. */
export function ancestorsOf(expr: Expr, { file }: FileFacts): Node[] {
  const path = pathAt(file, expr.start);
  return path.slice(0, Math.max(path.indexOf(expr), 0)).reverse();
}

export function enclosingFunction(expr: Expr, facts: FileFacts): FuncDecl | FuncLit | undefined {
  return ancestorsOf(expr, facts).find((node) => node.kind === 'FuncDecl' || node.kind === 'FuncLit');
}

function wantedByStatement(expr: Expr, facts: FileFacts): Type | undefined {
  const [holder, outer]: (Node | undefined)[] = ancestorsOf(expr, facts);
  const typeOf = (node: Expr | undefined): Type | undefined => node && facts.factOf(node)?.type;
  switch (holder?.kind) {
    case 'VarSpec':
    case 'ConstSpec':
      return typeOf(holder.type);
    case 'Assignment':
      return holder.declares ? undefined : typeOf(holder.left[holder.right.indexOf(expr)]);
    case 'OpAssignment':
      return expr === holder.right && !isShift(holder.operator) ? typeOf(holder.left) : undefined;
    case 'Return': {
      const groups = enclosingFunction(expr, facts)?.type.results ?? [];
      const results = groups.flatMap(({ names, type }) => (names.length > 0 ? names.map(() => type) : [type]));
      return typeOf(results[holder.values.indexOf(expr)]);
    }
    case 'KeyedElement':
    case 'CompositeLit': {
      const key = holder.kind === 'KeyedElement' ? holder.key : undefined;
      const literal = key ? outer : holder;
      return literal?.kind === 'CompositeLit' && key !== expr ? elementType(typeOf(literal), key) : undefined;
    }
    default:
      return undefined;
  }
}

function elementType(literal: Type | undefined, key: Expr | undefined): Type | undefined {
  const base = literal && underlying(literal);
  if (base?.kind === 'slice' || base?.kind === 'array' || base?.kind === 'map') return base.element;
  return base?.kind === 'struct' && key?.kind === 'Name' ? keyedField(base, key.name)?.field.type : undefined;
}
