import { displayInteger } from '../values/display';
import type { Analysis } from '../workspace/analysis';
import { languageHas } from './versions';

/** A decimal literal, with digit separators where the module's language has them. */
export function integerLiteral(value: bigint, analysis: Analysis): string {
  const plain = value.toString();
  const separated = displayInteger(value);
  const isWhole = separated.replaceAll('_', '') === plain;
  return isWhole && languageHas(analysis, 'number literals') ? separated : plain;
}
