import type { Rule } from '../finding';

/** The rules for constants that compile but are probably wrong. */
export const WARNING_RULES: Rule[] = [];
