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
import { type Holding, holdingRows, rangeOf } from './ranges';
import { reasonText } from './reasons';
import { type Demand, demandOn, type Subject } from './subject';
import { typeName } from './view';

/** The first subject is the primary platform's. */
export function fitRows(subjects: readonly Subject[]): Row[] {
  const [subject] = subjects;
  const demand = demandOn(subject);
  const becomes = targetText(subject, demand);
  const ownMark = mark(subject, demand);
  const holdings = subjects.flatMap((each) => holdingOf(each) ?? []);
  // One mark is enough while it holds for every platform.
  const isMarkedOnce = becomes !== undefined && holdings.every((each) => each.mark === ownMark);
  const failing = subjects.find((each) => misfitOf(each, demandOn(each)));
  return [
    ...(becomes ? [row`${ownMark}${becomes}`] : []),
    ...holdingRows(isMarkedOnce ? holdings.map((each) => ({ ...each, mark: '' })) : holdings),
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

function holdingOf(subject: Subject): Holding | undefined {
  const demand = demandOn(subject);
  const range = rangeOf(demand.type, subject.package.sizes);
  const name = typeName(subject, demand.type);
  const holder = demand.type.kind === 'type-parameter' ? row`Every type of ${name}` : name;
  return range && { ...range, holder, mark: mark(subject, demand), where: platformName(subject.platform) };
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
  const others = holders ? row`, but fits ${holders}` : row` or any other type`;
  const outlook = isRequired(subject, demand) ? variable : row`That is fine while it stays untyped.`;
  return row`Does not fit ${code(basic.name)}${where}${others}.${outlook ? row` ${outlook}` : ''}`;
}
