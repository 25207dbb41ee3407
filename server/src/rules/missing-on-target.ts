import type { Rule } from './rule';

export const missingOnTarget: Rule = {
  code: 'missing-on-target',
  severity: 'warning',
  title: 'An imported name does not exist on another target.',
};
