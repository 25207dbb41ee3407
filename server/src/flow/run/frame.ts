/** One call of a function: the places of its variables, and the paths that wait at the ends of its statements. */
import type { Variable } from '../../check/entities';
import type { FuncLit, FuncType, Span } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import type { Type } from '../../types/types';
import { Place } from './places';
import type { RunValue } from '../domain/run-values';
import type { State } from './state';
import type { Survey } from './survey';

/** A loop, a `switch` or a `select` that is under way. */
export interface Breakable {
  readonly label: string | undefined;
  readonly isLoop: boolean;
  broken: State | undefined;
  continued: State | undefined;
}

export interface Exit {
  readonly state: State;
  readonly values: readonly RunValue[];
}

export class Frame {
  /** Innermost last. */
  readonly breakables: Breakable[] = [];
  readonly jumps = new Map<string, State>();
  /** Kept only for a function that is run for its caller. */
  readonly exits: Exit[] = [];
  readonly results: (Variable | undefined)[];
  /** Defined where a caller waits for the results. */
  resultTypes: readonly Type[] | undefined = undefined;
  /** That of the loop whose condition was tested last. */
  loopCondition: Span | undefined = undefined;
  private readonly places = new Map<Variable, Place>();

  constructor(
    readonly survey: Survey,
    signature: FuncType | undefined,
    /** How many calls lie between the declaration's own code and this one. */
    readonly depth = 0,
    private readonly closure?: { readonly literal: FuncLit; readonly around: Frame; readonly isTrusting: boolean },
  ) {
    this.results = (signature?.results ?? []).flatMap(({ names }) =>
      names.length > 0 ? names.map((name) => survey.variableDeclaredBy(name)) : [undefined],
    );
  }

  placeOf(variable: Variable): Place {
    let place = this.places.get(variable);
    if (!place) this.places.set(variable, (place = this.newPlace(variable)));
    return place;
  }

  owns({ root }: Place): boolean {
    return root.variable !== undefined && this.places.get(root.variable) === root;
  }

  /** A closure can run at any later time, so it shares only the places that never change again. */
  private newPlace(variable: Variable): Place {
    const { survey, closure } = this;
    if (!closure || contains(closure.literal, variable.origin.name)) {
      return new Place('variable', variable, variable.type, survey.isPrivate(variable));
    }
    // A trusting run takes a closure in a loop to be called in the same round.
    const isSettled =
      survey.isSettledAt(variable, closure.literal, closure.isTrusting) && !closure.around.isResult(variable);
    return isSettled ? closure.around.placeOf(variable) : new Place('variable', variable, variable.type, false);
  }

  /** A `return` writes these, and a deferred closure sees that. */
  private isResult(variable: Variable): boolean {
    return this.results.includes(variable) || (this.closure?.around.isResult(variable) ?? false);
  }
}
