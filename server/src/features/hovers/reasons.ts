/** Why a constant has its destination type, as the clause that follows "because". */
import type { Fact, Reason, Destination } from '../../check/facts';
import { code, plain, row, type Row } from '../rows';
import { spelled, typeName, type View } from './view';

export function reasonText(view: View, destination: Destination): Row {
  const { reason } = destination;
  if (reason.kind !== 'shifted') return clause(view, reason, destination);
  let outer = reason.outer;
  while (outer.kind === 'shifted') outer = outer.outer;
  return row`it is shifted by a variable, and ${clause(view, outer, destination)}`;
}

function clause(view: View, reason: Exclude<Reason, { kind: 'shifted' }>, destination: Destination): Row {
  const text = ({ node }: Fact): Row => spelled(view, node);
  const typed = (holder: Row): Row =>
    destination.boxedIn ? row`${holder} has type ${typeName(view, destination.boxedIn)}` : row`${holder} has that type`;

  switch (reason.kind) {
    case 'constant':
      return row`${code(reason.constant.name)} is declared with that type`;
    case 'variable':
      if (destination.defaulted && !destination.boxedIn) return row`${code(reason.name)} is declared without a type`;
      return typed(code(reason.name));
    case 'assignment':
      return reason.left ? typed(text(reason.left)) : row`it is assigned to ${code('_')}, which has no type`;
    case 'op-assignment':
      return typed(text(reason.left));
    case 'operand':
      if (destination.defaulted && !destination.boxedIn) return plain('neither operand has a type');
      return typed(row`the other operand ${text(reason.other)}`);
    case 'conversion':
      if (destination.boxedIn) return row`it is converted to ${typeName(view, destination.boxedIn)}`;
      return plain(destination.defaulted ? 'it is converted to a type parameter' : 'of the conversion');
    case 'argument': {
      const { name } = reason.parameter;
      const callee = reason.callee.node.kind === 'FuncLit' ? plain('the function') : text(reason.callee);
      if (destination.boxedIn) return row`${callee} takes ${typeName(view, destination.boxedIn)}`;
      const parameter = row`parameter ${isNamed(name) ? code(name) : reason.index + 1} of ${callee}`;
      if (reason.inferred === undefined) return typed(parameter);
      return row`${parameter} is ${code(reason.inferred)}, inferred as ${typeName(view, destination.type)}`;
    }
    case 'builtin':
      return builtinClause(reason, destination, typed);
    case 'result': {
      const { name } = reason.result;
      const isOnly = reason.statement.values.length === 1;
      return typed(
        isNamed(name) ? row`result ${code(name)}` : isOnly ? plain('the result') : row`result ${reason.index + 1}`,
      );
    }
    case 'field':
      return typed(row`field ${code(reason.field.name)} of ${typeName(view, reason.owner)}`);
    case 'element':
      return typed(row`an element of ${typeName(view, reason.owner)}`);
    case 'map-key':
      return typed(row`a key of ${typeName(view, reason.owner)}`);
    case 'send':
      return typed(row`a value sent on ${text(reason.channel)}`);
    case 'case':
      return typed(row`the ${code('switch')} value ${text(reason.tag)}`);
    case 'switch-tag':
      return row`the value of a ${code('switch')} gets its default type`;
    case 'range':
      return destination.defaulted
        ? row`the count of a ${code('range')} gets its default type`
        : typed(plain('the loop variable'));
    case 'index':
      return plain('it is an index');
    case 'array-length':
      return plain('it is the length of an array');
    case 'shift-count':
      return plain('it is a shift count');
    case 'condition':
      return plain('it is a condition');
  }
}

function builtinClause(
  { name, role }: Extract<Reason, { kind: 'builtin' }>,
  destination: Destination,
  typed: (holder: Row) => Row,
): Row {
  switch (role) {
    case 'element':
      return typed(row`the element that ${code(name)} adds`);
    case 'key':
      return typed(row`the key that ${code(name)} takes`);
    case 'size':
      return row`it is a size for ${code(name)}`;
    case 'argument':
      if (destination.boxedIn) return typed(row`the argument of ${code(name)}`);
      return destination.defaulted
        ? row`${code(name)} has no typed argument here`
        : row`${code(name)} works in that type here`;
  }
}

function isNamed(name: string): boolean {
  return name !== '' && name !== '_';
}
