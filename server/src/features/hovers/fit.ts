/** The type that a constant has to fit, why, and whether it does. */
import type { Reason } from '../../check/facts';
import { isUntyped } from '../../types/basic';
import { identical } from '../../types/identity';
import { represent } from '../../types/represent';
import { basicsOf } from '../../types/type-sets';
import type { BasicType } from '../../types/types';
import { platformName } from '../../workspace/analysis';
import { code, row, type Row } from '../rows';
import { misfitAdvice } from './misfits';
import { rangeOf } from './ranges';
import { reasonText } from './reasons';
import { type Demand, demandOn, type Subject } from './subject';
import { typeName, variantsOf } from './view';

/** The first subject is the primary platform's. */
export function fitRows(subjects: readonly Subject[]): Row[] {
  const [subject] = subjects;
  const demand = demandOn(subject);
  const becomes = targetText(subject, demand);
  const ownMark = mark(subject, demand);
  const ranges = variantsOf(subjects, (each) => {
    const range = rangeText(each, demandOn(each));
    return range && row`${mark(each, demandOn(each))}${range}`;
  });
  // One mark is enough while it holds for every platform.
  const isMarkedOnce = becomes !== undefined && ranges.every(({ said }) => said[0].text === ownMark);
  const rangeRows = ranges.map(({ said: [sign, ...range], platforms }) => {
    return row`${isMarkedOnce ? '' : [sign]}${ranges.length > 1 ? `${platforms}: ` : ''}${range}`;
  });
  const failing = subjects.find((each) => misfitOf(each, demandOn(each)));
  return [
    ...(becomes ? [row`${ownMark}${becomes}`] : []),
    ...rangeRows,
    ...(failing ? [advice(failing, failing === subject ? '' : ` on ${platformName(failing.platform)}`)] : []),
  ];
}

function targetText(subject: Subject, demand: Demand): Row | undefined {
  const { target, type } = demand;
  if (!target) return undefined;
  const keepsType = !isUntyped(subject.type) && identical(subject.type, type);
  if (keepsType && !target.boxedIn && isSelfEvident(target.reason)) return undefined;
  // That a string is used as a `string`, or a boolean as a `bool`, is no news.
  const isNumber = subject.value.kind !== 'string' && subject.value.kind !== 'boolean';
  if (!isNumber && type.kind === 'basic') return undefined;

  const verb = demand.isAboutWhole ? 'The whole becomes' : keepsType ? 'Stays' : 'Becomes';
  return row`${verb} ${typeName(subject, type)} here, because ${reasonText(subject, target)}`;
}

/** Whether a constant that has the type already needs no word on it. */
function isSelfEvident(reason: Reason): boolean {
  if (reason.kind === 'assignment') return reason.left === undefined;
  return ['constant', 'variable', 'operand', 'conversion', 'switch-tag', 'range'].includes(reason.kind);
}

function rangeText(subject: Subject, { type }: Demand): Row | undefined {
  const range = rangeOf(type, subject.package.sizes);
  const holder =
    type.kind === 'type-parameter' ? row`Every type of ${typeName(subject, type)}` : typeName(subject, type);
  return range && row`${holder} holds ${range}`;
}

/** An untyped constant with no target is no error, whatever its size. */
function mark(subject: Subject, demand: Demand): string {
  if (!misfitOf(subject, demand)) return '✓ ';
  return isRequired(subject, demand) ? '✗ ' : '△ ';
}

function isRequired(subject: Subject, demand: Demand): boolean {
  return demand.target !== undefined || !isUntyped(subject.type);
}

function misfitOf(subject: Subject, { type, value }: Demand): BasicType | undefined {
  return basicsOf(type)?.find((basic) => typeof represent(value, basic, subject.package.sizes) === 'string');
}

function advice(subject: Subject, where: string): Row {
  const demand = demandOn(subject);
  const basic = misfitOf(subject, demand);
  if (!basic) return [];
  const { holders, variable } = misfitAdvice(demand.value, basic, subject.package.sizes);
  const verdict = row`Does not fit ${code(basic.name)}${where}`;
  if (!isRequired(subject, demand)) return row`${verdict}, which is fine while it stays untyped. ${holders}`;
  return row`${verdict}. ${holders}${variable ? row` ${variable}` : ''}`;
}
