/** Runs the detectors of a run-time rule: on each target that can differ, and under the policies of docs/flow.md. */
import { derived } from '../../flow/derived';
import type { DeclarationFacts, Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import type { Proposal } from '../../edits/fix';
import { ASSUMED, ASSUMED_IN_PACKAGE, PROVEN, type Policy } from '../../flow/calls/policy';
import type { Update } from '../../flow/domain/run-values';
import { conditionsOfFlow, flowAt } from '../../flow/flow';
import type { Flow, RunNumber } from '../../flow/results';
import { excerpt } from '../../queries/phrases';
import type { Span } from '../../syntax/ast';
import { isTestFile } from '../../syntax/source-file';
import { contains } from '../../syntax/spans';
import type { Sizes } from '../../types/sizes';
import type { Condition } from '../../types/target-dependence';
import { typeText } from '../../types/type-text';
import type { Type } from '../../types/types';
import { platformName, type Analysis, type TargetGroup } from '../../workspace/analysis';
import type { Related, RuleContext } from '../rule';
import type { Severity } from '../severity';
import { shapeOf, type Shape } from './shape';

/** An expression as one target sees it under one policy. For an update, `fact` is its left side. */
export class Site {
  private known: Flow | undefined;

  constructor(
    readonly analysis: Analysis,
    readonly facts: FileFacts,
    readonly fact: Fact,
    readonly update: Update | undefined = undefined,
    readonly policy: Policy = ASSUMED,
  ) {}

  get sizes(): Sizes {
    return this.facts.sizes;
  }

  get flow(): Flow {
    return (this.known ??= flowAt(this.facts, this.fact.node, this.policy));
  }

  /** The value of the expression, or the result of the update. */
  get number(): RunNumber | undefined {
    return this.flow.numberAt(this.update ?? this.fact);
  }

  /** A test chooses its own numbers, so only a known value is evidence there. */
  get isInTest(): boolean {
    return isTestFile(this.facts.file);
  }

  under(policy: Policy): Site {
    return new Site(this.analysis, this.facts, this.fact, this.update, policy);
  }

  on(facts: FileFacts): Site | undefined {
    const fact = facts.factOf(this.fact.node);
    return fact?.mode === this.fact.mode ? new Site(this.analysis, facts, fact, this.update, this.policy) : undefined;
  }

  /** Source for a message. */
  code({ node }: Fact): string {
    return excerpt(this.facts, node);
  }

  typeName(type: Type): string {
    return typeText(type, this.facts.package);
  }
}

export interface Fault {
  /** The site's own expression or update, unless it is given. */
  readonly at?: Span;
  /** It may follow "On linux/386, ", so a first word that is no code has no capital. `sentence` gives it one. */
  readonly message: string;
  readonly startsWithCode?: boolean;
  /** Faults that have this in common need one fix between them, and only the first is reported. */
  readonly sameAs?: object;
  readonly severity?: Severity;
  readonly related?: readonly Related[];
  /** The message states a value as certain, so it needs a proof. */
  readonly needsProof?: boolean;
  fixes?(): readonly (Proposal | undefined)[];
}

export interface Suspect {
  readonly fact: Fact;
  readonly update?: Update;
}

export interface Detector {
  /** Picks expressions by their types alone. Where it picks none, the function is not run. */
  suspects(shape: Shape): readonly Suspect[];
  faultAt(site: Site): Fault | undefined;
  /** Whether a word of the other size may give a fault that this site has not. Without it, none is looked for. */
  mayDifferByWord?(site: Site): boolean;
}

/** One expression gets one finding, from the first detector that has one. */
export function reportFaults(
  detectors: readonly Detector[],
  declaration: DeclarationFacts,
  context: RuleContext,
): void {
  const { analysis } = context;
  const { facts } = analysis.primary;
  const shape = shapeOf(declaration, facts);
  const reported: Span[] = [];
  const causes = new Set<object | undefined>();
  for (const detector of detectors) {
    for (const { fact, update } of detector.suspects(shape)) {
      const site = new Site(analysis, facts, fact, update);
      if (site.flow.status !== 'complete') return;
      const found = firstFault(detector, site);
      const at = found && (found.fault.at ?? update ?? fact.node);
      if (!found || !at || overlapsAny(at, reported) || causes.has(found.fault.sameAs)) continue;
      const { message, startsWithCode, sameAs, fixes, related, severity } = found.fault;
      const sentence = startsWithCode ? message : message[0].toUpperCase() + message.slice(1);
      reported.push(at);
      if (sameAs) causes.add(sameAs);
      context.report(at, found.target ? `On ${found.target}, ${message}` : sentence, fixes, { related, severity });
    }
  }
}

/** A function may have thousands of findings, so only the latest are looked at. */
const MAX_COMPARED = 200;

function overlapsAny(at: Span, reported: readonly Span[]): boolean {
  return reported.slice(-MAX_COMPARED).some((other) => contains(other, at) || contains(at, other));
}

/** On the primary target or, failing that, on the first further one that has it. */
export function firstFault(detector: Detector, site: Site): { fault: Fault; target?: string } | undefined {
  const fault = confirmedFault(detector, site);
  if (fault) return { fault };
  for (const { facts, platforms } of furtherGroups(site, detector.mayDifferByWord?.(site) ?? false)) {
    const there = site.on(facts);
    const further = there && confirmedFault(detector, there);
    if (further) return { fault: further, target: platformName(platforms[0]) };
  }
  return undefined;
}

function confirmedFault(detector: Detector, site: Site): Fault | undefined {
  const fault = site.flow.status === 'complete' ? detector.faultAt(site) : undefined;
  const holdsUnder = (policy: Policy): boolean => {
    const other = site.under(policy);
    return other.flow.status !== 'complete' ? policy !== PROVEN : detector.faultAt(other) !== undefined;
  };
  return fault && holdsUnder(fault.needsProof ? PROVEN : ASSUMED_IN_PACKAGE) ? fault : undefined;
}

const groupsByFlow = derived<Analysis, Map<Flow, (readonly TargetGroup[])[]>>(() => new Map());

/** One group for each way in which the function runs on the further targets. */
export function furtherGroups({ analysis, fact, flow }: Site, byWord: boolean): readonly TargetGroup[] {
  const known = groupsByFlow(analysis).get(flow) ?? [];
  groupsByFlow(analysis).set(flow, known);
  // A target with a smaller word must not bring in the faults of its word's size, just because a file differs too.
  const isPassedOver = ({ sizes }: FileFacts): boolean =>
    !byWord && sizes.wordBits < analysis.primary.facts.sizes.wordBits;
  const conditionsOn = (facts: FileFacts): readonly Condition[] => {
    if (isPassedOver(facts)) return ['word-size'];
    const declaration = facts.at(fact.node.start);
    const conditions = declaration ? conditionsOfFlow(facts, declaration, ASSUMED) : [];
    return byWord ? [...conditions, 'word-size'] : conditions;
  };
  return (known[Number(byWord)] ??= analysis
    .groupsBy(conditionsOn)
    .slice(1)
    .filter(({ facts }) => !isPassedOver(facts)));
}
