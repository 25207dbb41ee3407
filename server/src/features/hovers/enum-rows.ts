/** What hovers say of enums. */
import type { Constant } from '../../check/entities';
import { isDuration } from '../../flow/run/units';
import { enumOf, flagsIn, memberValue, type Enum, type EnumMember } from '../../queries/enums';
import type { Type } from '../../types/types';
import { compare } from '../../values/arithmetic';
import { displayHex, displayValue } from '../../values/display';
import { durationText } from '../../values/duration';
import type { Value } from '../../values/value';
import { code, counted, joined, packed, plain, row, type Row } from '../rows';
import { isFileMode } from './special-types';
import type { Subject } from './subject';
import { typeName, type View } from './view';

/** A longer list makes the hover scroll. */
const MAX_MEMBER_ROWS = 5;
/** At most this many members fit on those rows. */
const MAX_MEMBERS = 60;
/** How many of the nearest members are listed for a number that is not a member. */
const MAX_NEIGHBOURS = 3;
/** An enum with no more members than this is named in full instead. */
const MAX_NAMED_IN_FULL = 8;
/** A longer list is easier to search by value than in the order of its declarations. */
const MAX_UNSORTED = 16;
const MAX_ALIASES = 3;
/** Larger flags are easier to read in hexadecimal. */
const MAX_DECIMAL_FLAG = 256n;

export function enumIn(view: View, type: Type): Enum | undefined {
  return enumOf(type, view.package, view.constants);
}

/** The members that have this value, other than `self`, and the flags that make it up. */
export function memberGlosses(value: Value, type: Type, view: View, self: Constant | undefined): Row[] {
  const found = enumIn(view, type);
  if (!found) return [];
  const equal = found.members.filter((member) => member.constant !== self && compare('==', member.value, value));
  const names = equal.slice(0, MAX_ALIASES).map((member) => code(member.name));
  const more = equal.length > MAX_ALIASES ? ` and ${equal.length - MAX_ALIASES} more` : '';
  const glosses = names.length > 0 ? [row`${self ? 'same as ' : ''}${joined(names, ', ')}${more}`] : [];
  if (!found.isFlags || value.kind !== 'integer' || value.value < 0n) return glosses;

  const { flags, rest } = flagsIn(value.value, found);
  if (value.value === 0n) return glosses.length > 0 || self ? glosses : [plain('no flags')];
  if (flags.length === 0 || (flags.length === 1 && rest === 0n)) return glosses;
  const union = code(flags.map((flag) => flag.name).join(' | '));
  return [...glosses, rest === 0n ? union : row`${union}, with ${code(displayHex(rest))} left over`];
}

/** Says that a value of an enum type is none of its members, and which there are. */
export function nonMemberRows(subject: Subject, type: Type): Row[] {
  const { value } = subject;
  const found = isDuration(type) || isFileMode(type) ? undefined : enumIn(subject, type);
  // A type with a single constant, such as a default, is no enum.
  if (!found?.isComplete || found.members.length < 2) return [];
  if (value.kind !== 'integer' && value.kind !== 'string') return [];
  if (found.members.some((member) => member.value.kind !== value.kind || compare('==', member.value, value))) return [];
  // A constant that is declared with the type is a member, even an unexported or a local one.
  if (subject.constant && subject.type === type) return [];
  if (
    found.isFlags &&
    value.kind === 'integer' &&
    (value.value <= 0n || flagsIn(value.value, found).flags.length > 0)
  ) {
    return [];
  }

  const shown = neighbours(found.members, value);
  const [first, ...rest] = shown.map((member) => memberText(member, type, found));
  const intro = shown.length < found.members.length ? `. Nearest of its ${found.members.length}:` : ':';
  return packed([row`Not a member of ${typeName(subject, type)}${intro} ${first}`, ...rest]);
}

/** An enum's members and their values. A long list keeps its start and its last member. */
export function memberRows(view: View, type: Type): Row[] {
  const found = enumIn(view, type);
  if (!found) return [];
  const members = found.members.length > MAX_UNSORTED ? byValue(found.members) : found.members;
  const text = (member: EnumMember): Row => memberText(member, type, found);
  // Units, temperatures and a lone default are not all the values that the type may have.
  const isEnum = members.length > 1 && !isDuration(type) && members[0].value.kind !== 'float';
  const intro = counted(members.length, isEnum ? 'member' : 'constant');
  const [first, ...others] = members.slice(0, MAX_MEMBERS).map(text);
  for (let kept = others.length; ; kept--) {
    const omitted = members.length - kept - 2;
    const gap = omitted > 0 ? [plain(`… ${omitted} more …`)] : [];
    const last = omitted >= 0 ? [text(members[members.length - 1])] : [];
    const rows = packed([row`${intro}: ${first}`, ...others.slice(0, kept), ...gap, ...last]);
    if (rows.length <= MAX_MEMBER_ROWS || kept === 0) return rows;
  }
}

function neighbours(members: readonly EnumMember[], value: Value): readonly EnumMember[] {
  if (members.length <= MAX_NAMED_IN_FULL) return members;
  const sorted = byValue(members);
  const above = sorted.findIndex((member) => compare('>', member.value, value));
  const centred = above < 0 ? sorted.length : above - Math.ceil(MAX_NEIGHBOURS / 2);
  const start = Math.max(0, Math.min(centred, sorted.length - MAX_NEIGHBOURS));
  return sorted.slice(start, start + MAX_NEIGHBOURS);
}

function byValue(members: readonly EnumMember[]): EnumMember[] {
  return members.toSorted((a, b) => Number(compare('>', a.value, b.value)) - Number(compare('<', a.value, b.value)));
}

/** The type's name already tells the package, so a list leaves it out. */
function memberText(member: EnumMember, type: Type, { isFlags }: Enum): Row {
  const n = memberValue(member);
  const isHex = isFlags && n > MAX_DECIMAL_FLAG;
  const value = isDuration(type) ? durationText(n) : isHex ? displayHex(n) : displayValue(member.value);
  return row`${code(member.constant.name)} ${value}`;
}
