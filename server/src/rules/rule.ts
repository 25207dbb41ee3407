/** What a rule is, and what it reports. */
import type { ConstantFact, DeclarationFacts, Fact, OpAssignmentFact } from '../check/facts';
import type { FileFacts } from '../check/file-facts';
import type { Problem } from '../check/problems';
import type { Proposal } from '../edits/fix';
import type { ConstDecl, Expr, Span } from '../syntax/ast';
import type { Position } from '../syntax/line-map';
import type { Analysis, Platform } from '../workspace/analysis';
import type { Level, Severity } from './severity';

/** Such as `xor-as-power`. */
export type Code = string;

/**
 * A rule defines only the callbacks that it needs. One pass over the primary target's facts calls those of all rules.
 */
export interface Rule {
  readonly code: Code;
  /** The default. Only what the compiler rejects is an `error`. */
  readonly severity: Level;
  /** One sentence, which the settings, the schema, SARIF and the manual's table show. */
  readonly title: string;
  /** By the kind of the node. Operands come before their parent. */
  readonly expressions?: { readonly [Kind in Expr['kind']]?: (fact: FactOf<Kind>, context: RuleContext) => void };
  readonly opAssignment?: (fact: OpAssignmentFact, context: RuleContext) => void;
  /** Each `const` declaration, local ones too, with its constants in source order. */
  readonly constDecl?: (declaration: ConstDecl, constants: readonly ConstantFact[], context: RuleContext) => void;
  /** Each top-level declaration, after all that is in it. */
  readonly declaration?: (facts: DeclarationFacts, context: RuleContext) => void;
  /** Finds what breaks the build for a further target. That is reported in generated files too. */
  readonly furtherTargets?: (context: FurtherTargetsContext) => Report[];
  /** Words the checker's problems that have this code. `facts` are those of the target that has the problem. */
  word?(problem: Problem, facts: FileFacts, analysis: Analysis): Wording;
}

/** A rule for a compile error, which the checker finds. */
export interface ErrorRule<ErrorCode extends Problem['code']> extends Rule {
  readonly code: ErrorCode;
  word(problem: ProblemOf<ErrorCode>, facts: FileFacts, analysis: Analysis): Wording;
}

export interface RuleContext {
  readonly analysis: Analysis;
  /** The file with an earlier text, where the editor or `--since` gives one to compare with. */
  readonly baseline: Baseline | undefined;
  report(at: Span, message: string, propose?: Propose, details?: Pick<Report, 'severity' | 'related'>): void;
}

export interface Baseline {
  readonly text: string;
  analyze(): Analysis;
}

export interface FurtherTargetsContext {
  readonly analysis: Analysis;
  /** Undefined for a problem that is no error. */
  errorReport(problem: Problem, facts: FileFacts): Report | undefined;
  /**
   * Drops the reports that a comment silences. A rule that joins reports calls it first, so that one comment cannot
   * hide them all.
   */
  withoutIgnored(reports: Report[]): Report[];
}

/** A finding as a rule makes it, before the user's settings apply. */
export interface Report extends Span {
  readonly code: Code;
  /** Overrides the rule's default severity. A level that the user sets wins over both. */
  readonly severity?: Severity;
  /** Plain text. */
  readonly message: string;
  readonly related?: readonly Related[];
  /** The platforms that fail to build, in a report about further targets. */
  readonly platforms?: readonly Platform[];
  readonly propose?: Propose;
}

export type Wording = Pick<Report, 'message' | 'related' | 'propose'>;

export type ProblemOf<ErrorCode extends Problem['code']> = Problem & { readonly code: ErrorCode };

/** Another place that explains a finding. */
export interface Related extends Span {
  readonly message: string;
  /** Set for a place in another file, where offsets cannot be turned into positions later. */
  readonly elsewhere?: { readonly path: string; readonly start: Position; readonly end: Position };
  /** The places lead, in order, from where a number is read to the finding. */
  readonly isStep?: boolean;
}

/** A rule's proposals, best first. Those that do not apply may be left undefined. */
type Propose = () => readonly (Proposal | undefined)[];

/** The fact of a node of one kind. */
type FactOf<Kind extends Expr['kind']> = Fact & { readonly node: Extract<Expr, { kind: Kind }> };
