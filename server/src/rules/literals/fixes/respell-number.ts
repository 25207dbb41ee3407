/** The same literal in another base, or with or without digit separators. */
import type { Fact } from '../../../check/facts';
import { groupDigits } from '../../../values/decimals';
import type { Analysis } from '../../../workspace/analysis';
import type { Proposal } from '../../../edits/fix';
import { languageHas } from '../../../edits/versions';
import { operatorOf, parentOf } from '../../../check/operands';
import { isBitOperator } from '../../../syntax/operators';
import { excerpt } from '../../../queries/phrases';

/** A literal's prefix, its whole digits, and any fraction and exponent. */
const PARTS = /^(0[xX]_?(?=[\da-fA-F])|0[bBoO]_?|0(?=[\d_]+$)|)((?<=[xX]_?)[\da-fA-F_]*|[\d_]*)(.*)$/;

const BASES = [
  { name: 'decimal', radix: 10, prefix: '', group: 3 },
  { name: 'hex', radix: 16, prefix: '0x', group: 4 },
  { name: 'octal', radix: 8, prefix: '0o', group: 3 },
  { name: 'binary', radix: 2, prefix: '0b', group: 4 },
] as const;

/** Past 64 digits nobody reads the bits. */
const MAX_BINARY = 1n << 64n;

/** Fewer digits are read at a glance. */
const MANY_DIGITS = 7;

/** Offers every spelling if the user has asked, and otherwise only those that are likely to read better. */
export function respellNumber(literal: Fact, analysis: Analysis, isAsked: boolean): Proposal[] {
  const { node, value } = literal;
  if (node.kind !== 'Literal') return [];
  const isModern = languageHas(analysis, 'number literals');
  const [, prefix, digits, rest] = PARTS.exec(node.text) ?? ['', '', '', node.text];
  const letter = prefix === '0' ? 'o' : prefix.charAt(1).toLowerCase();
  const current = BASES.find((base) => base.prefix.charAt(1) === letter) ?? BASES[0];
  const spellings: [how: string, text: string, helps?: boolean][] = [];

  if (node.text.includes('_')) spellings.push(['without digit separators', node.text.replaceAll('_', '')]);
  else if (isModern)
    spellings.push([
      'with digit separators',
      prefix + groupDigits(digits, current.group) + rest,
      current.radix === 10 && digits.length >= MANY_DIGITS,
    ]);

  if (value?.kind === 'integer') {
    for (const base of BASES) {
      // `0644` is octal already, but has a clearer form.
      if ((base === current && prefix !== '0') || (base.radix === 2 && (!isModern || value.value >= MAX_BINARY)))
        continue;
      const written = value.value.toString(base.radix).toUpperCase();
      // `0x7` says no more than `7`.
      if (written === node.text) continue;
      const isMask = current.radix === 10 && base.radix === 16 && isBitOperator(operatorOf(parentOf(literal)));
      const text = (base.radix === 8 && !isModern ? '0' : base.prefix) + written;
      spellings.push([`in ${base.name}`, text, isMask || base === current]);
    }
  }
  return spellings
    .filter(([, text, helps]) => text !== node.text && (isAsked || helps))
    .map(([how, text]) => ({
      title: `Write ${excerpt(analysis, node)} ${how}: ${text}`,
      keepsMeaning: true,
      needsNoCheck: true,
      write: (draft) => draft.edit(node, text),
    }));
}
