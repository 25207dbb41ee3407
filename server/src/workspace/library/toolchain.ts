/** Which release of Go builds a module: the choice that `go` makes from GOTOOLCHAIN and the `go` and `toolchain` lines. */
import type { ModuleFile } from '../modules/module-file';

/** Versions are such as `1.22.3`. `setting` is GOTOOLCHAIN, and `file` the go.work or else the go.mod. */
export function chooseGoVersion(setting: string, installed: string, file: ModuleFile | undefined): string {
  const [first, mode = first] = setting.split('+');
  let version = versionOfToolchain(first) ?? installed;
  const suggested = mode === 'auto' || mode === 'path' ? versionOfToolchain(file?.toolchain ?? '') : undefined;
  if (suggested && isNewer(suggested, version)) version = suggested;
  // If GOTOOLCHAIN forbids switching, `go` refuses to build. The release that the module needs is still the best guess.
  const needed = file?.goVersion;
  if (needed && isNewer(needed, version)) version = /^1\.\d+$/.test(needed) ? `${needed}.0` : needed;
  return version;
}

/** `1.22.3` for `go1.22.3` and for `go1.22.3-custom`. */
export function versionOfToolchain(name: string): string | undefined {
  return /^go(1\.\d+(?:\.\d+|[a-z]+\d+)?)(?:$|[-\s])/.exec(name)?.[1];
}

/** 22 for `1.22.3`. */
export function minorOf(version: string): number {
  return partsOf(version)[0];
}

/** 1.21 comes before 1.21rc1, and that before 1.21.0. */
function isNewer(a: string, b: string): boolean {
  const [partsA, partsB] = [a, b].map(partsOf);
  const index = partsA.findIndex((part, place) => part !== partsB[place]);
  return index >= 0 && partsA[index] > partsB[index];
}

function partsOf(version: string): [minor: number, stage: number, count: number] {
  const [, minor, stage, count] = /^1\.(\d+)(\D*)(\d*)/.exec(version) ?? [];
  return [Number(minor), ['', 'alpha', 'beta', 'rc', '.'].indexOf(stage), Number(count)];
}
