/** One call of a function: the places of its variables, and the paths that wait at the ends of its statements. */
import type { Variable } from '../../check/entities';
import type { FuncLit, FuncType, Span } from '../../syntax/ast';
import { contains } from '../../syntax/spans';
import type { Policy } from '../calls/policy';
import { Place } from './places';
import type { State } from './state';
import type { Survey } from './survey';

/** A loop, a `switch` or a `select` that is under way. */
export interface Breakable {
  readonly label: string | undefined;
  readonly isLoop: boolean;
  broken: State | undefined;
  continued: State | undefined;
}

export class Frame {
  /** Innermost last. */
  readonly breakables: Breakable[] = [];
  readonly jumps = new Map<string, State>();
  readonly results: (Variable | undefined)[];
  /** That of the loop whose condition was tested last. */
  loopCondition: Span | undefined = undefined;
  private readonly places = new Map<Variable, Place>();

  constructor(
    readonly survey: Survey,
    signature: FuncType | undefined,
    private readonly closure?: { readonly literal: FuncLit; readonly around: Frame; readonly policy: Policy },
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

  /** A closure can run at any later time, so it shares only the places that never change again. */
  private newPlace(variable: Variable): Place {
    const { survey, closure } = this;
    if (!closure || contains(closure.literal, variable.origin.name)) {
      return new Place('variable', variable, variable.type, survey.isPrivate(variable));
    }
    const isSettled =
      survey.isSettledAt(variable, closure.literal, closure.policy.separatesMemory) &&
      !closure.around.isResult(variable);
    return isSettled ? closure.around.placeOf(variable) : new Place('variable', variable, variable.type, false);
  }

  /** A `return` writes these, and a deferred closure sees that. */
  private isResult(variable: Variable): boolean {
    return this.results.includes(variable) || (this.closure?.around.isResult(variable) ?? false);
  }
}
