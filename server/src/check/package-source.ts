import type { SourceFile } from '../syntax/source-file';
import type { Package } from './package';

/** All that the checker knows of the world: one package's files on one target, and the packages it can import. */
export interface PackageSource {
  readonly path: string;
  readonly name: string;
  /** Every file, parsed, in the order of their names. */
  files(): readonly SourceFile[];
  /**
   * At least the files that declare a top-level name or a method of this name. An import that is asked for one
   * name need not parse the rest.
   */
  filesDeclaring(name: string): readonly SourceFile[];
  /** Whether all the further targets build this file too. */
  isOnEveryTarget(file: SourceFile): boolean;
  /** Never asked for `C` or `unsafe`. */
  importPackage(path: string): Package | undefined;
}
