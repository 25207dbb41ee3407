/** An expression as one target sees it. Overflows depend on little but the size of a word, so two targets stand for all. */
import type { Fact } from '../../check/facts';
import type { FileFacts } from '../../check/file-facts';
import { ASSUMED_IN_PACKAGE } from '../../flow/calls/policy';
import { flowAt } from '../../flow/flow';
import type { Flow } from '../../flow/results';
import type { Sizes } from '../../types/sizes';
import { platformName, type Analysis } from '../../workspace/analysis';

export class Site {
  constructor(
    readonly fact: Fact,
    readonly facts: FileFacts,
    /** Undefined for the primary target. */
    readonly furtherTarget?: string,
  ) {}

  get sizes(): Sizes {
    return this.facts.sizes;
  }

  get flow(): Flow {
    return flowAt(this.facts, this.fact.node);
  }

  /** It is a reason to be silent, and never something to show. */
  get trustingFlow(): Flow {
    return flowAt(this.facts, this.fact.node, ASSUMED_IN_PACKAGE);
  }

  /** Starts a message with the target, where the primary one does not have the fault. */
  say(clause: string): string {
    return this.furtherTarget ? `On ${this.furtherTarget}, ${clause}` : clause;
  }
}

export function primarySite({ primary }: Analysis, fact: Fact): Site {
  return new Site(fact, primary.facts);
}

/** The same expression on a further target whose word has this size, unless the primary target's has. */
export function furtherSite({ primary, others }: Analysis, fact: Fact, wordBits: 32 | 64): Site | undefined {
  if (primary.facts.sizes.wordBits === wordBits) return undefined;
  const other = others.find(({ facts }) => facts.sizes.wordBits === wordBits);
  const there = other?.facts.factOf(fact.node);
  return other && there?.mode === fact.mode ? new Site(there, other.facts, platformName(other.platform)) : undefined;
}
