import type { Rule } from './rule';

export const uncheckedConversion: Rule = {
  code: 'unchecked-conversion',
  severity: 'off',
  title: 'An integer conversion is neither proven safe nor a wrap on purpose.',
};
