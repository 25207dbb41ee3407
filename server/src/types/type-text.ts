import type { FunctionType, Home, Type } from './types';

/** A type with more parts than this is cut short, since it is written for a person to read. */
const MAX_SHOWN_PARTS = 24;

/** A type as Go spells it inside the package `from`. The members of structs and interfaces are left out. */
export function typeText(type: Type, from?: Home): string {
  let budget = MAX_SHOWN_PARTS;
  const list = (types: readonly Type[]): string => types.slice(0, MAX_SHOWN_PARTS).map(text).join(', ');

  function text(part: Type): string {
    if (budget-- <= 0) return '…';
    switch (part.kind) {
      case 'unknown':
        return '?';
      case 'basic':
      case 'type-parameter':
        return part.name;
      case 'named': {
        const { name, home } = part.definition;
        const qualified = home && home.path !== from?.path ? `${home.name}.${name}` : name;
        return part.typeArguments.length > 0 ? `${qualified}[${list(part.typeArguments)}]` : qualified;
      }
      case 'pointer':
        return `*${text(part.element)}`;
      case 'slice':
        return `[]${text(part.element)}`;
      case 'array':
        return `[${part.length ?? '?'}]${text(part.element)}`;
      case 'map':
        return `map[${text(part.key)}]${text(part.element)}`;
      case 'channel':
        return `${{ both: 'chan', send: 'chan<-', receive: '<-chan' }[part.direction]} ${text(part.element)}`;
      case 'struct':
        return part.fields.length > 0 ? 'struct{…}' : 'struct{}';
      case 'interface':
        return part.methods.length + part.unions.length > 0 ? 'interface{…}' : 'any';
      case 'function':
        return functionText(part);
      case 'tuple':
        return `(${list(part.types)})`;
    }
  }

  function functionText({ parameters, results, variadic }: FunctionType): string {
    const shown = parameters.map((parameter, index) =>
      variadic && index === parameters.length - 1 ? text(parameter.type).replace('[]', '...') : text(parameter.type),
    );
    const returned = list(results.map((result) => result.type));
    return `func(${shown.join(', ')}) ${results.length > 1 ? `(${returned})` : returned}`.trimEnd();
  }

  return text(type);
}
