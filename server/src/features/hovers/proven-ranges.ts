/** The hover on an integer whose range says more than its type: what it can be, and why. */
import { convertedOperand, operatorOf, withoutParens } from '../../check/operands';
import { trailOf, type Cause, type CauseKind } from '../../flow/domain/causes';
import { finalType, integerTypeOf } from '../../flow/domain/number-types';
import { outsideOrigin } from '../../flow/domain/origins';
import { isWithin, type Range } from '../../flow/domain/ranges';
import { shortSymbol } from '../../queries/phrases';
import { lastName } from '../../syntax/walk';
import type { IntegerRange } from '../../types/sizes';
import { typeText } from '../../types/type-text';
import { basicOf } from '../../types/underlying';
import { displayInteger } from '../../values/display';
import { code, plain, row, strong, type Row } from '../rows';
import { isReported, spelled, variantRows, variantsOf, type View } from './view';

/** Empty where nothing is known. The first view is the primary platform's. */
export function rangeRows(views: readonly View[]): Row[] {
  if (convertedOperand(views[0].fact)) return [];
  const wraps = isReported(views[0], 'arithmetic-overflow') ? [] : variantRows(variantsOf(views, wrapText));
  return [...provenRangeRows(views), ...sourceRows(views[0]), ...wraps];
}

/** Where an outside number was read. */
export function sourceRows(view: View): Row[] {
  const { fact, node, flow } = view;
  const origin = outsideOrigin(((fact && flow().numberAt(fact)) ?? flow().storedAt(node))?.origins ?? []);
  if (!origin) return [];
  const reader = origin.symbol ? row`${code(shortSymbol(origin.symbol))} reads it` : plain('it is joined from bytes');
  return [row`An outside number: ${reader} ${view.placeOf(origin.way[0])}`];
}

export function provenRangeRows(views: readonly View[]): Row[] {
  const [view] = views;
  if (!narrowRangeOf(view)) return [];
  const ranges = variantsOf(views, (each) => {
    const range = rangeOf(each);
    const origin = range && boundsOrigin(range, each);
    return range && row`${spelled(view, view.node)} is ${strong(endsText(range))}${origin ? `, ${origin}` : ''}`;
  });
  return variantRows(ranges);
}

/** The range of the hovered integer, if it is narrower than its type's. */
function narrowRangeOf(view: View): Range | undefined {
  const range = rangeOf(view);
  const type = view.fact ? finalType(view.fact) : view.entity?.kind === 'variable' ? view.entity.type : undefined;
  const whole = type && integerTypeOf(type, view.package.sizes)?.whole;
  return range && whole && !isWithin(whole, range) ? range : undefined;
}

/** A name that is being declared or assigned has the range that is stored in it. */
function rangeOf({ fact, node, flow }: View): Range | undefined {
  return (fact && flow().rangeOf(fact)) ?? flow().storedRangeOf(node);
}

function endsText({ min, max }: IntegerRange): string {
  return min === max ? displayInteger(min) : `${displayInteger(min)} … ${displayInteger(max)}`;
}

/** `from the check on line 12`. Undefined where only a type limits the value. */
export function boundsOrigin({ minCause, maxCause }: Range, view: View): string | undefined {
  const phrases = new Set([minCause, maxCause].flatMap((end) => phraseFor(end, view) ?? []));
  return phrases.size > 0 ? `from ${[...phrases].join(' and ')}` : undefined;
}

const NOUNS: Partial<Record<CauseKind, string>> = {
  guard: 'the check',
  loop: 'the loop',
  mask: 'the mask',
  clamp: 'the clamp',
  success: 'its use',
};

function phraseFor(end: Cause, view: View): string | undefined {
  // An operation only passes on what limits its operands, and a constant in it says less than they do.
  const trail = end.kind === 'operation' ? trailOf(end).filter(({ kind }) => kind !== 'operation') : [end];
  const telling = trail.find(({ kind, fact }) => kind !== 'constant' && (kind !== 'type' || fact));
  const { kind, fact } = telling ?? end;
  const line = fact && view.lineOf(fact);
  const where = line === undefined ? '' : ` on line ${line}`;
  if (kind === 'length') return 'a length';
  if (!fact || kind === 'wrap') return undefined;
  if (kind === 'type') return `the type ${typeText(fact.operands[1].type, view.package)}`;
  // `sourceRows` names what reads an outside number.
  if (kind === 'outside' && fact.node.kind !== 'Call') return undefined;
  if (kind === 'outside' || kind === 'library' || kind === 'call')
    return `${lastName(fact.node) ?? 'the call'}${where}`;
  if (kind === 'mask' && operatorOf(fact) === '%') return `the remainder${where}`;
  return `${NOUNS[kind] ?? (kind === 'constant' ? 'the value' : 'the operation')}${where}`;
}

/** For an operation in a narrow type that can wrap. One in a word nearly always can, which says nothing. */
export function wrapText({ fact, flow, package: home }: Pick<View, 'fact' | 'flow' | 'package'>): Row | undefined {
  const operation = fact && withoutParens(fact);
  const basic = operation && basicOf(finalType(operation));
  if (!operation || !basic?.bits || basic.bits === 64 || !/^(\+|-|\*|<<)$/.test(operatorOf(operation) ?? ''))
    return undefined;
  const exact = flow().unwrappedRangeOf(operation);
  const held = home.sizes.integerRange(basic);
  if (!exact || isWithin(exact, held)) return undefined;
  return row`The ${code(operatorOf(operation) ?? '')} can wrap in ${code(basic.name)}, which holds ${endsText(held)}`;
}
