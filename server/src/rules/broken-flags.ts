import type { Rule } from './rule';

export const brokenFlags: Rule = {
  code: 'broken-flags',
  severity: 'warning',
  title: 'Members that are used as flags overlap, or one of them is zero.',
};
