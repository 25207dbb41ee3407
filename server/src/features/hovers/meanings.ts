/** What a value stands for in its type: a duration, a file mode, a character or a member of an enum. */
import type { Constant } from '../../check/entities';
import { wholeValue, withParens } from '../../check/operands';
import { isDuration } from '../../flow/run/units';
import type { Type } from '../../types/types';
import { basicOf } from '../../types/underlying';
import { displayOctal } from '../../values/display';
import { durationText } from '../../values/duration';
import { quoteRune } from '../../values/quoting';
import { countRunes } from '../../values/strings';
import { integer, type StringValue, type Value } from '../../values/value';
import { code, counted, plain, row, strong, type Row } from '../rows';
import { memberGlosses } from './enum-rows';
import { isCharacter, isFileMode } from './special-types';
import type { Demand, Subject } from './subject';
import { unitGlosses } from './units';
import type { View } from './view';

/** The letters of `fs.FileMode`'s type bits, from bit 31 down. */
const MODE_LETTERS = 'dalTLDpSugct?';
const PERMISSION_LETTERS = 'rwxrwxrwx';
const SCALING = ['*', '/', '%'];
const OFFSETTING = ['+', '-'];

export function meaningOf(value: Value, type: Type, view: View, self?: Constant): Row[] {
  if (value.kind === 'string') return [stringLength(value), ...memberGlosses(value, type, view, self)];
  const n = basicOf(type)?.category === 'integer' ? wholeValue({ value }) : undefined;
  if (n === undefined) return [];
  if (isDuration(type)) return [strong(durationText(n))];
  if (isFileMode(type)) return BigInt.asUintN(32, n) === n ? [code(displayOctal(n)), code(fileModeText(n))] : [];
  const members = memberGlosses(integer(n), type, view, self);
  return isCharacter(type) ? [...members, ...character(n)] : [...members, ...unitGlosses(n, view)];
}

/** The type in which the subject is to be read. In `3 * time.Second` the 3 is a `Duration`, but means no 3ns. */
export function meaningfulType(subject: Subject, demand: Demand): Type {
  const { carrier, destination } = demand;
  if (!carrier || !destination || demand.isAboutWhole || subject.type.kind === 'named') return subject.type;
  if (destination.type.kind !== 'named' && !isCharacter(destination.type)) return subject.type;
  const operator = operatorOn(demand);
  const isAmount = SCALING.includes(operator) || (OFFSETTING.includes(operator) && !isDuration(destination.type));
  const isPosition = destination.reason.kind === 'shifted';
  return isAmount || isPosition ? subject.type : destination.type;
}

/** The operator, of an expression or an assignment, that is applied to the value. */
export function operatorOn({ carrier, destination }: Demand): string {
  if (destination?.reason.kind === 'op-assignment') return destination.reason.statement.operator;
  const node = carrier && withParens(carrier).parent?.node;
  return node?.kind === 'Binary' || node?.kind === 'Unary' ? node.operator : '';
}

/** As `ls -l` shows it, with a letter in front for each type bit. */
export function fileModeText(mode: bigint): string {
  const isSet = (bit: number): boolean => ((mode >> BigInt(bit)) & 1n) === 1n;
  const kinds = Array.from(MODE_LETTERS).filter((_, index) => isSet(31 - index));
  const permissions = Array.from(PERMISSION_LETTERS, (letter, index) => (isSet(8 - index) ? letter : '-'));
  return kinds.join('') + permissions.join('');
}

function character(codePoint: bigint): Row[] {
  const quoted = quoteRune(codePoint);
  if (quoted === undefined) return [plain('not a Unicode character')];
  return [code(quoted), plain(`U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`)];
}

function stringLength(value: StringValue): Row {
  const { runes, strayBytes } = countRunes(value);
  const inRunes = runes === value.bytes.length ? '' : `, ${counted(runes, 'rune')}`;
  return row`${counted(value.bytes.length, 'byte')}${inRunes}${strayBytes > 0 ? ', not valid UTF-8' : ''}`;
}
