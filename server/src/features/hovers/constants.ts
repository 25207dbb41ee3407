/** The hover on a constant: its value, its type, and then the type that it has to fit. */
import type { Constant } from '../../check/entities';
import { packed, type Row, textOfRow } from '../rows';
import { nonMemberRows } from './enum-rows';
import { fitOf } from './destination';
import { meaningOf, meaningfulType } from './meanings';
import { declaredAs, originText } from './origins';
import { spellingsOf } from './spellings';
import { storedFloatRows } from './stored-floats';
import { type Demand, demandOn, type Subject } from './subject';
import { equation, isSameSpelling, valueRow } from './value-text';
import { spelled, variantItems, variantsOf } from './view';
import { wholeRows } from './enclosing-expression';

/** The first subject is the primary platform's. */
export function constantRows(subjects: readonly Subject[]): Row[] {
  const [subject] = subjects;
  const demand = demandOn(subject);
  const type = meaningfulType(subject, demand);
  const values = variantsOf(subjects, ({ value }) => valueRow(value));
  const meaning = meaningOf(subject.value, type, subject, namedBy(subject, demand));
  const written = [textOfRow(spelled(subject, subject.node)), textOfRow(declaredAs(subject))];
  // If the value differs by platform, omit other spellings: they would seem to hold for all.
  const glosses = values.length > 1 ? [] : [...meaning, ...spellingsOf(subject, demand, type)];
  const isNew = (gloss: Row): boolean => !written.some((text) => isSameSpelling(text, textOfRow(gloss)));

  const [own, ...elsewhere] = variantItems(values);
  const head = packed([headline(subject, own), ...elsewhere, ...glosses.filter(isNew)]);
  const details = [...wholeRows(subjects), ...nonMemberRows(subject, type), ...storedFloatRows(subject, demand)];
  const { ownType, rows: fit } = fitOf(subjects);
  const about = [ownType, originText(subject)];
  // The type shares the value's row where there is room, and otherwise the row on the context.
  const headWithType = packed([...head, ...about]);
  return headWithType.length === head.length
    ? [...headWithType, ...details, ...packed(fit)]
    : [...head, ...details, ...packed([...about, ...fit])];
}

function headline(subject: Subject, value: Row): Row {
  const label = spelled(subject, subject.node);
  const repeats = isSameSpelling(textOfRow(label), textOfRow(value));
  const isStringLiteral = subject.node.kind === 'Literal' && subject.value.kind === 'string';
  return repeats || isStringLiteral ? value : equation(label, value);
}

/** The constant that the subject names or initializes, so that the hover does not list it as its own alias. */
function namedBy({ constant }: Subject, { destination }: Demand): Constant | undefined {
  if (constant?.origin) return constant;
  return destination?.reason.kind === 'constant' ? destination.reason.constant : undefined;
}
