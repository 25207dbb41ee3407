/** What rules are, and what they produce. */
import type { ConstantFact, Fact, OpAssignmentFact } from '../check/facts';
import type { ConstDecl, Expr, Span } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';
import type { Code, Severity } from './codes';
import type { Edit } from './edits';
import type { Draft } from './fixing/draft';

export interface Finding extends Span {
  readonly code: Code;
  readonly severity: Severity;
  /** Plain text. */
  readonly message: string;
  readonly related?: readonly Related[];
  /** Best first. Each costs a check of the changed text, so ask only for those that the user will see. */
  fixes(): Fix[];
  /** What `fixes` is made from, for applying many at once. */
  proposals(): Proposal[];
}

/** A finding as it is first made, before the user's settings apply. */
export interface Report extends Span {
  readonly code: Code;
  readonly message: string;
  readonly related?: readonly Related[];
  readonly propose?: Propose;
}

/** Another place in the same file that explains a finding. */
interface Related extends Span {
  readonly message: string;
}

/** A finished change to one file: it compiles, and is laid out as gofmt would. */
export interface Fix {
  readonly title: string;
  /** In order, and neither overlapping nor touching. */
  readonly edits: readonly Edit[];
  /** Every value and type stays as it was, so it may be applied unseen. */
  readonly keepsMeaning: boolean;
  /** It hides the finding and mends nothing. */
  readonly silences?: boolean;
}

/** A fix as a rule states it. Imports, parentheses, spacing and alignment are left to `finishFixes`. */
export interface Proposal {
  readonly title: string;
  readonly keepsMeaning?: boolean;
  readonly silences?: boolean;
  write(draft: Draft): void;
}

/** A rule's proposals, best first. Those that do not apply may be left undefined. */
type Propose = () => readonly (Proposal | undefined)[];

export interface RuleContext {
  readonly analysis: Analysis;
  report(at: Span, message: string, propose?: Propose): void;
}

/** One pass over the primary target's facts serves all rules, and hands each only what it has a member for. */
export interface Rule {
  readonly code: Code;
  /** By the kind of the node. Operands come before their parent. */
  readonly expressions?: { readonly [Kind in Expr['kind']]?: (fact: FactOf<Kind>, context: RuleContext) => void };
  readonly opAssignment?: (fact: OpAssignmentFact, context: RuleContext) => void;
  /** Each `const` declaration, local ones too, with its constants in source order. */
  readonly constDecl?: (declaration: ConstDecl, constants: readonly ConstantFact[], context: RuleContext) => void;
}

/** The fact of a node of one kind. */
type FactOf<Kind extends Expr['kind']> = Fact & { readonly node: Extract<Expr, { kind: Kind }> };
