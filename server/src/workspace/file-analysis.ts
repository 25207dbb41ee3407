import type { FileFacts } from '../check/file-facts';
import type { Declaration } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { finish, type Steps } from '../syntax/steps';
import type { Condition } from '../types/target-dependence';
import {
  platformName,
  type Analysis,
  type PackageFault,
  type Platform,
  type PlatformFacts,
  type TargetGroup,
} from './analysis';
import type { Folder } from './files/folder';
import { GoFile } from './files/go-file';
import { canImport } from './packages/can-import';
import { importingFiles, type SearchedWorkspace } from './packages/importers';
import { IGNORE_TAG, importableName, variantOf } from './packages/membership';
import type { PackageCache } from './packages/package-cache';
import { excludedImports, redeclarations, type Ported } from './packages/package-faults';
import { groupTargets, type ConditionsOn } from './packages/target-groups';
import type { Unit } from './packages/unit';
import type { ProjectPlace } from './projects';
import { oldestRelease } from './targets/constraints';
import { furtherTargetsOf } from './targets/further-targets';
import { targetIncluding } from './targets/including-target';
import type { Target } from './targets/target';

/** From this release on, a build constraint may lower a file's language version, but not below this release. */
const FILE_VERSIONS_SINCE = 21;

/** Places one file in its package on each target. It is cheap: the packages and their facts are cached. */
export class FileAnalysis implements Analysis {
  readonly derived: unknown[] = [];
  private readonly tree: SourceFile;
  private readonly text: string;
  private readonly unit: Unit;
  private readonly onPrimary: PlatformFacts;
  private readonly hasChanged: () => boolean;
  private candidates: readonly Target[] | undefined;
  private furtherFacts: readonly PlatformFacts[] | undefined;
  /** Undefined for a target that the package is plainly not ported to. */
  private readonly furtherUnits = new Map<Target, Unit | undefined>();
  private readonly groups = new Map<Declaration, readonly TargetGroup[]>();
  private readonly importable = new Map<string, boolean>();

  constructor(
    private readonly source: GoFile,
    private readonly folder: Folder,
    private readonly place: ProjectPlace,
    private readonly cache: PackageCache,
    private readonly around: SearchedWorkspace,
    /** The analysis that this one was made from. */
    private readonly parent?: Analysis,
  ) {
    const { target } = place.project;
    this.tree = source.tree;
    this.text = source.text;
    this.unit = this.unitOn(targetIncluding(source, target) ?? target);
    this.onPrimary = this.factsIn(this.unit);
    this.hasChanged = cache.watch(folder);
  }

  get isStale(): boolean {
    return this.hasChanged() || this.tree.text !== this.text || (this.parent?.isStale ?? false);
  }

  get file(): SourceFile {
    this.refuseIfStale();
    return this.tree;
  }

  get primary(): PlatformFacts {
    this.refuseIfStale();
    return this.onPrimary;
  }

  get others(): readonly PlatformFacts[] {
    this.refuseIfStale();
    return (this.furtherFacts ??= this.otherUnits().map((unit) => this.factsIn(unit)));
  }

  *loadOthers(): Steps<void> {
    for (const target of this.furtherTargets()) {
      this.refuseIfStale();
      this.furtherUnit(target);
      yield;
    }
  }

  get primaryIsFurther(): boolean {
    const name = platformName(this.primary.platform);
    return this.place.project.target.further.some(({ platform }) => platformName(platform) === name);
  }

  get goMinorVersion(): number | undefined {
    this.refuseIfStale();
    const ofModule = this.place.project.module?.goMinorVersion;
    const { constraint } = this.source.heading;
    const ofFile = constraint ? oldestRelease(constraint) : 0;
    if (ofModule === undefined || ofFile === 0) return ofModule;
    return Math.max(ofFile, Math.min(ofModule, FILE_VERSIONS_SINCE));
  }

  groupsFor(declaration: Declaration): readonly TargetGroup[] {
    return finish(this.groupingSteps(declaration));
  }

  *groupingSteps(declaration: Declaration): Steps<readonly TargetGroup[]> {
    this.refuseIfStale();
    const known = this.groups.get(declaration);
    if (known) return known;
    const groups = yield* this.groupedBy(function* (facts) {
      return (yield* facts.check(declaration)).conditions;
    });
    this.groups.set(declaration, groups);
    return groups;
  }

  groupsBy(conditionsOn: (facts: FileFacts) => readonly Condition[]): readonly TargetGroup[] {
    return finish(
      this.groupedBy(function* (facts) {
        yield;
        return conditionsOn(facts);
      }),
    );
  }

  private *groupedBy(conditionsOn: ConditionsOn): Steps<readonly TargetGroup[]> {
    const unitOn = (target: Target): Unit | undefined => {
      this.refuseIfStale();
      return target === this.unit.target ? this.unit : this.furtherUnit(target);
    };
    const targets = [this.unit.target, ...this.furtherTargets()];
    const found = yield* groupTargets(conditionsOn, targets, (target) => unitOn(target)?.factsOf(this.source));
    return found.map(({ targets, facts }): TargetGroup => ({
      facts,
      // Finding out whether a package is ported reads its imports, which most callers can do without.
      get platforms() {
        return targets.filter(unitOn).map(({ platform }) => platform);
      },
    }));
  }

  packageFaults(): readonly PackageFault[] {
    const { source, unit, primaryIsFurther } = this;
    const targets = [...(primaryIsFurther ? [unit.target] : []), ...this.furtherTargets()];
    if (targets.length === 0 || unit.variant.kind === 'ignored' || unit.variant.kind === 'outsider') return [];
    const ported: Ported = {
      file: source,
      primary: unit,
      primaryIsFurther,
      targets,
      unitOn: (target) => this.unitOn(target),
      folderOf: (path) => {
        const found = this.cache.locate(path, unit.location, unit);
        return 'folder' in found ? found.folder : undefined;
      },
    };
    return [...excludedImports(ported), ...redeclarations(ported)];
  }

  isBuiltOn(platform: Platform): boolean {
    const target = this.unit.target.unforcing('cgo', platform);
    return target.builds(this.source) || target.withCgo.builds(this.source);
  }

  canImport(path: string): boolean {
    this.refuseIfStale();
    let answer = this.importable.get(path);
    if (answer === undefined) {
      // Finding out whether the package is ported reads all its imports, so that is asked last.
      const isThere = (target: Target): boolean =>
        path === 'unsafe' || typeof this.unitOn(target).imported(path) !== 'string' || !this.furtherUnit(target);
      answer = canImport(path, this.unit, this.cache) && this.furtherTargets().every(isThere);
      this.importable.set(path, answer);
    }
    return answer;
  }

  withText(text: string): Analysis {
    const draft = new GoFile(this.source.path, this.source.name, () => text);
    const files = this.folder.files.map((file) => (file === this.source ? draft : file));
    return this.relative(draft, { path: this.folder.path, files });
  }

  siblings(mayDeclare?: string): readonly Analysis[] {
    const withoutSuffix = (file: GoFile): string | undefined =>
      file.isTest ? file.heading.packageName?.replace(/_test$/, '') : file.heading.packageName;
    const name = withoutSuffix(this.source);
    this.refuseIfStale();
    return this.folder.files
      .filter((file) => file !== this.source && (mayDeclare === undefined || file.mayDeclare(mayDeclare)))
      .filter((file) => name !== undefined && withoutSuffix(file) === name)
      .map((file) => this.relative(file, this.folder));
  }

  *importers(): Iterable<readonly Analysis[]> {
    const cache = this.cache.seeing(this.folder);
    for (const { folder, place, files } of importingFiles(this.around, this.folder, this.place)) {
      yield files.map((file) => this.relative(file, folder, place, cache));
    }
  }

  private relative(file: GoFile, folder: Folder, place = this.place, cache = this.cache): Analysis {
    this.refuseIfStale();
    return new FileAnalysis(file, folder, place, cache, this.around, this);
  }

  private refuseIfStale(): void {
    if (this.isStale) throw new Error(`The analysis of ${this.source.path} was used after a change: ask for a new one`);
  }

  private furtherTargets(): readonly Target[] {
    const { target, variant } = this.unit;
    // Nobody cross-compiles an ignored program.
    return (this.candidates ??= variant.kind === 'ignored' ? [] : furtherTargetsOf(this.source, this.folder, target));
  }

  private otherUnits(): Unit[] {
    return this.furtherTargets().flatMap((target) => this.furtherUnit(target) ?? []);
  }

  private furtherUnit(target: Target): Unit | undefined {
    if (!this.furtherUnits.has(target)) {
      const unit = this.unitOn(target);
      this.furtherUnits.set(target, this.isPlainlyUnported(unit) ? undefined : unit);
    }
    return this.furtherUnits.get(target);
  }

  /** The package lacks something on that target which it has on the primary one: an import, or all but its tests. */
  private isPlainlyUnported(other: Unit): boolean {
    // A buffer in no directory is in no package that could be ported.
    if (this.folder.path === '') return false;
    const hasCode = (unit: Unit): boolean => importableName(this.folder, unit.target) !== undefined;
    if (this.source.isTest && !hasCode(other) && hasCode(this.unit)) return true;
    // An import that has yet to arrive may turn out to be excluded.
    return other.unavailableImports.some((path) => other.imported(path) !== this.unit.imported(path));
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
