import { cModelFor, type CModel } from '../../types/c-types';
import type { Sizes } from '../../types/sizes';
import { platformName, type Platform } from '../analysis';
import type { GoEnvironment } from '../environment';
import type { GoFile } from '../files/go-file';
import { isSatisfied, releaseOfTag } from './constraints';
import { isArchitecture, platformHas, sizesOf, supportsCgo } from './platforms';
import { experimentOfTag, hasFeature, isExperimentOn, supportsExperiment } from './tool-tags';

/** The Go release that builds a project. */
export interface Toolchain {
  /** 21 for Go 1.21. */
  readonly minorVersion: number;
  /** The experiments that are on by default, where a platform supports them. */
  experiments(): readonly string[];
}

/** The settings that select files, besides the platform. */
interface BuildSettings {
  readonly tags: readonly string[];
  /** Tags such as `race`, which only 64-bit platforms can have. */
  readonly sanitizers: readonly string[];
  /** The further targets' platforms. */
  readonly also: readonly Platform[];
  readonly toolchain: Toolchain;
  readonly environment: GoEnvironment;
  /** The platform on which cgo is on by default: the host, if it has a C compiler. */
  readonly cgoPlatform: Platform | undefined;
}

/** A platform with its build tags. It decides which files are built. */
export class Target {
  /** Equal for targets that choose the same files with one toolchain. */
  readonly key: string;
  readonly sizes: Sizes;
  readonly cModel: CModel;
  private readonly name: string;
  private furtherTargets: readonly Target[] | undefined;
  private native: Target | undefined;

  constructor(
    readonly platform: Platform,
    private readonly settings: BuildSettings,
    /** Tags that are forced on or off, so that an excluded file is built. */
    readonly forced: ReadonlyMap<string, boolean> = new Map(),
  ) {
    this.name = platformName(platform);
    this.key = `${this.name} ${settings.tags.join()} ${[...forced].join()} ${settings.also.map(platformName).join()}`;
    this.sizes = sizesOf(platform);
    this.cModel = cModelFor(platform.goos, platform.goarch, this.sizes.wordBits);
  }

  with(platform: Platform, forced: ReadonlyMap<string, boolean>): Target {
    return new Target(platform, this.settings, forced);
  }

  /** This target on each further platform. A forced `cgo` tag is dropped, so that the environment decides there. */
  get further(): readonly Target[] {
    if (this.furtherTargets) return this.furtherTargets;
    const byName = new Map(this.settings.also.map((platform) => [platformName(platform), platform]));
    byName.delete(this.name);
    return (this.furtherTargets = Array.from(byName.values(), (platform) => this.unforcing('cgo', platform)));
  }

  /** Whether cgo is on here. If so, code that needs cgo is checked on further targets too. */
  get lendsCgo(): boolean {
    return this.allowsCgo && this.has('cgo');
  }

  get allowsCgo(): boolean {
    return this.settings.environment.CGO_ENABLED !== '0';
  }

  /** The same build with cgo on, if the platform has cgo. */
  get withCgo(): Target {
    this.native ??=
      this.has('cgo') || !supportsCgo(this.platform)
        ? this
        : this.with(this.platform, new Map([...this.forced, ['cgo', true]]));
    return this.native;
  }

  unforcing(tag: string, platform = this.platform): Target {
    return this.with(platform, new Map([...this.forced].filter(([other]) => other !== tag)));
  }

  /** Whether this target builds the file. A file that its name rules out is not read. */
  builds(file: GoFile): boolean {
    if (!this.mayBuild(file)) return false;
    if (file.holdsOn) return true;
    const { constraint, imports } = file.heading;
    if (constraint && !isSatisfied(constraint, (tag) => this.has(tag))) return false;
    return !imports.includes('C') || this.has('cgo');
  }

  /** Whether this target can build the file, judging by its name alone. */
  mayBuild(file: GoFile): boolean {
    return file.holdsOn ? file.holdsOn(this.name) : !isHidden(file.name) && this.allowsName(file);
  }

  allowsName(file: GoFile): boolean {
    return file.nameTags.every((tag) => platformHas(this.platform, tag));
  }

  has(tag: string): boolean {
    if (!this.canHave(tag)) return false;
    return this.forced.get(tag) ?? (this.settings.tags.includes(tag) || this.hasByDefault(tag));
  }

  /**
   * Whether a tag can apply to this platform. The user's tags go to all targets, but `amd64.v3` means nothing on 386.
   */
  private canHave(tag: string): boolean {
    const experiment = experimentOfTag(tag);
    if (experiment !== undefined) return supportsExperiment(this.platform, experiment);
    const prefix = tag.slice(0, Math.max(tag.indexOf('.'), 0));
    return prefix === this.platform.goarch || !isArchitecture(prefix);
  }

  private hasByDefault(tag: string): boolean {
    const { toolchain, environment, cgoPlatform } = this.settings;
    const { goarch } = this.platform;
    if (tag === 'gc' || platformHas(this.platform, tag)) return true;
    if (this.settings.sanitizers.includes(tag)) return this.sizes.wordBits === 64;
    if (tag === 'cgo') {
      const choice = environment.CGO_ENABLED;
      return choice === '1' || (choice !== '0' && cgoPlatform !== undefined && platformName(cgoPlatform) === this.name);
    }
    if (tag.startsWith(`${goarch}.`)) return hasFeature(goarch, tag.slice(goarch.length + 1), environment);
    const experiment = experimentOfTag(tag === 'boringcrypto' ? 'goexperiment.boringcrypto' : tag);
    if (experiment !== undefined) return isExperimentOn(experiment, toolchain.experiments(), environment);
    const release = releaseOfTag(tag);
    return release !== undefined && release <= toolchain.minorVersion;
  }
}

/** Go's tools pass over files and directories with such names. */
export function isHidden(name: string): boolean {
  return name.startsWith('_') || name.startsWith('.');
}
