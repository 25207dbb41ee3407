import type { Platform } from '../analysis';
import type { GoFile } from '../files/go-file';
import { IGNORE_TAG } from '../packages/membership';
import { releaseOfTag } from './constraints';
import { targetIncluding } from './including-target';
import { isSupportedPort, platformHas, supportedPorts } from './platforms';
import type { Target } from './target';
import { experimentOfTag } from './tool-tags';

/** What it would take to build a file. `other` is for what no flag should turn on: `ignore`, or another Go release. */
export type Need =
  | { readonly kind: 'port'; readonly platform: Platform }
  | { readonly kind: 'tags' | 'other'; readonly words: readonly string[] }
  | { readonly kind: 'cgo' };

const PORTS = supportedPorts();

/** For a file that no chosen target builds. */
export function whatBuildingNeeds(file: GoFile, current: Target): Need {
  const port = PORTS.find((platform) => file.nameTags.every((tag) => platformHas(platform, tag)));
  if (!port) return { kind: 'other', words: [file.nameTags.join('/')] };
  // Files for other ports are many and often huge, so judge them by name and do not read them.
  if (![current, ...current.further].some((target) => target.mayBuild(file))) return { kind: 'port', platform: port };

  const target = targetIncluding(file, current);
  if (!target) return { kind: 'other', words: [] };
  const changes = Array.from(target.forced, ([tag, isOn]) => (isOn ? tag : `!${tag}`));
  const besidesCgo = changes.filter((change) => change !== 'cgo');
  const { goos, goarch } = target.platform;
  const isChosen = [current, ...current.further].some(
    ({ platform }) => platform.goos === goos && platform.goarch === goarch,
  );
  // Turning cgo on does not help a file of another port.
  if (changes.length === 0 || (besidesCgo.length === 0 && !isChosen)) {
    if (isSupportedPort(target.platform)) return { kind: 'port', platform: target.platform };
    return { kind: 'other', words: [goos === current.platform.goos ? goarch : goos] };
  }
  if (besidesCgo.length === 0) return { kind: 'cgo' };
  const unusual = besidesCgo.filter((change) => !isUsersTag(change));
  return unusual.length > 0 ? { kind: 'other', words: unusual } : { kind: 'tags', words: besidesCgo };
}

function isUsersTag(change: string): boolean {
  if (change.startsWith('!') || change === IGNORE_TAG || change === 'gccgo') return false;
  return releaseOfTag(change) === undefined && experimentOfTag(change) === undefined;
}
