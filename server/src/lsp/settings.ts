/** Reads a folder's settings. What is wrong in them is named and left out, and the rest applies. */
import { homedir } from 'node:os';
import path from 'node:path';
import { isCode } from '../rules/codes';
import { SEVERITIES, type Severities } from '../rules/severity';
import { goFlag } from '../workspace/environment';
import type { Choice } from './choices';
import { Section } from './section';

/** Ours, the Go extension's and gopls's. */
export const SECTION_NAMES = ['constlens', 'go', 'gopls'] as const;

/** The sections as the client sent them. */
export type RawSettings = Partial<Record<(typeof SECTION_NAMES)[number], unknown>>;

export interface Settings {
  /** From the Go extension and gopls, the weakest first. */
  readonly fallbacks: readonly Choice[];
  readonly choices: readonly Choice[];
  readonly rules: Severities;
  readonly inlayHints: boolean;
  /** Whether gopls, if it runs, has its `constantValues` hints on. */
  readonly goplsShowsValues: boolean;
  readonly complaints: readonly string[];
}

const OUR_KEYS = ['target', 'also', 'buildTags', 'goroot', 'rules', 'inlayHints'];
const RULE_LEVELS = [...SEVERITIES, 'off'] as const;

export function readSettings(raw: RawSettings, folder: string | undefined): Settings {
  const complaints: string[] = [];
  const ours = new Section('constlens', raw.constlens, (message) => complaints.push(message));
  // Faults in another tool's settings are for that tool to report.
  const go = new Section('go', raw.go, () => undefined);
  const gopls = new Section('gopls', raw.gopls, () => undefined);
  for (const key of ours.keys()) {
    if (!OUR_KEYS.includes(key)) ours.reject(key, `the settings are ${OUR_KEYS.join(', ')}`);
  }
  return {
    fallbacks: goChoices(go, gopls, folder),
    choices: [
      { source: 'constlens.target', given: targetOf(ours) },
      { source: 'constlens.also', given: { also: ours.list('also') } },
      tagsChoice(ours),
      gorootChoice(ours, folder),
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

function goChoices(go: Section, gopls: Section, folder: string | undefined): Choice[] {
  const variables = (parent: Section, key: string): Choice => {
    const section = parent.section(key);
    const entries = Object.entries(section.variables()).map(([name, value]) => [name, expanded(value, folder)]);
    return { source: section.name, env: Object.fromEntries(entries) };
  };
  return [
    variables(go, 'toolsEnvVars'),
    variables(gopls, 'env'),
    variables(gopls, 'build.env'),
    gorootChoice(go, folder),
    tagsChoice(go),
    buildFlagsChoice(go, 'buildFlags'),
    buildFlagsChoice(gopls, 'buildFlags'),
    buildFlagsChoice(gopls, 'build.buildFlags'),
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

function buildFlagsChoice(section: Section, key: string): Choice {
  const flags = (section.list(key) ?? []).map((flag) => `'${flag}'`).join(' ');
  const tags = goFlag({ GOFLAGS: flags.replace(/-tags' '/g, '-tags=') }, 'tags');
  return { source: `${section.name}.${key}`, given: { tags: tags === undefined ? undefined : [tags] } };
}

function gorootChoice(section: Section, folder: string | undefined): Choice {
  const text = section.text('goroot');
  const goroot = text === undefined || text === 'none' ? text : path.resolve(folder ?? '', expanded(text, folder));
  return { source: `${section.name}.goroot`, given: { goroot } };
}

/** Fills in what the Go extension allows in a path: `~`, `${workspaceFolder}` and `${env:NAME}`. */
function expanded(text: string, folder: string | undefined): string {
  return text
    .replace(/^~(?=$|[/\\])/, () => homedir())
    .replace(/\$\{workspace(?:Folder|Root)\}/g, (whole) => folder ?? whole)
    .replace(/\$\{env:(\w+)\}/g, (_, name: string) => process.env[name] ?? '');
}

function rulesOf(section: Section): Severities {
  const rules: Record<string, (typeof RULE_LEVELS)[number]> = {};
  for (const code of section.keys()) {
    const text = section.text(code);
    const level = RULE_LEVELS.find((candidate) => candidate === text);
    if (!isCode(code)) section.reject(code, 'there is no such diagnostic code');
    else if (level) rules[code] = level;
    else if (text) section.reject(code, `"${text}" is not one of ${RULE_LEVELS.join(', ')}`);
  }
  return rules;
}
