import type { Rule } from './rule';

export const arithmeticOverflow: Rule = {
  code: 'arithmetic-overflow',
  severity: 'warning',
  title: 'An operation wraps at run time where that is not meant.',
};
