/** It needs the reports of all other rules, so `findings/unused-ignores.ts` finds it. */
import type { Rule } from './rule';

export const unusedIgnore: Rule = {
  code: 'unused-ignore',
  severity: 'info',
  title: 'A constlens:ignore comment silences nothing.',
};
