import ignore from 'ignore';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { Platform } from '../analysis';
import { UsageError } from '../errors';
import { splitList } from '../options';
import { parsePlatforms } from '../targets/platforms';
import { NO_CONFIG, RULE_LEVELS, type ProjectConfig, type RuleLevel } from './project-config';

type Complain = (message: string) => void;

const KEYS = ['also', 'tags', 'rules', 'exclude'];

export function parseConfig(text: string, ruleCodes: readonly string[] | undefined, complain: Complain): ProjectConfig {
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
    excludes: exclude && matcherOf(exclude),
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

/** Patterns are those of .gitignore. Go's `./dir` and `dir/...` work too, and start at the root. */
function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const translated = patterns.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/').replace(/\/\.\.\.$/, '/**'));
  const matcher = ignore({ ignorecase: false }).add(translated);
  return (path) => ignore.isPathValid(path) && matcher.ignores(path);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
