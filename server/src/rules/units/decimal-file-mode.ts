/** `os.WriteFile(name, data, 644)`, where `0o644` was meant. */
import type { Fact } from '../../check/facts';
import type { Proposal } from '../../edits/fix';
import { languageHas } from '../../edits/versions';
import { decimalModeOf, isFileModeType, type DecimalMode } from './file-modes';
import { displayOctal } from '../../values/display';
import type { Analysis } from '../../workspace/analysis';
import type { Rule } from '../rule';

/** A `FileMode` has the bits of a fourth octal digit under these names, and ignores the digit itself. */
const SPECIAL_BITS = [
  [4, 'ModeSetuid'],
  [2, 'ModeSetgid'],
  [1, 'ModeSticky'],
] as const;

export const decimalFileMode: Rule = {
  code: 'decimal-file-mode',
  severity: 'warning',
  title: 'A file mode is written in decimal, and its digits read as an octal one.',
  expressions: {
    Literal(fact, context) {
      const { analysis } = context;
      const mode = decimalModeOf(fact, analysis);
      if (!mode) return;
      const digits = fact.node.text;
      const [written, meant] = [BigInt(digits), BigInt(`0o${digits}`)];
      const message =
        `${digits} is decimal, so this mode is ${displayOctal(written)} (${permissionsText(written)}), ` +
        `not ${displayOctal(meant)} (${permissionsText(meant)}).`;
      context.report(fact.node, message, () => [writeOctal(fact, digits, mode, analysis)]);
    },
  },
};

function permissionsText(mode: bigint): string {
  return Array.from('rwxrwxrwx', (letter, index) => ((mode >> BigInt(8 - index)) & 1n ? letter : '-')).join('');
}

function writeOctal(fact: Fact, digits: string, { isFileMode }: DecimalMode, analysis: Analysis): Proposal | undefined {
  const prefix = languageHas(analysis, 'number literals') ? '0o' : '0';
  const { node, destination } = fact;
  if (digits.length < 4 || !isFileMode) {
    return {
      title: `Write it in octal: ${prefix}${digits}`,
      preferred: true,
      write: (draft) => draft.edit(node, prefix + digits),
    };
  }
  // The names have the type, which a plain integer on its way to a mode does not.
  if (!destination || !isFileModeType(destination.type)) return undefined;
  const names = SPECIAL_BITS.filter(([bit]) => Number(digits[0]) & bit).map(([, name]) => name);
  const path = analysis.file.imports.some((spec) => spec.path === 'io/fs') ? 'io/fs' : 'os';
  const octal = prefix + digits.slice(1);
  return {
    title: `Write it in octal: ${[octal, ...names].join(' | ')}`,
    preferred: true,
    write: (draft) => draft.replace(node, [octal, ...names.map((name) => draft.member(path, name, node))].join(' | ')),
  };
}
