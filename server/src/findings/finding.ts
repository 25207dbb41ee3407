import type { Fix, Proposal } from '../edits/fix';
import type { Code, Related } from '../rules/rule';
import type { Severity } from '../rules/severity';
import type { Span } from '../syntax/ast';

/** What the user sees of a rule's report. */
export interface Finding extends Span {
  readonly code: Code;
  readonly severity: Severity;
  /** Plain text. */
  readonly message: string;
  readonly related?: readonly Related[];
  /** The place of the build error that a fix must remove. */
  readonly cures?: Span;
  /** Best first. Each costs a check of the changed text, so ask only for those that the user will see. */
  fixes(): Fix[];
  /** What `fixes` is made from, for applying many at once. */
  proposals(): Proposal[];
}
