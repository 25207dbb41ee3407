import type { Rule } from './rule';

export const enumRenumbered: Rule = {
  code: 'enum-renumbered',
  severity: 'warning',
  title: 'An edit changed the values of members whose own rows it left alone.',
};
