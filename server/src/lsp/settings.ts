/** Reads a folder's settings. What is wrong in them is named and left out, and the rest applies. */
import { isCode } from '../rules/codes';
import type { Severities } from '../rules/severity';
import { readBuildFlags } from '../workspace/build-flags';
import { RULE_LEVELS, type RuleLevel } from '../workspace/config/project-config';
import type { Paths } from '../workspace/file-system';
import type { Choice } from './choices';
import type { Host } from './host';
import { Section } from './section';

/** Ours, the Go extension's and gopls's. */
export const SECTION_NAMES = ['constlens', 'go', 'gopls'] as const;

/** The sections as the client sent them. */
export type RawSettings = Partial<Record<(typeof SECTION_NAMES)[number], unknown>>;

export interface Settings {
  /** The choices from the Go extension's and gopls's settings, lowest precedence first. */
  readonly fallbacks: readonly Choice[];
  readonly choices: readonly Choice[];
  readonly rules: Severities;
  readonly inlayHints: boolean;
  /** Whether gopls, if it runs, has its `constantValues` hints on. */
  readonly goplsShowsValues: boolean;
  readonly complaints: readonly string[];
}

/** What the paths and variables in a folder's settings refer to. */
interface Surroundings {
  readonly folder: string | undefined;
  readonly paths: Paths;
  readonly host: Pick<Host, 'environment' | 'homeFolder'>;
}

const OUR_KEYS = ['target', 'also', 'buildTags', 'goroot', 'rules', 'inlayHints'];
/** VS Code's language client reads `constlens.trace.server` itself. */
const CLIENT_KEY = 'trace';

export function readSettings(raw: RawSettings, around: Surroundings): Settings {
  const complaints: string[] = [];
  const ours = new Section('constlens', raw.constlens, (message) => complaints.push(message));
  // Faults in another tool's settings are for that tool to report.
  const go = new Section('go', raw.go, () => undefined);
  const gopls = new Section('gopls', raw.gopls, () => undefined);
  for (const key of ours.keys()) {
    if (!OUR_KEYS.includes(key) && key !== CLIENT_KEY) ours.reject(key, `the settings are ${OUR_KEYS.join(', ')}`);
  }
  return {
    fallbacks: goChoices(go, gopls, around),
    choices: [
      { source: 'constlens.target', given: targetOf(ours) },
      { source: 'constlens.also', given: { also: ours.list('also') } },
      tagsChoice(ours),
      gorootChoice(ours, around),
    ],
    rules: rulesOf(ours.section('rules')),
    inlayHints: ours.flag('inlayHints') ?? true,
    goplsShowsValues:
      gopls.section('ui.inlayhint.hints').flag('constantValues') ??
      gopls.section('hints').flag('constantValues') ??
      go.flag('inlayHints.constantValues') ??
      false,
    complaints,
  };
}

function goChoices(go: Section, gopls: Section, around: Surroundings): Choice[] {
  const variables = (parent: Section, key: string): Choice => {
    const section = parent.section(key);
    const entries = Object.entries(section.variables()).map(([name, value]) => [name, expanded(value, around)]);
    return { source: section.name, env: Object.fromEntries(entries) };
  };
  return [
    { source: 'go.gopath', env: { GOPATH: gopathOf(go, around) } },
    variables(go, 'toolsEnvVars'),
    variables(gopls, 'env'),
    variables(gopls, 'build.env'),
    gorootChoice(go, around),
    { source: 'go.alternateTools.go', given: { goProgram: goProgramOf(go, around) } },
    { source: 'go.buildFlags', given: { buildFlags: go.list('buildFlags') } },
    // The Go extension adds `go.buildTags` last, unless a flag is just `-tags`. So it wins over `-tags=a`, not `-tags a`.
    ...(go.list('buildFlags')?.includes('-tags') ? [] : [tagsChoice(go)]),
    goplsFlagsChoice(gopls, 'buildFlags'),
    goplsFlagsChoice(gopls, 'build.buildFlags'),
  ];
}

function targetOf(ours: Section): Choice['given'] {
  const target = ours.text('target');
  const [, goos, goarch] = /^\s*(\w+)\/(\w+)\s*$/.exec(target ?? '') ?? [];
  if (target && !goos) ours.reject('target', `"${target}" is not a target: write GOOS/GOARCH, such as linux/arm`);
  return { goos, goarch };
}

function tagsChoice(section: Section): Choice {
  const tags = section.list('buildTags');
  return { source: `${section.name}.buildTags`, given: { tags: tags?.length ? tags : undefined } };
}

/** They replace `go.buildFlags`, and their `-tags` wins over `go.buildTags`. */
function goplsFlagsChoice(gopls: Section, key: string): Choice {
  const buildFlags = gopls.list(key);
  return { source: `${gopls.name}.${key}`, given: buildFlags && { buildFlags, tags: readBuildFlags(buildFlags).tags } };
}

function gopathOf(go: Section, around: Surroundings): string | undefined {
  const { delimiter } = around.paths;
  // `${env:NAME}` has a colon, so it is filled in before the list is split.
  const entries = expanded(go.text('gopath') ?? '', around)
    .split(delimiter)
    .filter((entry) => entry !== '');
  return entries.map((entry) => pathIn(entry, around)).join(delimiter) || undefined;
}

/** A bare name is looked up on PATH. */
function goProgramOf(go: Section, around: Surroundings): string | undefined {
  const text = go.section('alternateTools').text('go');
  const program = text && expanded(text, around);
  return program && /[/\\]/.test(program) ? pathIn(program, around) : program;
}

function pathIn(text: string, around: Surroundings): string {
  return around.paths.resolve(around.folder ?? '', expanded(text, around));
}

function gorootChoice(section: Section, around: Surroundings): Choice {
  const text = section.text('goroot');
  const goroot = text === undefined || text === 'none' ? text : pathIn(text, around);
  return { source: `${section.name}.goroot`, given: { goroot } };
}

/** Fills in what the Go extension allows in a path: `~`, `${workspaceFolder}` and `${env:NAME}`. */
function expanded(text: string, { folder, host }: Surroundings): string {
  return text
    .replace(/^~(?=$|[/\\])/, (whole) => host.homeFolder ?? whole)
    .replace(/\$\{workspace(?:Folder|Root)\}/g, (whole) => folder ?? whole)
    .replace(/\$\{env:(\w+)\}/g, (_, name: string) => host.environment[name] ?? '');
}

function rulesOf(section: Section): Severities {
  const rules: Record<string, RuleLevel> = {};
  for (const code of section.keys()) {
    const text = section.text(code);
    const level = RULE_LEVELS.find((candidate) => candidate === text);
    if (!isCode(code)) section.reject(code, 'there is no such diagnostic code');
    else if (level) rules[code] = level;
    else if (text) section.reject(code, `"${text}" is not one of ${RULE_LEVELS.join(', ')}`);
  }
  return rules;
}
