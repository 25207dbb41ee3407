import type { Rule } from './rule';

export const incompleteTable: Rule = {
  code: 'incomplete-table',
  severity: 'warning',
  title: 'A table that an enum indexes has no entry for one of its members.',
};
