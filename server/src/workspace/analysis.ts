import type { FileFacts } from '../check/file-facts';
import type { Declaration, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Steps } from '../syntax/steps';
import type { Condition } from '../types/target-dependence';

/** A GOOS and a GOARCH. */
export interface Platform {
  readonly goos: string;
  readonly goarch: string;
}

export function platformName(platform: Platform): string {
  return `${platform.goos}/${platform.goarch}`;
}

/** A file as one platform sees it. */
export interface PlatformFacts {
  readonly platform: Platform;
  readonly facts: FileFacts;
}

/** Targets on which a declaration has the same facts. They may differ in word size if the facts do not depend on it. */
export interface TargetGroup {
  readonly platforms: readonly Platform[];
  /** The facts of the first platform. They hold for the other platforms only within that declaration. */
  readonly facts: FileFacts;
}

/** An import that has no file on some further targets, or a name that the file `rival` declares there too. */
export type PackageFault = { readonly at: Span; readonly name: string; readonly platforms: readonly Platform[] } & (
  { readonly kind: 'excluded-import' } | { readonly kind: 'redeclared'; readonly rival: string }
);

/** One file, checked for every target: the input of all rules and features. */
export interface Analysis {
  /** Where the layers above keep what they derive from this. */
  readonly derived: unknown[];
  /** True once the file's folder, or a declaration that it can see, has changed. Every other member then throws. */
  readonly isStale: boolean;
  readonly file: SourceFile;
  /** The current target or, if that excludes the file, one that includes it. */
  readonly primary: PlatformFacts;
  /** The further targets that build this file. They share its tree. Checked on first use. */
  readonly others: readonly PlatformFacts[];
  /** Loads `others` in steps of one target, so that the caller can pause. */
  loadOthers(): Steps<void>;
  /** The current target excludes the file, and `primary` is one of the further targets. */
  readonly primaryIsFurther: boolean;
  /** Groups all targets, with the primary one's group first. The declaration is checked once for each group. */
  groupsFor(declaration: Declaration): readonly TargetGroup[];
  /** Groups the targets by other conditions than those of a declaration's facts. The result is not cached. */
  groupsBy(conditionsOn: (facts: FileFacts) => readonly Condition[]): readonly TargetGroup[];
  groupingSteps(declaration: Declaration): Steps<readonly TargetGroup[]>;
  /** Errors on further targets that belong to the file as a whole, and not to one declaration. */
  packageFaults(): readonly PackageFault[];
  /** Whether the file is built on a platform, with the primary target's tags and with cgo on or off. */
  isBuiltOn(platform: Platform): boolean;
  /** The minor version of the language that applies to the file, 17 for Go 1.17. Undefined outside a module. */
  readonly goMinorVersion: number | undefined;
  /** Whether adding this import is sure to compile: the package exists and no cycle results. */
  canImport(path: string): boolean;
  /** The analysis that the file would have with another text. It changes nothing, and serves to vet a fix. */
  withText(text: string): Analysis;
  /**
   * The other files of its package, tests too, under any build constraint. For fixes that change a shared name.
   * Given a name, it leaves out files whose text cannot declare it.
   */
  siblings(mayDeclare?: string): readonly Analysis[];
  /**
   * The files of the workspace that import its package, directly or through one another. There is a group for each
   * directory that is looked in, often empty, so that the caller can pause. After `withText` they see that text.
   */
  importers(): Iterable<readonly Analysis[]>;
}
