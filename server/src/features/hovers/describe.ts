import { platformName } from '../../workspace/analysis';
import { row, type Row } from '../rows';
import { constantRows } from './constants';
import { conversionRows } from './conversions';
import { focusOf, narrowed } from './focus';
import { runTimeRows } from './run-time';
import { subjectOf } from './subject';
import { typeRows } from './type-names';
import { definingFact, type View } from './view';

/** The rows of a hover, or undefined if there is nothing to say. Other platforms are checked only once there is. */
export function describe(primary: View, others: () => readonly View[]): Row[] | undefined {
  const constant = describeConstant(primary, others);
  if (constant) return constant;

  const rowsOf = (views: readonly View[]): Row[] =>
    primary.entity?.kind === 'type' || primary.fact?.mode === 'type'
      ? typeRows(views)
      : (runTimeRows(views) ?? conversionRows(views));
  if (rowsOf([primary]).length > 0) return rowsOf([primary, ...others()]);

  const focus = focusOf(primary);
  return focus && describeConstant(narrowed(primary, focus), () => others().map((view) => narrowed(view, focus)));
}

function describeConstant(primary: View, others: () => readonly View[]): Row[] | undefined {
  const subject = subjectOf(primary);
  if (!subject) return undefined;
  const subjects = [subject];
  const broken: string[] = [];
  for (const view of others()) {
    // A conversion that fails is described by its operand, so it must be on every platform.
    const other = subjectOf(subject.node === primary.node ? view : narrowed(view, subject.node));
    if (other) subjects.push(other);
    else if (definingFact(view)?.failed) broken.push(platformName(view.platform));
  }
  return [...constantRows(subjects), ...(broken.length > 0 ? [row`✗ Does not compile on ${broken.join(', ')}`] : [])];
}
