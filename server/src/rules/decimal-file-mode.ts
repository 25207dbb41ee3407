import type { Rule } from './rule';

export const decimalFileMode: Rule = {
  code: 'decimal-file-mode',
  severity: 'warning',
  title: 'A file mode is written in decimal, and its digits read as an octal one.',
};
