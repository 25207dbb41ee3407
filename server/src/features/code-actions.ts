/**
 * The fixes and refactorings at a position. Listing is cheap, and edits are computed only within the request's budget.
 */
import type { Finding } from '../findings/finding';
import { fixAllEdits } from '../findings/fix-all';
import type { Edit } from '../edits/edits';
import { draftOf, finishFix } from '../edits/finish';
import type { Fix, Proposal } from '../edits/fix';
import { refactoringProposals } from '../rules/refactorings';
import { Allowance, POSTPONED, type Work } from '../edits/work';
import type { Severities } from '../rules/severity';
import type { Span } from '../syntax/ast';
import type { Analysis } from '../workspace/analysis';

type ActionKind = 'quickfix' | 'refactor.rewrite' | 'source.fixAll.constlens';

/** An action as it is listed. One without edits is postponed, and `finishAction` works it out. */
export interface ListedAction {
  readonly title: string;
  readonly kind: ActionKind;
  readonly edits?: readonly Edit[];
  /** It is almost surely what was meant, so one key applies it. */
  readonly preferred: boolean;
  readonly finding?: Finding;
}

export interface ActionRequest {
  readonly analysis: Analysis;
  readonly findings: readonly Finding[];
  readonly span: Span;
  /** The kinds that are asked for, each with its sub-kinds. Fix-all is offered only if it is asked for. */
  readonly only?: readonly string[];
  readonly severities?: Severities;
  /** Whether a cursor move or the user triggered the request. Older clients do not say. */
  readonly trigger?: 'cursor' | 'user' | 'unsaid';
  /** The client asks for an action's edits once the user picks it. */
  readonly asksForEditsLater?: boolean;
}

/** Names a listed action, so that it can be found again. */
export interface ActionKey {
  readonly title: string;
  /** Where its finding starts, if it has one. */
  readonly findingStart?: number;
}

/** Each fix costs a check, so a selection of a whole file gets those of its first findings only. */
const MAX_FINDINGS = 10;

/**
 * How many characters of Go a request may check for each kind. Cursor moves get a small budget. A client that names no
 * trigger gets every fix, since it has no other way to ask for one.
 */
const ALLOWANCES = {
  cursor: { quickfix: 40_000, refactor: 10_000 },
  unsaid: { quickfix: Infinity, refactor: 200_000 },
  user: { quickfix: Infinity, refactor: Infinity },
};

export function* listActions(request: ActionRequest): Work<ListedAction[]> {
  const { analysis, span, only, trigger = 'user' } = request;
  const isAsked = (kind: ActionKind): boolean | undefined =>
    only?.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`));
  const list = new ActionList(request);
  if (isAsked('quickfix') !== false) {
    const allowance = new Allowance(ALLOWANCES[trigger].quickfix);
    for (const finding of findingsAt(request)) yield* list.add(finding.proposals(), allowance, finding);
  }
  if (isAsked('refactor.rewrite') !== false) {
    const proposals = refactoringProposals(analysis, span, request.findings, trigger !== 'cursor');
    yield* list.add(proposals, new Allowance(ALLOWANCES[trigger].refactor));
  }
  return [...list.inOrder(), ...(isAsked('source.fixAll.constlens') ? fixAll(request) : [])];
}

/** The fix of an action that was listed for the same request. Undefined where it fails its check. */
export function* finishAction(request: ActionRequest, { title, findingStart }: ActionKey): Work<Fix | undefined> {
  const { analysis, span } = request;
  if (title === FIX_ALL) return fixAll(request).at(0);
  const sources =
    findingStart === undefined ? [undefined] : findingsAt(request).filter(({ start }) => start === findingStart);
  for (const finding of sources) {
    for (const proposal of finding?.proposals() ?? refactoringProposals(analysis, span, request.findings)) {
      // A title that was listed after vetting may end in a warning.
      const isListed = title === proposal.title || title.startsWith(`${proposal.title} (`);
      const fix = isListed ? yield* finishFix(analysis, proposal, finding?.cures) : undefined;
      if (fix) return fix;
    }
  }
  return undefined;
}

function findingsAt({ findings, span }: ActionRequest): Finding[] {
  return findings.filter(({ start, end }) => start <= span.end && span.start <= end).slice(0, MAX_FINDINGS);
}

class ActionList {
  private readonly listed: (ListedAction & { silences?: boolean })[] = [];
  /** The drafts listed so far. Several rows of an enum share one fix, and a refactoring may repeat a fix. */
  private readonly written = new Set<string>();

  constructor(private readonly request: ActionRequest) {}

  *add(proposals: readonly Proposal[], allowance: Allowance, finding?: Finding): Work<void> {
    const { analysis, asksForEditsLater } = this.request;
    const kind = finding ? 'quickfix' : 'refactor.rewrite';
    const count = this.listed.length;
    for (const proposal of proposals) {
      const result =
        asksForEditsLater && proposal.needsNoCheck && !proposal.preferred
          ? this.isNew(proposal) && POSTPONED
          : yield* allowance.spendOn(finishFix(analysis, proposal, finding?.cures, this.written));
      if (!result) continue;
      const fix = result === POSTPONED ? undefined : result;
      const { title, silences } = fix ?? proposal;
      const preferred =
        this.listed.length === count && finding !== undefined && (fix?.preferred ?? fix?.keepsMeaning) === true;
      const isRepeat = !fix && this.listed.some((other) => other.title === title);
      if (!isRepeat) this.listed.push({ title, kind, edits: fix?.edits, preferred, finding, silences });
    }
  }

  /** Fixes, then ways to silence a finding, then refactorings. */
  inOrder(): ListedAction[] {
    const rank = ({ finding, silences }: (typeof this.listed)[number]): number =>
      finding ? Number(silences === true) : 2;
    return this.listed.toSorted((a, b) => rank(a) - rank(b));
  }

  private isNew(proposal: Proposal): boolean {
    const key = draftOf(this.request.analysis, proposal)?.key;
    if (key === undefined || this.written.has(key)) return false;
    this.written.add(key);
    return true;
  }
}

const FIX_ALL = 'Apply all ConstLens fixes that keep values and types';

function fixAll({ analysis, severities }: ActionRequest): (ListedAction & Fix)[] {
  const edits = fixAllEdits(analysis, severities);
  return edits.length > 0 ? [{ title: FIX_ALL, kind: 'source.fixAll.constlens', edits, preferred: false }] : [];
}
