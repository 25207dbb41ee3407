/** Like `time.Duration`, these integer types have values that are shown as something other than a number. */
import type { Type } from '../../types/types';
import { basicOf, isNamed } from '../../types/underlying';

export function isFileMode(type: Type): boolean {
  return isNamed(type, 'io/fs', 'FileMode');
}

export function isCharacter(type: Type): boolean {
  const name = basicOf(type)?.name;
  return name === 'rune' || name === 'untyped rune';
}
