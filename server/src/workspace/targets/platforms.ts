import { ARCHITECTURES, sizesFor, Sizes } from '../../types/sizes';
import { platformName, type Platform } from '../analysis';
import { UsageError } from '../errors';

/** Each GOOS that a file name may end in, with the architectures of its ports. The common ones come first. */
const PORTS: Readonly<Record<string, string>> = {
  linux: 'amd64 arm64 386 arm loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x',
  windows: 'amd64 arm64 386',
  darwin: 'amd64 arm64',
  freebsd: 'amd64 arm64 386 arm',
  netbsd: 'amd64 arm64 386 arm',
  openbsd: 'amd64 arm64 386 arm ppc64 riscv64',
  dragonfly: 'amd64',
  solaris: 'amd64',
  illumos: 'amd64',
  aix: 'ppc64',
  android: 'arm64 amd64 386 arm',
  ios: 'arm64 amd64',
  plan9: 'amd64 386 arm',
  js: 'wasm',
  wasip1: 'wasm',
  zos: 's390x',
  hurd: '386',
  nacl: '386',
};

/** File names may end in these, but `go tool dist list` does not have them. */
const UNSUPPORTED_SYSTEMS = ['zos', 'hurd', 'nacl'];

/** The ports whose broken builds block a release of Go. */
const FIRST_CLASS = /^(linux\/(amd64|arm64|386|arm)|windows\/(amd64|386)|darwin\/.*)$/;

const WITHOUT_CGO = /^(plan9\/.*|.*\/wasm|openbsd\/ppc64)$/;

const NOT_UNIX = ['windows', 'plan9', 'js', 'wasip1', 'zos', 'nacl'];

/** A system that also builds another one's files. */
const PARENT_SYSTEMS: Readonly<Record<string, string>> = { android: 'linux', ios: 'darwin', illumos: 'solaris' };

/** The word sizes of the architectures that file names reserve, but the gc compiler lacks. */
const RESERVED_ARCHITECTURES: Readonly<Record<string, 32 | 64>> = {
  amd64p32: 32,
  armbe: 32,
  arm64be: 64,
  mips64p32: 32,
  mips64p32le: 32,
  ppc: 32,
  riscv: 32,
  s390: 32,
  sparc: 32,
  sparc64: 64,
};

export function isSystem(name: string): boolean {
  return Object.hasOwn(PORTS, name);
}

export function isArchitecture(name: string): boolean {
  return ARCHITECTURES.includes(name) || Object.hasOwn(RESERVED_ARCHITECTURES, name);
}

export function sizesOf({ goarch }: Platform): Sizes {
  return sizesFor(goarch) ?? new Sizes(RESERVED_ARCHITECTURES[goarch]);
}

/** Whether a tag names a system or an architecture, so that the platform alone decides it. */
export function isPlatformTag(tag: string): boolean {
  return tag === 'unix' || isSystem(tag) || isArchitecture(tag);
}

export function platformHas({ goos, goarch }: Platform, tag: string): boolean {
  return tag === goos || tag === goarch || tag === PARENT_SYSTEMS[goos] || (tag === 'unix' && !NOT_UNIX.includes(goos));
}

export function supportsCgo(platform: Platform): boolean {
  return !WITHOUT_CGO.test(platformName(platform));
}

/** The platforms that Go is ported to, common ones first. */
export function ports(): Platform[] {
  return Object.entries(PORTS).flatMap(([goos, list]) => list.split(' ').map((goarch) => ({ goos, goarch })));
}

/** What `go tool dist list` prints, common ones first. */
export function supportedPorts(): Platform[] {
  return ports().filter(({ goos }) => !UNSUPPORTED_SYSTEMS.includes(goos));
}

export function isSupportedPort({ goos, goarch }: Platform): boolean {
  return isSystem(goos) && !UNSUPPORTED_SYSTEMS.includes(goos) && PORTS[goos].split(' ').includes(goarch);
}

/** Every pair of a system and an architecture, ported or not. */
export function allPlatforms(): Platform[] {
  const architectures = [...ARCHITECTURES, ...Object.keys(RESERVED_ARCHITECTURES)];
  return Object.keys(PORTS).flatMap((goos) => architectures.map((goarch) => ({ goos, goarch })));
}

/** Reads an item of `also`: `linux/arm`, a pattern such as `linux/*`, `first-class` or `all`. Throws a UsageError. */
export function parsePlatforms(text: string): Platform[] {
  const item = text.trim();
  if (item === 'all') return supportedPorts();
  if (item === 'first-class') return portsMatching(FIRST_CLASS);
  if (item.split('/').length !== 2) {
    throw new UsageError(
      `"${text}" is not a target: write GOOS/GOARCH, such as linux/arm or linux/*, or else all or first-class`,
    );
  }
  if (!item.includes('*')) return [parsePlatform(item)];
  const matches = /^[\w*/]+$/.test(item) ? portsMatching(new RegExp(`^${item.replace(/\*+/g, '\\w*')}$`)) : [];
  if (matches.length === 0) throw new UsageError(`"${text}" matches none of the ports in "go tool dist list"`);
  return matches;
}

/** The value of `--also` that stands for these platforms. */
export function platformsText(platforms: readonly Platform[]): string {
  const names = [...new Set(platforms.map(platformName))];
  const firstClass = names.filter((name) => FIRST_CLASS.test(name));
  // Allow one first-class port to be missing: it is usually the current target, which is never a further one.
  if (firstClass.length < portsMatching(FIRST_CLASS).length - 1) return names.join();
  return [...names.filter((name) => !FIRST_CLASS.test(name)), 'first-class'].join();
}

/** Each platform once, at its first place. */
export function distinctPlatforms(platforms: readonly Platform[]): Platform[] {
  return [...new Map(platforms.map((platform) => [platformName(platform), platform])).values()];
}

function portsMatching(pattern: RegExp): Platform[] {
  return supportedPorts().filter((port) => pattern.test(platformName(port)));
}

/** Reads `linux/arm`. Throws a UsageError. */
export function parsePlatform(text: string): Platform {
  const parts = text.trim().split('/');
  if (parts.length !== 2) throw new UsageError(`"${text}" is not a target: write GOOS/GOARCH, such as linux/arm`);
  return checkedPlatform(parts[0], parts[1]);
}

/** Throws a UsageError. */
export function checkedPlatform(goos: string, goarch: string): Platform {
  if (!isSystem(goos))
    throw new UsageError(`unknown GOOS "${goos}": choose from ${Object.keys(PORTS).sort().join(', ')}`);
  if (!sizesFor(goarch)) throw new UsageError(`unknown GOARCH "${goarch}": choose from ${ARCHITECTURES.join(', ')}`);
  return { goos, goarch };
}
