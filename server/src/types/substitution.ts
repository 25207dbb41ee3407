import { recall, track, type Tracked } from './target-dependence';
import { MAX_TYPE_PARTS, UNKNOWN } from './types';
import type { Field, Slot, Type, TypeParameter } from './types';

/** Replaces type parameters by types. Fields and parameters follow on first use, so a type may expand for ever. */
export function substitute(type: Type, parameters: readonly TypeParameter[], types: readonly Type[]): Type {
  return parameters.length === 0 || type.kind === 'basic' ? type : replaceIn(type, parameters, types);
}

function replaceIn(type: Type, parameters: readonly TypeParameter[], types: readonly Type[]): Type {
  let budget = MAX_TYPE_PARTS;
  const slot = (original: Slot | Field): Field => new SubstitutedSlot(original, parameters, types);

  function visit(part: Type): Type {
    if (budget-- <= 0) return UNKNOWN;
    switch (part.kind) {
      case 'unknown':
      case 'basic':
        return part;
      case 'type-parameter': {
        const index = parameters.indexOf(part);
        return index < 0 ? part : (types[index] ?? UNKNOWN);
      }
      case 'named':
        return part.typeArguments.length === 0 ? part : { ...part, typeArguments: part.typeArguments.map(visit) };
      case 'pointer':
      case 'slice':
      case 'array':
      case 'channel':
        return { ...part, element: visit(part.element) };
      case 'map':
        return { kind: 'map', key: visit(part.key), element: visit(part.element) };
      case 'tuple':
        return { kind: 'tuple', types: part.types.map(visit) };
      case 'struct':
        return { ...part, fields: part.fields.map(slot) };
      case 'function':
        return { ...part, parameters: part.parameters.map(slot), results: part.results.map(slot) };
      case 'interface':
        if (part.methods.length === 0 && part.unions.length === 0) return part;
        return {
          ...part,
          methods: part.methods.map(slot),
          unions: part.unions.map((union) => union.map((term) => ({ ...term, type: visit(term.type) }))),
        };
    }
  }
  return visit(type);
}

class SubstitutedSlot implements Field {
  readonly name: string;
  readonly embedded: boolean;
  private result: Tracked<Type> | undefined = undefined;

  constructor(
    private readonly original: Slot | Field,
    private readonly parameters: readonly TypeParameter[],
    private readonly types: readonly Type[],
  ) {
    this.name = original.name;
    this.embedded = 'embedded' in original && original.embedded;
  }

  get type(): Type {
    return recall((this.result ??= track(SubstitutedSlot.resolve, this)));
  }

  private static resolve({ original, parameters, types }: SubstitutedSlot): Type {
    return substitute(original.type, parameters, types);
  }
}
