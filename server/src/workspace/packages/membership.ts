/** Which of a folder's files make up a package. */
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Target } from '../targets/target';

/** One of the packages that a folder holds on a target. */
export type Variant =
  /** What others import; the same with its own test files; and the test files of `package name_test`. */
  | { readonly kind: 'ordinary' | 'tested' | 'external-tests'; readonly name: string }
  /** A file that is built only with the tag `ignore`, with the others of its like. */
  | { readonly kind: 'ignored'; readonly name: string; readonly file: GoFile }
  /** A file that no target builds, on top of the package that it names, if any. */
  | { readonly kind: 'outsider'; readonly name: string; readonly file: GoFile };

/** By convention, the tag of programs that are kept out of their folder's package. */
export const IGNORE_TAG = 'ignore';

export function keyOfVariant(variant: Variant): string {
  return `${variant.kind} ${variant.name} ${'file' in variant ? variant.file.name : ''}`;
}

/** The package of a file that the target builds. */
export function variantOf(file: GoFile, folder: Folder, target: Target): Variant {
  const name = file.heading.packageName;
  if (name === undefined || !target.builds(file)) return { kind: 'outsider', name: name ?? '', file };
  if (!file.isTest) return { kind: 'ordinary', name };
  const isExternal = name.endsWith('_test') && name !== importableName(folder, target);
  return { kind: isExternal ? 'external-tests' : 'tested', name };
}

/**
 * The name of the package that an import of the folder gets, or undefined if the target builds none of its files.
 * Where names are mixed, the directory's own wins; finding it also spares reading the other files.
 */
export function importableName(folder: Folder, target: Target): string | undefined {
  const expected = /([^/\\:@]*)(@[^/\\]*)?$/.exec(folder.path)?.[1];
  let best: string | undefined;
  for (const file of folder.files) {
    const name = !file.isTest && target.builds(file) ? file.heading.packageName : undefined;
    if (name === undefined || name === 'documentation') continue;
    if (name === expected) return name;
    if (best === undefined || best === 'main') best = name;
  }
  return best;
}

export function membersOf(variant: Variant, folder: Folder, target: Target): GoFile[] {
  const belongs = (file: GoFile, under = target): boolean =>
    under.builds(file) && file.heading.packageName === variant.name;
  switch (variant.kind) {
    case 'ordinary':
      return folder.files.filter((file) => !file.isTest && belongs(file));
    case 'tested':
    case 'external-tests':
      return folder.files.filter((file) => belongs(file));
    case 'outsider':
      return folder.files.filter((file) => file === variant.file || (!file.isTest && belongs(file)));
    case 'ignored': {
      const ignoring = target.with(target.platform, new Map([...target.forced, [IGNORE_TAG, true]]));
      const isAlike = (file: GoFile): boolean =>
        belongs(file, ignoring) && !target.builds(file) && !(hasMain(file) && hasMain(variant.file));
      return folder.files.filter((file) => file === variant.file || isAlike(file));
    }
  }
}

/** Two files that each have one are two programs. */
function hasMain(file: GoFile): boolean {
  return file.tree.declarations.some(
    (declaration) => declaration.kind === 'FuncDecl' && !declaration.receiver && declaration.name.name === 'main',
  );
}
