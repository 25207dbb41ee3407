/**
 * Finds the declarations of a folder that an edit can have changed. In Go one depends on another only by spelling its
 * name, so a search of the text misses none. With `const A = 1` edited, `const B = A` has changed too, and so have the
 * facts of `func f() { _ = B }`. The callers of `f` are as they were, since its signature mentions neither.
 */
import { namesIn } from '../../check/name-index';
import type { Declaration } from '../../syntax/ast';
import { SourceFile } from '../../syntax/source-file';
import { spansIn } from '../../syntax/spans';
import { walk } from '../../syntax/walk';
import { offsetsOfWord } from '../../syntax/words';

/** With more changed names than this, searching the folder costs more than checking the open files again. */
const MAX_NAMES = 48;

interface EditReach {
  /** The names whose meaning may have changed. */
  readonly names: ReadonlySet<string>;
  /** The unedited declarations that mention such a name outside a function body, each with its file. */
  readonly declarations: ReadonlyMap<Declaration, SourceFile>;
  /** The functions that mention such a name only in their body. */
  readonly bodies: ReadonlyMap<Declaration, SourceFile>;
}

/** `fresh` are the edited declarations that are in the tree now. Undefined where the edit reaches too far. */
export function reachOf(
  edited: readonly Declaration[],
  fresh: ReadonlySet<Declaration>,
  files: ReadonlySet<SourceFile>,
): EditReach | undefined {
  const names = new Set(edited.flatMap(namesChangedWith));
  const [declarations, bodies] = [new Map<Declaration, SourceFile>(), new Map<Declaration, SourceFile>()];
  for (const name of names) {
    if (names.size > MAX_NAMES) return undefined;
    for (const file of files) {
      for (const start of offsetsOfWord(name, file.text)) {
        const [declaration] = spansIn(file.declarations, { start, end: start + 1 });
        if (!declaration || fresh.has(declaration) || declarations.has(declaration)) continue;
        const isInBody = declaration.kind === 'FuncDecl' && declaration.body && start > declaration.body.start;
        (isInBody ? bodies : declarations).set(declaration, file);
        if (!isInBody) for (const other of namesChangedWith(declaration)) names.add(other);
      }
    }
  }
  return { names, declarations, bodies };
}

/**
 * A method's edit also changes its receiver type, which may satisfy an interface in code that never names the method.
 */
function namesChangedWith(declaration: Declaration): string[] {
  const names = namesIn(declaration).map(({ name }) => name);
  if (declaration.kind === 'FuncDecl' && declaration.receiver) {
    walk(declaration.receiver.type, (node) => void (node.kind === 'Name' && names.push(node.name)));
  }
  return names.filter((name) => name !== '_');
}
