import { FileFacts } from '../../check/file-facts';
import { Package } from '../../check/package';
import type { PackageSource } from '../../check/package-source';
import type { SourceFile } from '../../syntax/source-file';
import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Location } from '../modules/import-resolver';
import type { Target } from '../targets/target';
import { isMember, mayBeMember, type Variant } from './membership';

/** After this many searches of a package's text, parsing all of it is cheaper than searching on. */
const MAX_SEARCHES = 32;

/** `absent` is not found at all, `excluded` has files but none for this target, and `pending` has yet to arrive. */
export type Imported = Unit | 'absent' | 'excluded' | 'pending';

/** One package on one target: what the checker reads it through, and what it has worked out. */
export class Unit implements PackageSource {
  readonly path: string;
  readonly name: string;
  /** The folders that its imports looked in, whether they found a package there or not. */
  readonly dependencies = new Set<Folder>();
  private checked: Package | undefined;
  private knownMembers: readonly GoFile[] | undefined;
  private trees: readonly SourceFile[] | undefined;
  private knownImportPaths: ReadonlySet<string> | undefined;
  private candidates: readonly GoFile[] | undefined;
  private byPath: ReadonlyMap<string, GoFile> | undefined;
  private searches = 0;
  private readonly imports = new Map<string, Imported>();
  private readonly facts = new Map<GoFile, FileFacts>();

  constructor(
    readonly location: Location,
    readonly target: Target,
    readonly variant: Variant,
    private readonly resolve: (path: string, importer: Unit) => Imported,
  ) {
    this.path = variant.kind === 'external-tests' ? `${location.importPath}_test` : location.importPath;
    this.name = variant.name;
  }

  get package(): Package {
    return (this.checked ??= new Package(this, this.target.sizes));
  }

  get members(): readonly GoFile[] {
    return (this.knownMembers ??= this.location.folder.files.filter((file) => this.has(file)));
  }

  /** All that its files import, but `C` and `unsafe`. */
  get importPaths(): ReadonlySet<string> {
    return (this.knownImportPaths ??= new Set(
      this.members.flatMap((file) => file.heading.imports).filter((path) => path !== 'C' && path !== 'unsafe'),
    ));
  }

  files(): readonly SourceFile[] {
    return (this.trees ??= this.members.map((file) => file.tree));
  }

  filesDeclaring(name: string): readonly SourceFile[] {
    if (this.trees || ++this.searches > MAX_SEARCHES) return this.files();
    // Most files of an import are ruled out by the search, and their headings are never parsed.
    this.candidates ??= this.location.folder.files.filter((file) => mayBeMember(file, this.variant, this.target));
    return this.candidates.filter((file) => file.mayDeclare(name) && this.has(file)).map((file) => file.tree);
  }

  isOnEveryTarget({ path }: SourceFile): boolean {
    this.byPath ??= new Map(this.location.folder.files.map((file) => [file.path, file]));
    const file = this.byPath.get(path);
    return file !== undefined && this.target.further.every((other) => other.builds(file));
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

  releaseFactsOf(file: GoFile): void {
    this.facts.delete(file);
  }

  private has(file: GoFile): boolean {
    return isMember(file, this.variant, this.target);
  }
}
