import { initializerOf } from '../../check/constants';
import type { Entity } from '../../check/entities';
import type { ConstantFact, Fact } from '../../check/facts';
import type { Package } from '../../check/package';
import type { Problem } from '../../check/problems';
import type { Flow } from '../../flow/results';
import { targetsText } from '../../queries/target-names';
import type { Expr, Span } from '../../syntax/ast';
import { typeText } from '../../types/type-text';
import type { Type } from '../../types/types';
import { type Platform, platformName } from '../../workspace/analysis';
import { code, joined, row, type Row, sourceCode, textOfRow } from '../rows';

/** The expression or declared name that a hover is about, as one platform sees it. */
export interface View {
  readonly platform: Platform;
  readonly package: Package;
  /** The text that the nodes' offsets refer to. */
  readonly source: string;
  readonly node: Expr;
  /** Undefined where a name is being declared. */
  readonly fact: Fact | undefined;
  readonly entity: Entity | undefined;
  /** Those of the enclosing declaration, or of the implicit row that is hovered. */
  readonly problems: readonly Problem[];
  /** Those that the enclosing declaration declares. */
  readonly constants: readonly ConstantFact[];
  /** It names something that an import surely lacks on this platform. */
  readonly isMissing?: boolean;
  flow(): Flow;
  /** The line of an expression, counted from 1, if it stands in this file. */
  lineOf(fact: Fact): number | undefined;
  /** The type that an evaluation asks for, which stands in no source. */
  readonly askedType?: Expr;
}

/** What is said of some platforms. */
export interface PlatformGroup<T = unknown> {
  readonly said: Row;
  readonly platforms: string;
  /** The view on the first of them. */
  readonly first: T;
}

const MAX_LISTED = 2;

type MisfitProblem = Extract<Problem, { kind: 'misfit' }>;

/** The expression that gives the value: a named constant's initializer, or else the hovered one. */
export function definingFact({ entity, fact }: View): Fact | undefined {
  return entity?.kind === 'constant' && entity.origin ? initializerOf(entity) : fact;
}

export function misfitsOf({ problems }: View): MisfitProblem[] {
  return problems.filter((problem) => problem.kind === 'misfit');
}

export function spelled(view: View, node: Span): Row {
  return sourceCode(view.source.slice(node.start, node.end));
}

export function typeName(view: View, type: Type): Row {
  return code(typeText(type, view.package));
}

/** Groups the platforms of which the same is said. The first platform's group comes first. */
export function variantsOf<T extends { readonly platform: Platform }>(
  views: readonly T[],
  say: (view: T) => Row | undefined,
  checked: readonly T[] = views,
): PlatformGroup<T>[] {
  const variants = new Map<string, { said: Row; members: T[] }>();
  for (const view of views) {
    const said = say(view);
    if (!said) continue;
    const variant = variants.get(textOfRow(said)) ?? { said, members: [] };
    variant.members.push(view);
    variants.set(textOfRow(said), variant);
  }
  return [...variants.values()].map(({ said, members }) => ({
    said,
    platforms: platformsText(members, checked),
    first: members[0],
  }));
}

/** A few are listed, and more are named in groups. */
export function platformsText(
  some: readonly Pick<View, 'platform'>[],
  checked: readonly Pick<View, 'platform'>[],
): string {
  const [platforms, all] = [some, checked].map((views) => views.map(({ platform }) => platform));
  return platforms.length <= MAX_LISTED ? platforms.map(platformName).join(', ') : targetsText(platforms, all);
}

/** One row for each variant, which names its platforms only if there are several. */
export function variantRows(variants: readonly PlatformGroup[]): Row[] {
  return variants.map(({ said, platforms }) => (variants.length > 1 ? row`${platforms}: ${said}` : said));
}

export function variantsInline(variants: readonly PlatformGroup[]): Row {
  if (variants.length === 1) return variants[0].said;
  return joined(
    variants.map(({ said, platforms }) => row`${said} on ${platforms}`),
    '; ',
  );
}
