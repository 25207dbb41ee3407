/** The tags that the toolchain sets by itself: `amd64.v2` for features, and `goexperiment.name`. */
import type { Platform } from '../analysis';
import type { GoEnvironment } from '../environment';

const EXPERIMENT = 'goexperiment.';

const REGISTER_ABI_ARCHITECTURES = ['amd64', 'arm64', 'loong64', 'ppc64', 'ppc64le', 'riscv64', 's390x'];
const SYSTEMS_WITHOUT_DWARF5 = ['darwin', 'ios', 'aix'];

/** For each family of architectures, the variable that chooses its level, and the default. */
const LEVELS: readonly (readonly [family: RegExp, variable: keyof GoEnvironment, fallback: string])[] = [
  [/^386$/, 'GO386', 'sse2'],
  [/^amd64$/, 'GOAMD64', 'v1'],
  [/^arm$/, 'GOARM', '7'],
  [/^arm64$/, 'GOARM64', 'v8.0'],
  [/^mips(le)?$/, 'GOMIPS', 'hardfloat'],
  [/^mips64(le)?$/, 'GOMIPS64', 'hardfloat'],
  [/^ppc64(le)?$/, 'GOPPC64', 'power8'],
  [/^riscv64$/, 'GORISCV64', 'rva20u64'],
];

export function hasFeature(goarch: string, feature: string, environment: GoEnvironment): boolean {
  if (goarch === 'wasm') return feature === 'satconv' || feature === 'signext';
  const row = LEVELS.find(([family]) => family.test(goarch));
  if (!row) return false;
  const level = (environment[row[1]] ?? row[2]).split(',')[0];
  if (feature === level) return true;
  const [wanted, wantedMinor] = numbersIn(feature);
  const [chosen, chosenMinor] = numbersIn(level);
  if (goarch !== 'arm64') return wanted < chosen;
  // Version 9.0 of that architecture includes 8.5.
  return wanted <= chosen && wantedMinor <= chosenMinor + 5 * (chosen - wanted);
}

/** `arenas` for `goexperiment.arenas`. */
export function experimentOfTag(tag: string): string | undefined {
  return tag.startsWith(EXPERIMENT) ? tag.slice(EXPERIMENT.length) : undefined;
}

export function supportsExperiment({ goos, goarch }: Platform, name: string): boolean {
  if (name.startsWith('regabi')) return REGISTER_ABI_ARCHITECTURES.includes(goarch);
  return name !== 'dwarf5' || !SYSTEMS_WITHOUT_DWARF5.includes(goos);
}

export function isExperimentOn(name: string, defaults: readonly string[], environment: GoEnvironment): boolean {
  const choice = environment.GOEXPERIMENT?.split(',').findLast((word) => [name, `no${name}`, 'none'].includes(word));
  return choice === undefined ? defaults.includes(name) : choice === name;
}

function numbersIn(level: string): number[] {
  return (level.match(/\d+/g) ?? []).map(Number);
}
