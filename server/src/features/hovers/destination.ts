/** A constant's own type, the type that it has to fit, why, and whether it does. */
import type { Fact } from '../../check/facts';
import { parentOf } from '../../check/operands';
import { isDuration } from '../../flow/run/units';
import { defaultType, isUntyped } from '../../types/basic';
import { identical } from '../../types/identity';
import { plain, row, textOfRow, type Row } from '../rows';
import { isMisfitReported, misfitRows } from './overflow-advice';
import { holdingRows, typeRangeText, typeWithBase, type Holding } from './ranges';
import { reasonText } from './reasons';
import { demandOn, misfitOf, type Demand, type Subject } from './subject';
import { spelled, typeName } from './view';

/** The first subject is the primary platform's. */
export function fitOf(subjects: readonly Subject[]): { ownType: Row; rows: Row[] } {
  const [subject] = subjects;
  const demand = demandOn(subject);
  const keepsType = !isUntyped(subject.type) && identical(subject.type, demand.type);
  const holdings = subjects.flatMap((each) => holdingOf(each) ?? []);
  // Show another target's range only if the value fails just there, or gets another type there.
  const isShown = ({ names, fails }: TargetHolding): boolean =>
    (fails && !holdings[0].fails && !isInMessage(subject, ' holds ')) ||
    (!keepsType && textOfRow(names) !== textOfRow(holdings[0].names));
  const rows = [...holdingRows(holdings, isShown), ...misfitRows(subjects)];
  if (keepsType || !isNews(subject, demand)) return { ownType: ownType(subject), rows };
  const because = becauseText(subject, demand);
  if (because) return { ownType: ownType(subject), rows: [because, ...rows] };
  if (demand.isAboutWhole || identical(defaultType(subject.type), demand.type))
    return { ownType: ownType(subject), rows };
  return { ownType: row`${ownType(subject)}, used as ${typeName(subject, demand.type)}`, rows };
}

function ownType(subject: Subject): Row {
  const { type } = subject;
  if (type.kind === 'unknown') return [];
  if (type.kind !== 'basic' || !isUntyped(type)) return row`type ${typeWithBase(subject, type)}`;
  return row`${type.name}, default type ${typeName(subject, defaultType(type))}`;
}

/** Whether the destination is worth showing. A string used as a `string`, or a boolean as a `bool`, is not. */
function isNews({ value }: Subject, { destination, type }: Demand): boolean {
  const isNumber = value.kind !== 'string' && value.kind !== 'boolean';
  return destination !== undefined && (isNumber || type.kind !== 'basic');
}

/** Says why the constant gets its type. Undefined if the code or a diagnostic's message already shows that. */
function becauseText(subject: Subject, { destination, type, carrier, isAboutWhole }: Demand): Row | undefined {
  if (!destination || !carrier) return undefined;
  if (isInMessage(subject, ' because ')) return undefined;
  const { reason, defaulted } = destination;
  const isInSight =
    reason.kind === 'conversion'
      ? !defaulted && type.kind !== 'type-parameter'
      : reason.kind === 'operand' && parentOf(carrier)?.value !== undefined;
  if (isInSight && !isAboutWhole) return undefined;
  const verb = isAboutWhole ? row`${wholeName(subject, carrier)} becomes` : 'Becomes';
  return row`${verb} ${typeName(subject, type)}, because ${reasonText(subject, destination)}`;
}

/** Whether a diagnostic in this hover reports the misfit and contains these words. */
function isInMessage(subject: Subject, words: string): boolean {
  return isMisfitReported(subject) && (subject.squiggles ?? []).some(({ message }) => message.includes(words));
}

/** "The whole" is the outermost constant expression, which the row above shows. */
function wholeName(subject: Subject, carrier: Fact): Row {
  return parentOf(carrier)?.value ? spelled(subject, carrier.node) : plain('The whole');
}

type TargetHolding = Holding & { readonly fails: boolean };

function holdingOf(subject: Subject): TargetHolding | undefined {
  const { type } = demandOn(subject);
  const range = typeRangeText(type, subject.package.sizes);
  const name = typeName(subject, type);
  const holder = type.kind === 'type-parameter' ? row`Every type of ${name}` : name;
  const names = isDuration(type) ? plain(' (±292 years)') : (range?.names ?? []);
  return range && { ...range, names, holder, where: subject.platform, fails: misfitOf(subject) !== undefined };
}
