/** A number in one unit goes where another is meant, as in `time.Unix(t.UnixMilli(), 0)`. */
import { MAX_STEPS } from '../../check/definitions';
import { derived } from '../../flow/derived';
import type { DeclarationFacts, Fact } from '../../check/facts';
import { convertedOperand, operatorOf, parentOf, withoutParens } from '../../check/operands';
import type { Proposal } from '../../edits/fix';
import { calleeName, calleeOf, spelledName } from '../../flow/calls/callees';
import type { Unit } from '../../flow/domain/units';
import { rescalesItself } from '../../flow/package/durations';
import { isInLibrary, type Holder } from '../../flow/package/holders';
import { searchOf, type CheckedDeclaration, type Occurrence } from '../../flow/package/search';
import { transfersIn, unitAt, type Transfer } from '../../flow/package/transfers';
import { hasUnit, isDuration, nameRead, numberOf, scaleOfName, unitOfConstant } from '../../flow/run/units';
import { unitPromiseOf } from '../../library/promises';
import { scaleInName } from '../../library/words';
import { isUnit } from '../../queries/durations';
import { excerpt, shortSymbol } from '../../queries/phrases';
import { isComparison } from '../../syntax/operators';
import type { Type } from '../../types/types';
import { basicOf, underlying } from '../../types/underlying';
import { BYTES, NANOSECONDS, rescaled, scalesDiffer, timeScaleOf, type Scale } from '../../values/scales';
import type { Rule, RuleContext } from '../rule';
import { useConstantFor, useConstructorFor, useMethodFor } from './fixes/right-unit';
import { unitClause } from './unit-text';

export const unitMismatch: Rule = {
  code: 'unit-mismatch',
  severity: 'warning',
  title: 'A number in one unit of time or size goes where another is meant.',
  declaration(checked, context) {
    const { facts } = context.analysis.primary;
    if (facts.package.path === 'time' || !screened(checked).mayMix) return;
    const site = searchOf(context.analysis).siteAt(facts.package, facts.file, checked.declaration.start);
    if (!site) return;
    for (const transfer of transfersIn(site).all) checkTransfer(transfer, context);
    for (const { node, left, right } of site.opAssignments) {
      if (node.operator === '+' || node.operator === '-') checkOperands([right, left], 'the update', site, context);
    }
    for (const fact of site.expressions) {
      const { operands } = fact;
      const operator = operatorOf(fact);
      if (operator === '*' || operator === '/') checkScaling({ fact, site }, context);
      else if (operator === '+') checkOperands(operands, 'the sum', site, context);
      else if (operator === '-') checkOperands(operands, 'the difference', site, context);
      else if (isComparison(operator)) checkOperands(operands, 'the comparison', site, context);
      else if (operands.length === 3 && operands[0].mode === 'builtin' && /^(min|max)$/.test(spelledName(fact))) {
        checkOperands(operands.slice(1), 'the comparison', site, context);
      }
    }
  },
};

const screened = derived((checked: DeclarationFacts) => ({ mayMix: mayMixUnits(checked) }));

/** A look at names and types, which spares most functions a run. Bytes alone mix with nothing. */
function mayMixUnits({ declaration, expressions, definitions }: DeclarationFacts): boolean {
  const states = (scale: Scale | undefined): boolean => scale !== undefined && scale !== BYTES;
  // The name comes first, since a field's or a parameter's type is worked out only when it is asked for.
  const isNamed = (each: { name: string; type: Type }): boolean =>
    states(scaleInName(each.name)) && states(scaleOfName(each.name, each.type));
  if (declaration.kind === 'FuncDecl' && states(scaleInName(declaration.name.name))) return true;
  if (definitions.some((each) => (each.kind === 'variable' || each.kind === 'constant') && isNamed(each))) return true;
  return expressions.some((fact) => {
    const { node, type, operands } = fact;
    if (node.kind === 'Name' || node.kind === 'Selector' || node.kind === 'Index' || node.kind === 'Unary') {
      return states(scaleOfName(nameRead(fact), type));
    }
    if (node.kind === 'CompositeLit') {
      const struct = underlying(type);
      return struct.kind === 'struct' && struct.fields.some(isNamed);
    }
    if (node.kind !== 'Call' || operands.length === 0) return false;
    // A duration that becomes a plain number, or a number that may have a unit and becomes a duration.
    if (operands[0].mode === 'type')
      return operands.length > 1 && (isDuration(type) ? !fact.value : isDuration(operands[1].type));
    const signature = calleeOf(fact).type;
    if (signature.kind !== 'function') return false;
    const promise = unitPromiseOf(calleeName(fact));
    if (promise) return promise.takes?.some(states) ?? (!promise.isLength && states(promise.gives));
    return signature.parameters.some(isNamed) || isNamed({ name: spelledName(fact), type });
  });
}

function isNumber(type: Type): boolean {
  const category = basicOf(type)?.category;
  return category === 'integer' || category === 'float';
}

/** An argument, an assigned value, a field or a result, against the unit of the place that gets it. */
function checkTransfer(transfer: Transfer, context: RuleContext): void {
  const { holder, fact, site, operator } = transfer;
  if (!isNumber(fact.type) || operator) return;
  const promised = unitPromiseOf(holder.symbol)?.takes?.[holder.position ?? 0];
  const wanted = promised ?? scaleByName(holder, fact, site);
  const unit = wanted && unitAt(transfer);
  if (!unit || !scalesDiffer(unit.scale, wanted)) return;
  // With `ms /= 1000` in sight, a variable holds two units on purpose.
  if (transfer.left && transfersIn(site).into.get(holder.id)?.some(rescalesItself)) return;
  const place = promised ? libraryPlace(holder, wanted) : `${placeName(holder)} is in ${wanted.name} by its name`;
  report(fact, unit, place, `the number is ${errorText(unit.scale, wanted)}`, context, () => [
    useConstructorFor(fact, holder, unit.scale),
    useMethodFor(fact, wanted, holder.type),
  ]);
}

function scaleByName(holder: Holder, value: Fact, { facts }: CheckedDeclaration): Scale | undefined {
  // The bundled API has no names of parameters.
  if (holder.kind === 'parameter' && isInLibrary(holder, facts.package)) return undefined;
  return scaleOfName(holder.name, basicOf(holder.type) ? holder.type : value.type);
}

function libraryPlace({ kind, symbol = '' }: Holder, { name }: Scale): string {
  return kind === 'field' ? `${shortSymbol(symbol)} is in ${name}` : `${shortSymbol(symbol)} takes ${name} here`;
}

function placeName({ kind, name, owner }: Holder): string {
  if (kind === 'result') return `the result of ${name}`;
  return kind === 'parameter' && owner ? `the parameter ${name} of ${owner}` : name;
}

function checkOperands(operands: readonly Fact[], whole: string, site: CheckedDeclaration, context: RuleContext): void {
  const [left, right] = operands.map(withoutParens);
  if (!isNumber(left.type) || [left, right].some((side) => side.node.kind === 'Literal')) return;
  const [first, second] = [left, right].map((side) => unitAt({ fact: side, site }));
  if (!first || !second || !scalesDiffer(first.scale, second.scale)) return;
  // A `Duration` that may be a count is left to `bare-duration`.
  if (isDuration(left.type) && (first.entries || second.entries || first.basis === 'type' || second.basis === 'type'))
    return;
  const { analysis } = context;
  const factor = factorText(first.scale, second.scale);
  report(
    left,
    first,
    unitClause(analysis, right, second),
    `one side of ${whole} is off by a factor of ${factor}`,
    context,
    () =>
      // Nothing says which side is the wrong one.
      [useMethodFor(right, first.scale, left.type, false), useMethodFor(left, second.scale, right.type, false)],
  );
}

/** `time.Duration(timeoutMs) * time.Second`, and `t.Unix() / int64(time.Millisecond)`. */
function checkScaling({ fact, site }: Occurrence, context: RuleContext): void {
  const { analysis } = context;
  const [dividend, divisor] = fact.operands;
  if (!isDuration(fact.type)) {
    const constant = convertedOperand(withoutParens(divisor));
    const unit =
      operatorOf(fact) === '/' && constant && isUnit(constant) ? unitAt({ fact: dividend, site }) : undefined;
    if (unit?.scale.dimension !== 'time' || unit.scale === NANOSECONDS || rescaled(unit.scale, numberOf(divisor) ?? 1))
      return;
    const place = `a division by ${excerpt(analysis, divisor.node)} expects nanoseconds`;
    return report(dividend, unit, place, `the result is ${errorText(unit.scale, NANOSECONDS)}`, context, () => [
      useMethodFor(dividend, NANOSECONDS, dividend.type),
    ]);
  }
  const outer = operatorOf(parentOf(fact));
  const chain = outer === '*' || outer === '/' ? undefined : scaledCount(fact);
  const wanted = chain && timeScaleOf(chain.factor);
  const unit = wanted && unitAt({ fact: chain.count, site });
  if (!unit || unit.basis === 'type' || unit.basis === 'length' || !scalesDiffer(unit.scale, wanted)) return;
  const number = withoutParens(convertedOperand(chain.count) ?? chain.count);
  const place = `it is scaled as ${wanted.name}`;
  report(number, unit, place, `the duration is ${errorText(unit.scale, wanted)}`, context, () => [
    useConstantFor(chain.constants, unit.scale),
  ]);
}

/** A chain of `*` and `/` as one count times a constant number of nanoseconds, if a unit is among its factors. */
function scaledCount(whole: Fact): { count: Fact; factor: number; constants: Fact[] } | undefined {
  const counts: Fact[] = [];
  const constants: Fact[] = [];
  let factor = 1;
  const parts = [whole];
  for (const part of parts.values()) {
    const [operator, value] = [operatorOf(part), numberOf(part)];
    const [left, right] = part.operands.map(withoutParens);
    if (parts.length > MAX_STEPS) return undefined;
    if (operator === '*') parts.push(left, right);
    else if (operator === '/' && right.value && !hasUnit(right)) {
      parts.push(left);
      constants.push(right);
      factor /= numberOf(right) ?? 1;
    } else if (value === undefined || unitOfConstant(part)?.basis === 'name') counts.push(part);
    else {
      constants.push(part);
      factor *= value;
    }
  }
  return counts.length === 1 && constants.some(hasUnit) ? { count: counts[0], factor, constants } : undefined;
}

function report(
  number: Fact,
  unit: Unit,
  place: string,
  outcome: string,
  context: RuleContext,
  propose: () => (Proposal | undefined)[],
): void {
  context.report(
    number.node,
    `${unitClause(context.analysis, number, unit)}, but ${place}. Read that way, ${outcome}.`,
    propose,
  );
}

/** How a number in one unit is off where it is read in another. */
function errorText(actual: Scale, wanted: Scale): string {
  return `${factorText(actual, wanted)} times too ${actual.size < wanted.size ? 'large' : 'small'}`;
}

function factorText(a: Scale, b: Scale): string {
  return Math.round(Math.max(a.size / b.size, b.size / a.size)).toLocaleString('en-US');
}
