import type { SourceFile } from '../syntax/source-file';
import type { CModel } from '../types/c-types';
import type { ConstrainedFile } from '../types/target-dependence';
import type { NameIndex } from './name-index';
import type { Package } from './package';

/** All that the checker knows of the world: one package's files on one target, and the packages it can import. */
export interface PackageSource {
  readonly path: string;
  readonly name: string;
  /** It is part of Go's standard library. */
  readonly isStandard: boolean;
  readonly index: NameIndex;
  readonly cModel: CModel;
  /** Every file, parsed, in the order of their names. */
  files(): readonly SourceFile[];
  /**
   * At least the files that declare a top-level name or a method of this name. An import that is asked for one
   * name need not parse the rest.
   */
  filesDeclaring(name: string): readonly SourceFile[];
  /** Undefined for a file that every target builds. */
  conditionOf(file: SourceFile): ConstrainedFile | undefined;
  /** Of a name that was not found: whether every file that could declare it was read in full. */
  surelyLacks(name: string): boolean;
  /** Of a name that was not found: whether a generator that has not run for this target could declare it. */
  mayGenerate(name: string): boolean;
  /** Whether a file of the package that this target leaves out declares the name, as a method or a field too. */
  isDeclaredForOthers(name: string): boolean;
  /** Whether an import has files, but none for this target. */
  isExcluded(importPath: string): boolean;
  /** Never asked for `C` or `unsafe`. */
  importPackage(path: string): Package | undefined;
}
