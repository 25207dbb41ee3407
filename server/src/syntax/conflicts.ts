import type { SourceFile } from './source-file';

/** The opening marker, the start of the second side and the closing marker of a merge conflict. */
export type Conflict = [start: number, divider: number, end: number];

export function findConflicts(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  let start: number | undefined;
  let dividers: number[] = [];
  for (const { 1: marker, index } of text.matchAll(/^([<=>|])\1{6}/gm)) {
    if (marker === '<') [start, dividers] = [index, []];
    else if (marker !== '>') dividers.push(index);
    else if (start !== undefined) {
      for (const divider of dividers.splice(0)) conflicts.push([start, divider, index]);
      start = undefined;
    }
  }
  return conflicts;
}

/** Whether two offsets, in order, are on different sides of one merge conflict, so that only one of them will stay. */
export function areAlternatives(file: SourceFile, first: number, second: number): boolean {
  return file
    .conflicts()
    .some(([start, divider, end]) => start < first && first < divider && divider < second && second < end);
}
