import { FileFacts } from '../../check/file-facts';
import type { NameIndex } from '../../check/name-index';
import { Package } from '../../check/package';
import type { PackageSource } from '../../check/package-source';
import type { SourceFile } from '../../syntax/source-file';
import type { CModel } from '../../types/c-types';
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Location } from '../modules/import-resolver';
import type { Target } from '../targets/target';
import { isMember, mayBeMember, type Variant } from './membership';
import { declarersForOthers, mayGenerate, mayHide } from './missing-names';

/** After this many searches of a package's text, parsing all of it is cheaper than searching on. */
const MAX_SEARCHES = 32;

/** `absent` is not found at all, `excluded` has files but none for this target, and `pending` has yet to arrive. */
export type Imported = Unit | 'absent' | 'excluded' | 'pending';

/** One package on one target. It supplies the checker with files and imports, and caches the checker's results. */
export class Unit implements PackageSource {
  readonly path: string;
  readonly name: string;
  /** The folders that its imports looked in, whether they found a package there or not. */
  readonly dependencies = new Set<Folder>();
  private checked: Package | undefined;
  private knownMembers: readonly GoFile[] | undefined;
  private trees: readonly SourceFile[] | undefined;
  private knownImportPaths: ReadonlySet<string> | undefined;
  private knownUnavailable: readonly string[] | undefined;
  private knownCandidates: readonly GoFile[] | undefined;
  private knownOnEveryTarget: boolean | undefined;
  private byPath: ReadonlyMap<string, GoFile> | undefined;
  private searches = 0;
  private readonly imports = new Map<string, Imported>();
  private readonly lacks = new Map<string, boolean>();
  private readonly facts = new Map<GoFile, FileFacts>();

  constructor(
    readonly location: Location,
    readonly target: Target,
    readonly variant: Variant,
    readonly index: NameIndex,
    private readonly resolve: (path: string, importer: Unit) => Imported,
  ) {
    this.path = variant.kind === 'external-tests' ? `${location.importPath}_test` : location.importPath;
    this.name = variant.name;
  }

  get isStandard(): boolean {
    return this.location.resolver.isLibrary;
  }

  get package(): Package {
    return (this.checked ??= new Package(this, this.target.sizes));
  }

  get cModel(): CModel {
    return this.target.cModel;
  }

  get members(): readonly GoFile[] {
    return (this.knownMembers ??= this.location.folder.files.filter((file) => this.has(file)));
  }

  /** Whether one of its files has no constraint. The search stops at the first such file, so few are read. */
  get isOnEveryTarget(): boolean {
    return (this.knownOnEveryTarget ??= this.candidates.some((file) => !file.isConstrained && this.has(file)));
  }

  /** The imports of its files, except `C` and `unsafe`. */
  get importPaths(): ReadonlySet<string> {
    return (this.knownImportPaths ??= new Set(
      this.members.flatMap((file) => file.heading.imports).filter((path) => path !== 'C' && path !== 'unsafe'),
    ));
  }

  /** The imports that are excluded or pending. */
  get unavailableImports(): readonly string[] {
    return (this.knownUnavailable ??= [...this.importPaths].filter(
      (path) => this.isExcluded(path) || this.imported(path) === 'pending',
    ));
  }

  files(): readonly SourceFile[] {
    return (this.trees ??= this.members.map((file) => file.tree));
  }

  filesDeclaring(name: string): readonly SourceFile[] {
    if (this.trees || ++this.searches > MAX_SEARCHES) return this.files();
    // Most files of an import are ruled out by the search, and their headings are never parsed.
    return this.candidates.filter((file) => file.mayDeclare(name) && this.has(file)).map((file) => file.tree);
  }

  conditionOf({ path }: SourceFile): GoFile | undefined {
    const file = (this.byPath ??= new Map(this.candidates.map((file) => [file.path, file]))).get(path);
    return file?.isConstrained ? file : undefined;
  }

  surelyLacks(name: string): boolean {
    let lacks = this.lacks.get(name);
    if (lacks === undefined) this.lacks.set(name, (lacks = !this.candidates.some((file) => mayHide(this, file, name))));
    return lacks;
  }

  mayGenerate(name: string): boolean {
    return mayGenerate(this, name);
  }

  isDeclaredForOthers(name: string): boolean {
    return declarersForOthers(this, name).length > 0;
  }

  isExcluded(importPath: string): boolean {
    return importPath !== 'C' && importPath !== 'unsafe' && this.imported(importPath) === 'excluded';
  }

  importPackage(path: string): Package | undefined {
    const imported = this.imported(path);
    return typeof imported === 'string' ? undefined : imported.package;
  }

  imported(path: string): Imported {
    let imported = this.imports.get(path);
    if (!imported) this.imports.set(path, (imported = this.resolve(path, this)));
    return imported;
  }

  factsOf(file: GoFile): FileFacts {
    let facts = this.facts.get(file);
    if (!facts) this.facts.set(file, (facts = new FileFacts(this.package, file.tree)));
    return facts;
  }

  /** Invalidates these names after an edit. Returns false if the whole package must be dropped. */
  forget(names: ReadonlySet<string>): boolean {
    this.lacks.clear();
    for (const [file, facts] of this.facts) this.facts.set(file, facts.afterEdit());
    return this.checked?.forget(names) ?? true;
  }

  releaseFactsOf(file: GoFile): void {
    this.facts.delete(file);
  }

  /** The files that may be members, as far as their names tell. */
  get candidates(): readonly GoFile[] {
    const { location, variant, target } = this;
    return (this.knownCandidates ??= location.folder.files.filter((file) => mayBeMember(file, variant, target)));
  }

  has(file: GoFile): boolean {
    return isMember(file, this.variant, this.target);
  }
}
