import { exactText } from '../../server/src/values/exact-text';
import { platformName, type Analysis, type PlatformFacts } from '../../server/src/workspace/analysis';
import { memoryWorkspace } from '../support/memory-workspace';

/** The value of a constant that the file can see, or undefined if it is unknown. */
export function valueOf({ facts }: PlatformFacts, name = 'X'): string | undefined {
  const entity = facts.lookup(name, facts.file.text.length);
  return entity?.kind === 'constant' && entity.value ? exactText(entity.value) : undefined;
}

/** The value of `X` in `main.go`, in a fresh workspace. */
export function valueIn(...setUp: Parameters<typeof memoryWorkspace>): string | undefined {
  return valueOf(memoryWorkspace(...setUp).analyze('main.go').primary);
}

export function problemCount({ facts }: PlatformFacts): number {
  return facts.problems().length;
}

export function platformsOf(analysis: Analysis): string[] {
  return [analysis.primary, ...analysis.others].map(({ platform }) => platformName(platform));
}

/** A file whose `X` is the `N` of the imported package. */
export function importing(path: string, packageName = 'main'): string {
  return `package ${packageName}\n\nimport dep "${path}"\n\nconst X = dep.N\n`;
}

/** A file that declares `N`. */
export function declaring(value: number | string, packageName = 'dep'): string {
  return `package ${packageName}\n\nconst N = ${value}\n`;
}
