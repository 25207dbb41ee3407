/** The specification's "Type declarations". */
import type { TypeSpec } from '../syntax/ast';
import { noteCondition, recall, track, type Tracked } from '../types/target-dependence';
import { UNKNOWN } from '../types/types';
import type { Home, Method, NamedType, Type, TypeDefinition, TypeParameter } from '../types/types';
import { underlying } from '../types/underlying';
import type { Context } from './context';
import type { Origin, TypeName } from './entities';
import { Lazy } from './lazy';
import { resolveType } from './type-expressions';
import { checkTypeParameters, genericScope, parameterSpecs } from './type-parameters';
import type { GenericScope } from './type-parameters';

export class DeclaredType implements TypeName, TypeDefinition {
  readonly kind = 'type';
  readonly name: string;
  readonly origin: Origin;
  private readonly named: NamedType = { kind: 'named', definition: this, typeArguments: [] };
  private scope: Tracked<GenericScope> | undefined = undefined;
  /** What an alias denotes, or a defined type's underlying type. */
  private base: Lazy<Type> | undefined = undefined;

  constructor(
    private readonly cx: Context,
    readonly spec: TypeSpec,
    local: boolean,
  ) {
    this.name = spec.name.name;
    this.origin = cx.originOf(spec.name, local);
  }

  get type(): Type {
    return this.spec.isAlias ? this.resolved() : this.named;
  }

  get home(): Home {
    return this.origin.package;
  }

  get typeParameters(): readonly TypeParameter[] {
    return this.generic().parameters;
  }

  underlying(): Type {
    return this.resolved();
  }

  method(name: string): Method | undefined {
    const method = this.origin.local ? undefined : this.origin.package.method(this, name);
    const condition = method === null ? 'same-target' : method?.origin.condition;
    if (condition) noteCondition(condition);
    if (method !== null) return method;
    return { name, pointerReceiver: true, receiverTypeParameters: [], type: UNKNOWN };
  }

  /** Records the facts of the declaration. */
  check(cx: Context): void {
    resolveType(checkTypeParameters(cx, this.generic(), this.spec.typeParameters), this.spec.type);
  }

  compute(): Type {
    const written = resolveType(this.generic().cx.silent(), this.spec.type);
    if (this.spec.isAlias) return written;
    return written.kind === 'type-parameter' ? UNKNOWN : underlying(written);
  }

  private generic(): GenericScope {
    return recall((this.scope ??= track(DeclaredType.scopeOf, this)));
  }

  private static scopeOf({ cx, spec }: DeclaredType): GenericScope {
    return genericScope(cx, spec, parameterSpecs(spec.typeParameters));
  }

  private resolved(): Type {
    return (this.base ??= new Lazy<Type>(this, UNKNOWN)).get();
  }
}
