/** The hover on a constant: its value, its type, and then the type that it has to fit. */
import { initializerOf } from '../../check/constants';
import type { Fact } from '../../check/facts';
import { convertedOperand, withoutParens } from '../../rules/operands';
import { walk } from '../../syntax/walk';
import { defaultType, isUntyped } from '../../types/basic';
import { displayValue } from '../../values/display';
import { isNumeric } from '../../values/value';
import { code, packed, row, type Row, sourceCode, textOfRow } from '../rows';
import { nonMemberRows } from './enum-rows';
import { fitRows } from './fit';
import { meaningOf, meaningfulType } from './meanings';
import { typeWithBase } from './ranges';
import { spellingsOf } from './spellings';
import { storedFloatRows } from './stored-floats';
import { demandOn, type Subject } from './subject';
import { equation, isSameSpelling, valueText } from './value-text';
import { spelled, typeName, variantsInline, variantsOf } from './view';

/** The first subject is the primary platform's. */
export function constantRows(subjects: readonly Subject[]): Row[] {
  const [subject] = subjects;
  const demand = demandOn(subject);
  const type = meaningfulType(subject, demand);
  const values = variantsOf(subjects, ({ value }) => valueText(value));
  const meaning = meaningOf(subject.value, type, subject, subject.constant);
  const written = [textOfRow(spelled(subject, subject.node)), textOfRow(declaredAs(subject))];
  // Other spellings of one platform's value would read as if they held for all.
  const glosses = values.length > 1 ? [] : [...meaning, ...spellingsOf(subject, demand, type)];
  const isNew = (gloss: Row): boolean => !written.some((text) => isSameSpelling(text, textOfRow(gloss)));

  return [
    ...packed([headline(subject, variantsInline(values)), ...glosses.filter(isNew)]),
    ...wholeRows(subjects),
    ...nonMemberRows(subject, type),
    ...storedFloatRows(subject, demand),
    ...packed([ownType(subject), ...origin(subject)]),
    ...fitRows(subjects),
  ];
}

function headline(subject: Subject, value: Row): Row {
  const label = spelled(subject, subject.node);
  const repeats = isSameSpelling(textOfRow(label), textOfRow(value));
  const isStringLiteral = subject.node.kind === 'Literal' && subject.value.kind === 'string';
  return repeats || isStringLiteral ? value : equation(label, value);
}

/** The value of the outermost constant expression around the subject. */
function wholeRows(subjects: readonly Subject[]): Row[] {
  const [subject] = subjects;
  const whole = outermost(subject);
  if (!whole?.value || whole === subject.fact) return [];
  // The rows on the target already tell what a conversion of the subject gives.
  const converted = convertedOperand(whole);
  const isJustConverted = converted && subject.fact && withoutParens(converted) === withoutParens(subject.fact);
  if (isJustConverted && isNumeric(whole.value) === isNumeric(subject.value)) return [];

  const values = variantsOf(subjects, (each) => {
    const value = outermost(each)?.value;
    return value && (value.kind === 'string' ? code(displayValue(value)) : valueText(value));
  });
  const label = spelled(subject, whole.node);
  const value = variantsInline(values);
  const said = isSameSpelling(textOfRow(label), textOfRow(value)) ? label : equation(label, value);
  const meaning = values.length > 1 ? [] : meaningOf(whole.value, whole.target?.type ?? whole.type, subject);
  return packed([row`Part of ${said}`, ...meaning.filter((gloss) => textOfRow(gloss) !== textOfRow(label))]);
}

function outermost(subject: Subject): Fact | undefined {
  let whole = subject.fact;
  for (let fact = whole; fact?.value; fact = fact.parent) if (fact.node.kind !== 'Paren') whole = fact;
  return whole;
}

function ownType(subject: Subject): Row {
  const { type } = subject;
  if (type.kind === 'unknown') return [];
  if (type.kind !== 'basic' || !isUntyped(type)) return row`type ${typeWithBase(subject, type)}`;
  return row`${type.name}, default type ${typeName(subject, defaultType(type))}`;
}

/** How a named constant came by its value. */
function origin(subject: Subject): Row[] {
  const constRow = subject.constant?.row;
  const expression = declaredAs(subject);
  if (!constRow?.expression || expression.length === 0) return [];
  const text = textOfRow(expression);
  const iota = row`${code('iota')} = ${constRow.iota}`;
  if (constRow.source !== constRow.spec) return [row`repeats ${expression} with ${iota}`];

  let usesIota = false;
  walk(constRow.expression, (node) => void (usesIota ||= node.kind === 'Name' && node.name === 'iota'));
  if (usesIota) return [text === 'iota' ? iota : row`declared as ${expression} with ${iota}`];
  const isPlainString = constRow.expression.kind === 'Literal' && subject.value.kind === 'string';
  // A float literal that was rounded is shown by the row on its rounding.
  const written = (subject.constant && initializerOf(subject.constant)?.value) ?? subject.value;
  const repeats = isSameSpelling(text, textOfRow(valueText(written)));
  return isPlainString || repeats ? [] : [row`declared as ${expression}`];
}

/** Empty for the bundled API, whose spelling is a generator's and not the author's. */
function declaredAs({ constant }: Subject): Row {
  const expression = constant?.row?.expression;
  const file = constant?.origin?.file;
  if (!expression || !file || file.path.startsWith('bundled:')) return [];
  return sourceCode(file.text.slice(expression.start, expression.end));
}
