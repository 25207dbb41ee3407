/** Tells a file mode whose `0o` was forgotten from one that a generator wrote in decimal. */
import type { Fact } from '../../check/facts';
import { convertedOperand, operatorOf, wholeValue, withWrappers } from '../../check/operands';
import { holderOf, MAX_HOLDERS, type Holder } from '../../flow/package/holders';
import { searchOf } from '../../flow/package/search';
import { readsOf, transfersIn } from '../../flow/package/transfers';
import { wordsOf } from '../../library/words';
import { nodesAt } from '../../queries/selection';
import { lastName } from '../../syntax/walk';
import type { Type } from '../../types/types';
import { basicOf, isNamed } from '../../types/underlying';
import type { Analysis } from '../../workspace/analysis';

/**
 * From 600 up no permission has these digits in decimal. Below that, both readings are permissions, and the digits win
 * where they are one that people use: 400 or 555, but not 420 (0o644), 511 (0o777) or 256 (0o400).
 */
const MODE_DIGITS = /^([1-7]?[67][0-7][0-7]|5[045][045]|4[04][04]|[123]00|111|222)$/;
const USUAL_MODES = [600, 640, 644, 660, 664, 666, 700, 750, 755, 770, 775, 777];
const UMASK_DIGITS = /^1?[237][27]$/;
/** These take a mode as a plain integer. */
const RAW_MODE_PACKAGES = /^(syscall|golang\.org\/x\/sys\/unix|archive\/tar)$/;

export interface DecimalMode {
  /** False for the integer that the system takes, whose sticky, setuid and setgid bits lie elsewhere. */
  readonly isFileMode: boolean;
}

export function isFileModeType(type: Type): boolean {
  return isNamed(type, 'io/fs', 'FileMode');
}

/** Undefined unless a literal is used as a mode, and its decimal digits read as an octal one. */
export function decimalModeOf(fact: Fact, analysis: Analysis): DecimalMode | undefined {
  const { node, destination } = fact;
  if (node.kind !== 'Literal' || node.form !== 'int' || node.text.length > 4) return undefined;
  const reason = destination?.reason;
  const isUmask = reason?.kind === 'argument' && reason.callee.entity?.name === 'Umask';
  if (isUmask) return UMASK_DIGITS.test(node.text) ? { isFileMode: false } : undefined;
  if (!MODE_DIGITS.test(node.text) || !isKeptBy(fact.parent)) return undefined;
  if (destination && isFileModeType(destination.type)) return { isFileMode: true };
  return mayBecomeMode(fact, analysis) ? modeReachedBy(fact, analysis) : undefined;
}

/** A mode is masked and compared, but takes part in no arithmetic. */
function isKeptBy(parent: Fact | undefined): boolean {
  return ['|', '&', '&^', '==', '!=', undefined].includes(operatorOf(parent));
}

/** Numbers such as 400 and 500 are everywhere, so most are followed only from a name that speaks of modes. */
function mayBecomeMode(fact: Fact, analysis: Analysis): boolean {
  const { parent, destination } = withWrappers(fact);
  const reason = destination?.reason;
  if (parent?.value)
    return parent.operands.some(({ entity }) => /^(S_I|Mode)/.test(entity?.name ?? '')) || isFileModeType(parent.type);
  if (reason?.kind === 'argument') return speaksOfModes(reason.parameter.name);
  if (reason?.kind === 'field') return speaksOfModes(reason.field.name);
  if (reason?.kind === 'variable' || reason?.kind === 'constant')
    return speaksOfModes(reason.kind === 'variable' ? reason.name : reason.constant.name);
  if (reason?.kind === 'assignment') return speaksOfModes(reason.left && lastName(reason.left.node));
  if (reason?.kind === 'operand') return speaksOfModes(lastName(reason.other.node));
  if (reason || parent) return false;
  // What is left is the value of an untyped constant.
  const row = nodesAt(analysis.file, fact.node.start).findLast((node) => node.kind === 'ConstSpec');
  return row !== undefined && (speaksOfModes(row.names.at(0)?.name) || USUAL_MODES.includes(Number(wholeValue(fact))));
}

function speaksOfModes(name: string | undefined): boolean {
  return (
    /mode|perm|mask/i.test(name ?? '') &&
    wordsOf(name ?? '').some((word) => /^((file|dir)?(mode|perm)s?|permissions?|u?mask)$/.test(word))
  );
}

/** Follows a number through masks and conversions to the holders that get it, and on from where those are read. */
function modeReachedBy(start: Fact, analysis: Analysis): DecimalMode | undefined {
  const search = searchOf(analysis);
  const entered = new Set<Holder['id']>();
  const pending = [search.occurrenceOf(start) ?? []].flat();
  for (const { fact, site } of pending) {
    const { parent } = fact;
    const holder = transfersIn(site).from.get(fact)?.holder;
    const isMasked = operatorOf(parent) !== undefined && isKeptBy(parent);
    const other = isMasked ? parent?.operands.find((side) => side !== fact) : undefined;
    const met = holder ?? (other && holderOf(other, site.facts.package));
    const type = holder?.type ?? other?.type ?? (convertedOperand(parent) && parent?.type);
    if (type && isFileModeType(type)) return { isFileMode: true };
    if (met && isRawMode(met)) return { isFileMode: false };
    if (parent && (isMasked || parent.node.kind === 'Paren' || convertedOperand(parent)) && isInteger(parent.type)) {
      pending.push({ fact: parent, site });
    }
    if (!holder || !isInteger(holder.type) || entered.has(holder.id) || entered.size === MAX_HOLDERS) continue;
    entered.add(holder.id);
    if (holder.kind !== 'parameter' || speaksOfModes(holder.name)) pending.push(...readsOf(holder, search));
  }
  return undefined;
}

function isInteger(type: Type): boolean {
  return basicOf(type)?.category === 'integer';
}

/** The `mode` of `syscall.Chmod` or of `tar.Header`. */
function isRawMode({ name, package: pkg }: Holder): boolean {
  return RAW_MODE_PACKAGES.test(pkg?.path ?? '') && /^(mode|perm)$/i.test(name);
}
