import type { Analysis, PlatformFacts } from './analysis';
import type { SourceFile } from '../syntax/source-file';
import type { Folder } from './files/folder';
import { GoFile } from './files/go-file';
import { canImport } from './packages/can-import';
import { IGNORE_TAG, importableName, variantOf } from './packages/membership';
import type { PackageCache } from './packages/package-cache';
import type { Unit } from './packages/unit';
import type { Place } from './projects';
import { oldestRelease } from './targets/constraints';
import { targetIncluding } from './targets/including-target';
import type { Target } from './targets/target';

/** From this release on, a build constraint may lower a file's language version, but not below this release. */
const FILE_VERSIONS_SINCE = 21;

/** Places one file in its package on each target. It is cheap: the packages and their facts are cached. */
export class FileAnalysis implements Analysis {
  readonly file: SourceFile;
  readonly primary: PlatformFacts;
  private readonly unit: Unit;
  private furtherUnits: readonly Unit[] | undefined;
  private furtherFacts: readonly PlatformFacts[] | undefined;
  private readonly importable = new Map<string, boolean>();

  constructor(
    private readonly source: GoFile,
    private readonly folder: Folder,
    private readonly place: Place,
    private readonly cache: PackageCache,
  ) {
    const { target } = place.project;
    this.file = source.tree;
    this.unit = this.unitOn(targetIncluding(source, target) ?? target);
    this.primary = this.factsIn(this.unit);
  }

  get others(): readonly PlatformFacts[] {
    return (this.furtherFacts ??= this.otherUnits.map((unit) => this.factsIn(unit)));
  }

  get goMinorVersion(): number | undefined {
    const ofModule = this.place.project.module?.goMinorVersion;
    const { constraint } = this.source.heading;
    const ofFile = constraint ? oldestRelease(constraint) : 0;
    if (ofModule === undefined || ofFile === 0) return ofModule;
    return Math.max(ofFile, Math.min(ofModule, FILE_VERSIONS_SINCE));
  }

  canImport(path: string): boolean {
    let answer = this.importable.get(path);
    if (answer === undefined) {
      answer = [this.unit, ...this.otherUnits].every((unit) => canImport(path, unit, this.cache));
      this.importable.set(path, answer);
    }
    return answer;
  }

  withText(text: string): Analysis {
    const draft = new GoFile(this.source.path, this.source.name, () => text);
    const files = this.folder.files.map((file) => (file === this.source ? draft : file));
    return new FileAnalysis(draft, { path: this.folder.path, files }, this.place, this.cache);
  }

  siblings(mayDeclare?: string): readonly Analysis[] {
    const withoutSuffix = (file: GoFile): string | undefined =>
      file.isTest ? file.heading.packageName?.replace(/_test$/, '') : file.heading.packageName;
    const name = withoutSuffix(this.source);
    return this.folder.files
      .filter((file) => file !== this.source && (mayDeclare === undefined || file.mayDeclare(mayDeclare)))
      .filter((file) => name !== undefined && withoutSuffix(file) === name)
      .map((file) => new FileAnalysis(file, this.folder, this.place, this.cache));
  }

  private get otherUnits(): readonly Unit[] {
    if (this.furtherUnits) return this.furtherUnits;
    const { target, variant } = this.unit;
    // Nobody cross-compiles an ignored program.
    return (this.furtherUnits = (variant.kind === 'ignored' ? [] : target.further)
      .filter((other) => other.builds(this.source))
      .map((other) => this.unitOn(other))
      .filter((unit) => !this.isPlainlyUnported(unit)));
  }

  /** The package lacks something on that target which it has on the primary one: an import, or all but its tests. */
  private isPlainlyUnported(other: Unit): boolean {
    // A buffer in no directory is in no package that could be ported.
    if (this.folder.path === '') return false;
    const hasCode = (unit: Unit): boolean => importableName(this.folder, unit.target) !== undefined;
    if (this.source.isTest && !hasCode(other) && hasCode(this.unit)) return true;
    for (const path of other.importPaths) {
      const there = other.imported(path);
      // One that has yet to arrive may turn out to be excluded.
      if (there === 'pending' && this.unit.imported(path) !== 'pending') return true;
      if (there === 'excluded' && this.unit.imported(path) !== 'excluded') return true;
    }
    return false;
  }

  private unitOn(target: Target): Unit {
    const { source, folder, place } = this;
    const location = { folder, importPath: place.importPath, resolver: place.project.resolver };
    if (!target.forced.get(IGNORE_TAG)) return this.cache.unit(location, target, variantOf(source, folder, target));
    // The tag must not reach the imports, which have ignored files of their own.
    const name = source.heading.packageName ?? '';
    return this.cache.unit(location, target.unforcing(IGNORE_TAG), { kind: 'ignored', name, file: source });
  }

  private factsIn(unit: Unit): PlatformFacts {
    return { platform: unit.target.platform, facts: unit.factsOf(this.source) };
  }
}
