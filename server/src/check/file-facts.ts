import type { Declaration, Expr, FuncBody, Name } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { finish, type Steps } from '../syntax/steps';
import type { Sizes } from '../types/sizes';
import { basicOf } from '../types/underlying';
import { assign, giveDestination, plainDestination } from './assignability';
import { Context } from './context';
import { checkDeclaration } from './declarations';
import type { Entity } from './entities';
import { evaluate } from './expressions';
import type { DeclarationFacts, Fact, Reason } from './facts';
import type { Package } from './package';
import type { Problem } from './problems';
import type { Scope } from './scope';
import { resolveType } from './type-expressions';

interface Checked {
  /** The steps that are left, while the check is under way. */
  steps: Steps<DeclarationFacts> | undefined;
  facts: DeclarationFacts | undefined;
  /** The body that was checked. An edit inside a function gives it another. */
  readonly body: FuncBody | undefined;
  byNode: Map<Expr, Fact> | undefined;
  byName: Map<Name, Entity> | undefined;
}

/** The facts of one file on one target. Each declaration is checked on first use, and again only if it is edited. */
export class FileFacts {
  readonly package: Package;
  readonly sizes: Sizes;
  private readonly checked = new Map<Declaration, Checked>();

  constructor(
    pkg: Package,
    readonly file: SourceFile,
  ) {
    this.package = pkg;
    this.sizes = pkg.sizes;
  }

  /** A copy without the facts of removed declarations. It is a new object, so caches keyed by the old one miss. */
  afterEdit(): FileFacts {
    const next = new FileFacts(this.package, this.file);
    for (const declaration of this.file.declarations) {
      const checked = this.checked.get(declaration);
      if (checked?.facts) next.checked.set(declaration, checked);
    }
    return next;
  }

  declarations(): DeclarationFacts[] {
    return this.file.declarations.map((declaration) => this.of(declaration));
  }

  problems(): Problem[] {
    const problems: Problem[] = [];
    for (const declaration of this.file.declarations)
      for (const problem of this.of(declaration).problems) problems.push(problem);
    return problems;
  }

  /** The only declarations in which a further target can find other problems. */
  targetDependent(): Declaration[] {
    return this.file.declarations.filter((declaration) => this.of(declaration).conditions.length > 0);
  }

  of(declaration: Declaration): DeclarationFacts {
    return this.entryOf(declaration).facts ?? finish(this.check(declaration));
  }

  isChecked(declaration: Declaration): boolean {
    return this.entryOf(declaration).facts !== undefined;
  }

  /** Like `of`, in steps. If another caller asks for the declaration meanwhile, it continues the same check. */
  *check(declaration: Declaration): Steps<DeclarationFacts> {
    for (;;) {
      const checked = this.entryOf(declaration);
      if (checked.facts) return checked.facts;
      const steps = checked.steps ?? checkDeclaration(this.package.scopeOf(this.file), declaration);
      // Clear this first, so that the next caller starts again if the step throws.
      checked.steps = undefined;
      const step = steps.next();
      if (step.done) return (checked.facts = step.value);
      checked.steps = steps;
      yield;
    }
  }

  at(offset: number): DeclarationFacts | undefined {
    const declaration = this.declarationAt(offset);
    return declaration && this.of(declaration);
  }

  factOf(node: Expr): Fact | undefined {
    const facts = this.at(node.start);
    if (!facts) return undefined;
    const checked = this.entryOf(facts.declaration);
    if (!checked.byNode) {
      checked.byNode = new Map();
      for (const fact of facts.expressions) checked.byNode.set(fact.node, fact);
    }
    return checked.byNode.get(node);
  }

  /** What this name declares, if it is a declaration of a constant, a variable or a type. */
  definitionOf(name: Name): Entity | undefined {
    const facts = this.at(name.start);
    if (!facts) return undefined;
    const checked = this.entryOf(facts.declaration);
    if (!checked.byName) {
      checked.byName = new Map();
      for (const entity of facts.definitions) {
        if ('origin' in entity && entity.origin) checked.byName.set(entity.origin.name, entity);
      }
    }
    return checked.byName.get(name);
  }

  /** What a name would denote if it were written at this offset. */
  lookup(name: string, offset: number): Entity | undefined {
    return this.scopeAt(offset)?.lookup(name, offset) ?? this.package.scopeOf(this.file).lookup(name);
  }

  /** Evaluates an expression from outside the file as if it stood at this offset, and then converts it. */
  evaluate(expr: Expr, offset: number, asType?: Expr): { fact: Fact; problems: Problem[] } {
    const problems: Problem[] = [];
    const cx = new Context(this.package.scopeOf(this.file));
    cx.scope = this.scopeAt(offset);
    cx.iota = this.iotaAt(offset);
    cx.standpoint = { start: offset, end: offset };
    cx.problems = problems;
    const fact = evaluate(cx, expr);
    if (asType) {
      const type = resolveType(cx, asType);
      const { start, end } = expr;
      const reason: Reason = {
        kind: 'conversion',
        call: { kind: 'Call', start, end, callee: asType, args: [expr], spread: false },
      };
      if (fact.value && basicOf(type)) giveDestination(cx, fact, plainDestination(type, reason));
      else assign(cx, fact, type, reason);
    }
    return { fact, problems };
  }

  private iotaAt(offset: number): number | undefined {
    const rows = this.at(offset)?.constants.map(({ constant }) => constant.row);
    return rows?.find((row) => row && row.spec.start <= offset && offset <= row.spec.end)?.iota;
  }

  private scopeAt(offset: number): Scope | undefined {
    let innermost: Scope | undefined;
    for (const scope of this.at(offset)?.scopes ?? []) {
      const { start, end } = scope.span;
      if (start <= offset && offset <= end && (!innermost || start >= innermost.span.start)) innermost = scope;
    }
    return innermost;
  }

  private declarationAt(offset: number): Declaration | undefined {
    const { declarations } = this.file;
    let [low, high] = [0, declarations.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (declarations[middle].start <= offset) low = middle + 1;
      else high = middle;
    }
    return low > 0 && offset <= declarations[low - 1].end ? declarations[low - 1] : undefined;
  }

  private entryOf(declaration: Declaration): Checked {
    const body = declaration.kind === 'FuncDecl' ? declaration.body : undefined;
    let checked = this.checked.get(declaration);
    if (!checked || checked.body !== body) {
      checked = { steps: undefined, facts: undefined, body, byNode: undefined, byName: undefined };
      this.checked.set(declaration, checked);
    }
    return checked;
  }
}
