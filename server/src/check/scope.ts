/** The specification's "Declarations and scope", below the level of the file. */
import type { Span } from '../syntax/ast';
import type { Entity } from './entities';

interface Binding {
  readonly entity: Entity;
  /** The name is visible from the end of this node. Undefined where it is visible in all of its scope. */
  readonly after: Span | undefined;
}

export class Scope {
  private bindings: Map<string, Binding> | undefined = undefined;

  constructor(
    readonly parent: Scope | undefined,
    readonly span: Span,
  ) {}

  get isEmpty(): boolean {
    return this.bindings === undefined;
  }

  /** The first declaration of a name stands, as it does for the compiler. */
  declare(entity: Entity, after: Span | undefined): void {
    this.bindings ??= new Map();
    if (!this.bindings.has(entity.name)) this.bindings.set(entity.name, { entity, after });
  }

  own(name: string): Entity | undefined {
    return this.bindings?.get(name)?.entity;
  }

  /** Takes the offset of the use, so that the answer does not depend on how far the check has got. */
  lookup(name: string, offset: number): Entity | undefined {
    // A loop, since each `else if` with a statement of its own nests one more scope.
    for (let scope = this as Scope | undefined; scope !== undefined; scope = scope.parent) {
      const binding = scope.bindings?.get(name);
      if (binding !== undefined && (binding.after === undefined || binding.after.end <= offset)) return binding.entity;
    }
    return undefined;
  }
}
