/** The comments with which a project has told gosec that a conversion is fine. They spare it a second review. */
import type { Code } from '../rules/rule';

export const CODES_LIKE_G115: readonly Code[] = ['conversion-overflow', 'unchecked-conversion'];

export const GOSEC_MARKER = /#nosec|gosec:disable|nolint/;

/** The rules that are named end at `--`, which starts the reason. */
const NOSEC = /(?:#nosec|^\/\/gosec:disable)\b((?:(?!--).)*)/;
const NOLINT = /\/\/ ?nolint\b(?:: ?([\w-]+(?:, ?[\w-]+)*)|(?![:-]))/;

export function silencesG115(comment: string): boolean {
  const nosec = NOSEC.exec(comment);
  if (nosec && (!/\bG\d{3}\b/.test(nosec[1]) || /\bG115\b/.test(nosec[1]))) return true;
  const nolint = NOLINT.exec(comment);
  const linters = nolint?.at(1)?.split(/, ?/) ?? ['all'];
  return nolint !== null && (linters.includes('gosec') || linters.includes('all'));
}
