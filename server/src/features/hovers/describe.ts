import { row, type Row } from '../rows';
import { constantRows } from './constants';
import { conversionRows } from './conversions';
import { focusOf, narrowed } from './focus';
import { provenRangeRows, rangeRows } from './proven-ranges';
import { runTimeRows } from './run-time';
import { subjectOf } from './subject';
import { typeRows } from './type-names';
import { unitRows } from './units';
import { definingFact, isReported, platformsText, type View } from './view';

/** The rows of a hover, or undefined if there is nothing to say. Other platforms are checked only if there are rows. */
export function describe(primary: View, others: () => readonly View[]): Row[] | undefined {
  const constant = describeConstant(primary, others);
  if (constant) return constant;

  const focus = focusOf(primary);
  const rowsOf = (views: readonly View[]): Row[] =>
    primary.entity?.kind === 'type' || primary.fact?.mode === 'type'
      ? typeRows(views)
      : [
          ...(runTimeRows(views) ?? [...conversionRows(views), ...(focus ? [] : rangeRows(views))]),
          ...(focus ? [] : unitRows(primary)),
        ];
  if (rowsOf([primary]).length > 0) return rowsOf([primary, ...others()]);

  const rows = focus && describeConstant(narrowed(primary, focus), () => others().map((view) => narrowed(view, focus)));
  return rows && [...provenRangeRows([primary, ...others()]), ...rows];
}

function describeConstant(primary: View, others: () => readonly View[]): Row[] | undefined {
  const subject = subjectOf(primary);
  if (!subject) return undefined;
  const subjects = [subject];
  const broken: View[] = [];
  const lacking: View[] = [];
  const further = others();
  for (const view of further) {
    // A failed conversion is described by its operand, so use that operand on every platform.
    const other = subjectOf(subject.node === primary.node ? view : narrowed(view, subject.node));
    if (other) subjects.push(other);
    else if (definingFact(view)?.failed) broken.push(view);
    else if (view.isMissing) lacking.push(view);
  }
  const failure = (text: string, views: readonly View[], code: string): Row[] =>
    views.length > 0 && !isReported(primary, code)
      ? [row`✗ ${text} on ${platformsText(views, [primary, ...further])}`]
      : [];
  return [
    ...constantRows(subjects),
    ...failure('Does not compile', broken, 'overflow-on-target'),
    ...failure('Does not exist', lacking, 'missing-on-target'),
  ];
}
