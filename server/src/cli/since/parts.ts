import type { ConstSpec, FuncDecl, TypeSpec, VarSpec } from '../../syntax/ast';
import { walk } from '../../syntax/walk';

/** A function, or one row of a `const`, `var` or `type` declaration. */
export type NamedPart = FuncDecl | ConstSpec | VarSpec | TypeSpec;

/** A method is named with its type, as in `Reader.Read`. */
export function nameOf(part: NamedPart): string {
  if (part.kind === 'TypeSpec') return part.name.name;
  if (part.kind !== 'FuncDecl') return part.names.map(({ name }) => name).join();
  let type: string | undefined;
  if (part.receiver) walk(part.receiver.type, (node) => void (node.kind === 'Name' && (type ??= node.name)));
  return type === undefined ? part.name.name : `${type}.${part.name.name}`;
}
