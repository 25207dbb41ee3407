import type { Rule } from './rule';

export const conversionOverflow: Rule = {
  code: 'conversion-overflow',
  severity: 'warning',
  title: 'A conversion can lose its value at run time, and the code shows it.',
};
