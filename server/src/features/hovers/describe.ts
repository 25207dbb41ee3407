import type { Row } from '../rows';
import { constantRows } from './constants';
import { conversionRows } from './conversions';
import { runTimeRows } from './run-time';
import { subjectOf } from './subject';
import { typeRows } from './type-names';
import type { View } from './view';

/** The rows of a hover, or undefined if there is nothing to say. Other platforms are checked only once there is. */
export function describe(primary: View, others: () => readonly View[]): Row[] | undefined {
  const subject = subjectOf(primary);
  if (subject) return constantRows([subject, ...others().flatMap((view) => subjectOf(view) ?? [])]);

  const rowsOf = (views: readonly View[]): Row[] =>
    primary.entity?.kind === 'type' || primary.fact?.mode === 'type'
      ? typeRows(views)
      : (runTimeRows(views) ?? conversionRows(views));
  return rowsOf([primary]).length > 0 ? rowsOf([primary, ...others()]) : undefined;
}
