/** The type that a constant has to fit, why, and whether it does. */
import type { Fact, Reason } from '../../check/facts';
import { compare } from '../../values/arithmetic';
import { parentOf } from '../../queries/operands';
import { isUntyped } from '../../types/basic';
import { identical } from '../../types/identity';
import { plain, row, type Row, textOfRow } from '../rows';
import { misfitRows } from './overflow-advice';
import { type Holding, holdingRows, typeRangeText } from './ranges';
import { reasonText } from './reasons';
import { type Demand, demandOn, isRequired, misfitOf, type Subject } from './subject';
import { spelled, typeName } from './view';

/** The first subject is the primary platform's. */
export function fitRows(subjects: readonly Subject[]): Row[] {
  const [subject] = subjects;
  const becomes = destinationText(subject, demandOn(subject));
  const ownMark = mark(subject);
  const all = subjects.flatMap((each) => holdingOf(each) ?? []);
  // One value that fits everywhere needs no row for each target.
  const isPlain = subjects.every(
    (each) =>
      !misfitOf(each) &&
      compare('==', each.value, subject.value) &&
      compare('==', demandOn(each).value, demandOn(subject).value),
  );
  const differs = all.some(({ bounds }) => textOfRow(bounds) !== textOfRow(all[0].bounds));
  const holdings =
    isPlain && differs && all.every(({ names }) => textOfRow(names) === textOfRow(all[0].names))
      ? [{ ...all[0], bounds: row`${all[0].bounds} here` }]
      : all;
  const isOneRange = new Set(holdings.map(({ holder, bounds }) => textOfRow([...holder, ...bounds]))).size === 1;
  // One mark is enough unless it tells one platform's range from another's.
  const isMarkedOnce = isOneRange || holdings.every((each) => each.mark === ownMark);
  const ranges = isMarkedOnce ? holdings.map((each) => ({ ...each, mark: becomes ? '' : ownMark })) : holdings;
  const misfits = misfitRows(subjects);
  const failing = subjects.find((each) => misfitOf(each));
  if (isOneRange && failing && failing !== subject) misfits[0] = row`${mark(failing)}${misfits[0]}`;
  return [...(becomes ? [row`${ownMark}${becomes}`] : []), ...holdingRows(ranges), ...misfits];
}

function destinationText(subject: Subject, demand: Demand): Row | undefined {
  const { destination, type, carrier } = demand;
  if (!destination) return undefined;
  const keepsType = !isUntyped(subject.type) && identical(subject.type, type);
  if (keepsType && !destination.boxedIn && isSelfEvident(destination.reason)) return undefined;
  // That a string is used as a `string`, or a boolean as a `bool`, is no news.
  const isNumber = subject.value.kind !== 'string' && subject.value.kind !== 'boolean';
  if (!isNumber && type.kind === 'basic') return undefined;

  const verb =
    carrier && demand.isAboutWhole ? row`${wholeName(subject, carrier)} becomes` : keepsType ? 'Stays' : 'Becomes';
  return row`${verb} ${typeName(subject, type)} here, because ${reasonText(subject, destination)}`;
}

/** "The whole" is the outermost constant expression, which the row above shows. */
function wholeName(subject: Subject, carrier: Fact): Row {
  return parentOf(carrier)?.value ? spelled(subject, carrier.node) : plain('The whole');
}

/** Whether a constant that has the type already needs no word on it. */
function isSelfEvident(reason: Reason): boolean {
  if (reason.kind === 'assignment') return reason.left === undefined;
  return ['constant', 'variable', 'operand', 'conversion', 'switch-tag', 'range'].includes(reason.kind);
}

function holdingOf(subject: Subject): Holding | undefined {
  const demand = demandOn(subject);
  const range = typeRangeText(demand.type, subject.package.sizes);
  const name = typeName(subject, demand.type);
  const holder = demand.type.kind === 'type-parameter' ? row`Every type of ${name}` : name;
  return range && { ...range, holder, mark: mark(subject), where: subject.platform };
}

function mark(subject: Subject): string {
  if (!misfitOf(subject)) return '✓ ';
  return isRequired(subject) ? '✗ ' : '△ ';
}
