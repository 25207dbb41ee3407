import type { Rule } from './rule';

export const lostFraction: Rule = {
  code: 'lost-fraction',
  severity: 'warning',
  title: 'A duration loses its fraction before it is scaled or becomes a float.',
};
