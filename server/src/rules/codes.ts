/** Looks up what the rules say of their codes. */
import { RULES } from '.';
import type { Code, Rule } from './rule';
import type { Level } from './severity';

const BY_CODE = new Map(RULES.map((rule) => [rule.code, rule]));

/** Every code, with its default level. */
export const CODES: Readonly<Record<Code, Level>> = Object.fromEntries(
  RULES.map(({ code, severity }) => [code, severity]),
);

export function ruleOf(code: Code): Rule | undefined {
  return BY_CODE.get(code);
}

export function isCode(text: string): boolean {
  return BY_CODE.has(text);
}

/** Whether the compiler rejects what this code reports, whatever severity the user gives it. */
export function isCompileError(code: Code): boolean {
  return CODES[code] === 'error';
}

/** Whether findings with this code come only from checking further targets. */
export function isFurtherTargetCode(code: Code): boolean {
  return ruleOf(code)?.furtherTargets !== undefined;
}
