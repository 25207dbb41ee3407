/** A 64-bit atomic operation on a field that a 32-bit target aligns to 4 bytes only. */
import { derived } from '../../flow/derived';
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { Liveness } from '../../check/liveness';
import { convertedOperand, wholeValue, withoutParens } from '../../check/operands';
import { libraryHas } from '../../edits/versions';
import { promiseOf } from '../../library/promises';
import { excerpt } from '../../queries/phrases';
import { mayDependOnTarget, platformsOf, targetsOf } from '../../queries/portability';
import { targetsText } from '../../queries/target-names';
import type { Expr } from '../../syntax/ast';
import { pathAt } from '../../syntax/walk';
import { layoutOf, offsetOfField } from '../../types/layout';
import { findMember, type FieldStep } from '../../types/selection';
import { basicOf, underlying } from '../../types/underlying';
import type { Analysis, Platform } from '../../workspace/analysis';
import { MAX_REPORTS } from '../limit';
import type { FurtherTargetsContext, Report, Rule } from '../rule';
import { moveFieldFirst } from './fixes/move-field';

const CODE = 'unaligned-atomic';

/** A variable's offset within its allocation. Go aligns the start of an allocation to 8 bytes. */
interface Position {
  readonly offset: bigint;
  /** The element size of an enclosing array or slice, if that is no multiple of 8 and the index is not constant. */
  readonly stride?: bigint;
  /** The enclosing fields whose own offset is no multiple of 8. */
  readonly oddFields: readonly FieldStep[];
}

/** The longest chain of fields, elements and pointers that is followed. */
const MAX_DEPTH = 100;

const START: Position = { offset: 0n, oddFields: [] };

export const unalignedAtomic: Rule = {
  code: CODE,
  severity: 'warning',
  title: 'A 64-bit atomic operation panics on a 32-bit target.',
  furtherTargets,
};

function furtherTargets({ analysis }: FurtherTargetsContext): Report[] {
  if (!analysis.file.imports.some(({ path }) => path === 'sync/atomic')) return [];
  const reports: Report[] = [];
  for (const { call, kind } of analysis.primary.facts.declarations().flatMap((each) => atomicCallsIn(each))) {
    const report = reports.length <= MAX_REPORTS && reportOn(call, kind, analysis);
    if (report) reports.push(report);
  }
  return reports;
}

const atomicCallsIn = derived(({ expressions }: DeclarationFacts) => {
  const calls: { call: Expr; kind: string }[] = [];
  for (const fact of expressions) {
    const kind = atomicKindOf(fact);
    if (kind) calls.push({ call: fact.node, kind });
  }
  return calls;
});

/** `Int64` for a call of `atomic.AddInt64`. */
function atomicKindOf({ node, operands }: Fact): string | undefined {
  const callee = node.kind === 'Call' && operands.length > 1 ? withoutParens(operands[0]).entity : undefined;
  return callee?.kind === 'function' ? promiseOf(`${callee.origin.package.path}.${callee.name}`)?.alignedAs : undefined;
}

function reportOn(call: Expr, kind: string, analysis: Analysis): Report | undefined {
  const failing: { platform: Platform; facts: FileFacts; operand: Fact; position: Position }[] = [];
  for (const { platform, facts } of targetsOf(analysis)) {
    const address = facts.sizes.wordBits === 32 ? facts.factOf(call)?.operands[1] : undefined;
    const operand = address && pointee(address);
    // An operand of another size does not even build there.
    const position = operand && basicOf(operand.type)?.bits === 64 ? positionOf(operand, facts) : undefined;
    if (!operand || !position || (position.offset % 8n === 0n && !position.stride)) continue;
    if (!isForOtherTargets(call, facts)) failing.push({ platform, facts, operand, position });
  }
  if (failing.length === 0) return undefined;
  const [{ facts, operand, position }] = failing;
  const targets = targetsText(
    failing.map(({ platform }) => platform),
    platformsOf(analysis),
  );
  const { offset, stride, oddFields } = position;
  const place = stride
    ? `is in elements of ${stride} bytes there, so every second one is not aligned to 8`
    : `is at offset ${offset} there, which is not a multiple of 8`;
  const advice = libraryHas(analysis, 'sync/atomic', kind) ? ` An atomic.${kind} is aligned wherever it stands.` : '';
  return {
    code: CODE,
    start: call.start,
    end: call.end,
    message: `Panics on ${targets}: ${excerpt(facts, operand.node)} ${place}.${advice}`,
    propose: () => {
      const [field] = oddFields;
      const isOnlyCause = !stride && oddFields.length === 1;
      const rest = isOnlyCause ? offset - (offsetOfField(field.struct, field.index, facts.sizes) ?? 0n) : undefined;
      return rest !== undefined && rest % 8n === 0n ? [moveFieldFirst(field, facts, analysis)] : [];
    },
  };
}

/** The `x` of `&x`, through conversions and through variables that keep their first value. */
function pointee(pointer: Fact): Fact | undefined {
  for (let fact: Fact | undefined = pointer; fact;) {
    const inner: Fact = withoutParens(fact);
    const { node, entity, operands } = inner;
    if (node.kind === 'Unary' && node.operator === '&') return operands[0];
    fact = entity?.kind === 'variable' && !entity.mutated ? entity.initializer : convertedOperand(inner);
  }
  return undefined;
}

function positionOf(variable: Fact, facts: FileFacts, depth = 0): Position | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const { node, operands } = withoutParens(variable);
  const [base, index] = operands;
  if (node.kind === 'Unary') return positionBehind(base, facts, depth + 1);
  if (operands.length === 0) return START;
  const holder = underlying(base.type);
  const outer = (): Position | undefined =>
    holder.kind === 'slice' ? START : (holder.kind === 'pointer' ? positionBehind : positionOf)(base, facts, depth + 1);

  if (node.kind === 'Index') {
    const element = layoutOf(variable.type, facts.sizes);
    const start = outer();
    if (typeof element === 'string' || !start) return undefined;
    const count = wholeValue(index);
    if (count !== undefined) return { ...start, offset: start.offset + count * element.size };
    const array = holder.kind === 'pointer' ? underlying(holder.element) : holder;
    const hasSecond = array.kind !== 'array' || array.length !== 1n;
    return element.size % 8n !== 0n && hasSecond ? { ...start, stride: element.size } : start;
  }

  const member = node.kind === 'Selector' ? findMember(base.type, node.member.name, facts.package) : undefined;
  if (member?.kind !== 'field') return undefined;
  let offset = 0n;
  const oddFields: FieldStep[] = [];
  for (let step: FieldStep | undefined = member.step; step; step = step.outer) {
    const isEmbeddedPointer =
      step !== member.step && underlying(step.struct.fields[step.index].type).kind === 'pointer';
    if (isEmbeddedPointer) return { offset, oddFields };
    const own = offsetOfField(step.struct, step.index, facts.sizes);
    if (own === undefined) return undefined;
    offset += own;
    if (own % 8n !== 0n) oddFields.push(step);
  }
  const start = outer();
  return start && { ...start, offset: start.offset + offset, oddFields: [...start.oddFields, ...oddFields] };
}

/** A pointer from elsewhere is taken to be the start of an allocation. One made by `unsafe` may point anywhere. */
function positionBehind(pointer: Fact, facts: FileFacts, depth: number): Position | undefined {
  const { entity } = withoutParens(pointer);
  const source = withoutParens((entity?.kind === 'variable' && !entity.mutated && entity.initializer) || pointer);
  if (basicOf(convertedOperand(source)?.type ?? source.type)?.category === 'unsafe-pointer') return undefined;
  const variable = pointee(source);
  return variable ? positionOf(variable, facts, depth) : START;
}

/** Whether the compiler drops the call on this target, as under `if strconv.IntSize == 64`. */
function isForOtherTargets(call: Expr, facts: FileFacts): boolean {
  const declaration = facts.at(call.start);
  return !!declaration && branchesOf(declaration, facts).liveness?.isCompiled(pathAt(facts.file, call.start)) === false;
}

/** There is no liveness for a declaration whose branches do not depend on the target. */
const branchesOf = derived(({ expressions }: DeclarationFacts, { file }: FileFacts) => {
  const choosesByTarget = (fact: Fact): boolean =>
    (fact.value?.kind === 'boolean' || fact.destination?.reason.kind === 'switch-tag') && mayDependOnTarget(fact, file);
  return { liveness: expressions.some(choosesByTarget) ? new Liveness(expressions) : undefined };
});
