/** What a hover says of the larger constant expression that its subject is part of. */
import type { Fact } from '../../check/facts';
import { convertedOperand, withoutParens } from '../../check/operands';
import type { Expr } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import { unparen } from '../../syntax/walk';
import { displayValue } from '../../values/display';
import { isNumeric, type Value } from '../../values/value';
import { platformName } from '../../workspace/analysis';
import { code, packed, row, type Row, textOfRow } from '../rows';
import { meaningOf } from './meanings';
import { isMisfitReported } from './overflow-advice';
import { demandOn, type Subject } from './subject';
import { equation, isSameSpelling, valueRow } from './value-text';
import { misfitsOf, spelled, typeName, variantsInline, variantsOf } from './view';

/** The first subject is the primary platform's. */
export function wholeRows(subjects: readonly Subject[]): Row[] {
  const whole = outermost(subjects[0]);
  const values = whole ? valueRows(subjects, whole) : [];
  if (isMisfitReported(subjects[0])) return values;
  return [...values, ...misfitRows(subjects, values.length > 0 ? whole?.node : undefined)];
}

function outermost(subject: Subject): Fact | undefined {
  let whole = subject.fact;
  for (let fact = whole; fact?.value; fact = fact.parent) if (fact.node.kind !== 'Paren') whole = fact;
  return whole;
}

function valueRows(subjects: readonly Subject[], whole: Fact): Row[] {
  const [subject] = subjects;
  if (!whole.value || whole === subject.fact) return [];
  // The rows about the destination type already show the result of converting the subject.
  const converted = convertedOperand(whole);
  const isJustConverted = converted && subject.fact && withoutParens(converted) === withoutParens(subject.fact);
  if (isJustConverted && isNumeric(whole.value) === isNumeric(subject.value)) return [];

  const values = variantsOf(subjects, (each) => {
    const value = enclosingValue(each, whole.node);
    return value && (value.kind === 'string' ? code(displayValue(value)) : valueRow(value));
  });
  const label = spelled(subject, whole.node);
  const meaning = values.length > 1 ? [] : meaningOf(whole.value, whole.destination?.type ?? whole.type, subject);
  const unspaced = (text: Row): string => textOfRow(text).replaceAll(' ', '');
  const glosses = meaning.filter((gloss) => unspaced(gloss) !== unspaced(label));
  return packed([partOf(label, variantsInline(values)), ...glosses]);
}

function enclosingValue(subject: Subject, node: Expr): Value | undefined {
  let fact = subject.fact;
  while (fact && fact.node !== node) fact = fact.parent;
  return fact?.value;
}

/** The subject can fit its own type while an expression around it does not. `shown` has its value on the row above. */
function misfitRows(subjects: readonly Subject[], shown: Expr | undefined): Row[] {
  for (const subject of subjects) {
    const told = [subject.node, demandOn(subject).carrier?.node];
    const misfit = misfitsOf(subject).find(
      ({ fact }) => contains(fact.node, subject.node) && !told.includes(fact.node),
    );
    if (!misfit) continue;
    const { fact, value, type } = misfit;
    const where = subject === subjects[0] ? '' : ` on ${platformName(subject.platform)}`;
    const whole =
      unparen(fact.node) === shown ? 'That' : row`${partOf(spelled(subject, fact.node), valueRow(value))}, which`;
    return [row`✗ ${whole} does not fit ${typeName(subject, type)}${where}`];
  }
  return [];
}

function partOf(label: Row, value: Row): Row {
  return row`Part of ${isSameSpelling(textOfRow(label), textOfRow(value)) ? label : equation(label, value)}`;
}
