import ignore from 'ignore';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { Platform } from '../analysis';
import { UsageError } from '../errors';
import { splitList } from '../options';
import { parsePlatforms } from '../targets/platforms';
import {
  NO_CONFIG,
  RULE_LEVELS,
  type Override,
  type PathMatcher,
  type ProjectConfig,
  type RuleLevel,
} from './project-config';

type Complain = (message: string) => void;

const KEYS = ['also', 'tags', 'rules', 'overrides', 'exclude', 'nestedModules'];
const OVERRIDE_EXAMPLE = '{"files": ["*_test.go"], "rules": {"bare-duration": "off"}}';

/** Patterns are relative to the config file's directory. `projectPath` is the path from there to the project's root. */
export function parseConfig(
  text: string,
  projectPath: string,
  ruleCodes: readonly string[] | undefined,
  complain: Complain,
): ProjectConfig {
  const json = parseJson(text, complain);
  if (json === undefined) return NO_CONFIG;
  if (!isObject(json)) {
    complain(`must hold an object, with any of the keys ${KEYS.join(', ')}`);
    return NO_CONFIG;
  }
  for (const key of Object.keys(json)) {
    if (key !== '$schema' && !KEYS.includes(key)) complain(`unknown key "${key}": the keys are ${KEYS.join(', ')}`);
  }
  const also = stringsOf(json, 'also', complain);
  const tags = stringsOf(json, 'tags', complain);
  const exclude = stringsOf(json, 'exclude', complain);
  return {
    also: also?.flatMap((name) => platformsOf(name, complain)),
    tags: tags && splitList(tags),
    rules: rulesOf(json.rules, ruleCodes, complain),
    overrides: overridesOf(json.overrides, projectPath, ruleCodes, complain),
    excludes: exclude && matcherOf(exclude, projectPath),
    nestedModules: booleanOf(json, 'nestedModules', complain),
  };
}

function parseJson(text: string, complain: Complain): unknown {
  const errors: ParseError[] = [];
  let json: unknown;
  try {
    json = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    complain('is nested too deeply');
    return undefined;
  }
  if (errors.length === 0) return json;
  const line = text.slice(0, errors[0].offset).split('\n').length;
  const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  complain(`line ${line} is not valid JSON: ${fault.toLowerCase()}`);
  return undefined;
}

function stringsOf(json: Record<string, unknown>, key: string, complain: Complain): string[] | undefined {
  const value = json[key];
  if (value === undefined) return undefined;
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
  complain(`"${key}" must be a list of strings, not ${JSON.stringify(value)}`);
  return undefined;
}

function booleanOf(json: Record<string, unknown>, key: string, complain: Complain): boolean | undefined {
  const value = json[key];
  if (value === undefined || typeof value === 'boolean') return value;
  complain(`"${key}" must be true or false, not ${JSON.stringify(value)}`);
  return undefined;
}

function platformsOf(name: string, complain: Complain): Platform[] {
  try {
    return parsePlatforms(name);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    complain(`bad value "${name}" in "also": ${error.message}`);
    return [];
  }
}

function rulesOf(value: unknown, codes: readonly string[] | undefined, complain: Complain): ProjectConfig['rules'] {
  const rules: Record<string, RuleLevel> = {};
  if (value === undefined) return rules;
  if (!isObject(value)) {
    complain(`"rules" must be an object such as {"overflow": "warning"}, not ${JSON.stringify(value)}`);
    return rules;
  }
  for (const [code, given] of Object.entries(value)) {
    const level = RULE_LEVELS.find((known) => known === given);
    if (codes && !codes.includes(code)) complain(`unknown code "${code}" in "rules"`);
    else if (level) rules[code] = level;
    else complain(`bad value ${JSON.stringify(given)} for "${code}" in "rules": choose from ${RULE_LEVELS.join(', ')}`);
  }
  return rules;
}

function overridesOf(
  value: unknown,
  projectPath: string,
  codes: readonly string[] | undefined,
  complain: Complain,
): Override[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) {
    complain(`"overrides" must be a list such as [${OVERRIDE_EXAMPLE}], not ${JSON.stringify(value)}`);
    return [];
  }
  return value.flatMap((entry: unknown, index) => {
    const complainOfEntry: Complain = (message) => complain(`entry ${index + 1} of "overrides": ${message}`);
    if (!isObject(entry) || Object.keys(entry).sort().join() !== 'files,rules') {
      complainOfEntry(`must have just the keys "files" and "rules", as in ${OVERRIDE_EXAMPLE}`);
      return [];
    }
    const matches = matcherOf(stringsOf(entry, 'files', complainOfEntry) ?? [], projectPath);
    return { matches, rules: rulesOf(entry.rules, codes, complainOfEntry) };
  });
}

/** A backslash separates directories, as on Windows, unless it escapes a character in the way of .gitignore. */
const BACKSLASH_SEPARATOR = /\\(?![[\] ]|(?<=^\\)[#!])/g;

/** Patterns are those of .gitignore. Go's `./dir` and `dir/...` work too, and start at the file's directory. */
function matcherOf(patterns: readonly string[], projectPath: string): PathMatcher {
  const translated = patterns.map((pattern) =>
    pattern
      .replace(BACKSLASH_SEPARATOR, '/')
      .replace(/^(!?)\.\//, '$1/')
      .replace(/\/\.\.\.$/, '/**'),
  );
  const matcher = ignore({ ignorecase: false }).add(translated);
  const prefix = projectPath === '' ? '' : `${projectPath}/`;
  return (path) => ignore.isPathValid(path) && matcher.ignores(prefix + path);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
