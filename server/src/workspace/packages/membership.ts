/** Which of a folder's files make up a package. */
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Target } from '../targets/target';

/** One of the packages that a folder holds on a target. */
export type Variant =
  /** The importable package, that package with its own test files, or the test files of `package name_test`. */
  | { readonly kind: 'ordinary' | 'tested' | 'external-tests'; readonly name: string }
  /** A file that is built only with the tag `ignore`, together with the other such files of its package. */
  | { readonly kind: 'ignored'; readonly name: string; readonly file: GoFile }
  /** A file that no target builds, added to the package that its package clause names. */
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

export function isMember(file: GoFile, variant: Variant, target: Target): boolean {
  if ('file' in variant && file === variant.file) return true;
  if (!mayBeMember(file, variant, target)) return false;
  if (variant.kind !== 'ignored') return target.builds(file) && file.heading.packageName === variant.name;
  const ignoring = target.with(target.platform, new Map([...target.forced, [IGNORE_TAG, true]]));
  const isAlike = ignoring.builds(file) && !target.builds(file) && file.heading.packageName === variant.name;
  return isAlike && !(hasMain(file) && hasMain(variant.file));
}

/** Whether the file can be a member, judging by its name alone. */
export function mayBeMember(file: GoFile, variant: Variant, target: Target): boolean {
  if ('file' in variant && file === variant.file) return true;
  const leavesTestsOut = variant.kind === 'ordinary' || variant.kind === 'outsider';
  return !(leavesTestsOut && file.isTest) && target.mayBuild(file);
}

/** Two ignored files that each declare `main` are separate programs. */
function hasMain(file: GoFile): boolean {
  return file.tree.declarations.some(
    (declaration) => declaration.kind === 'FuncDecl' && !declaration.receiver && declaration.name.name === 'main',
  );
}
