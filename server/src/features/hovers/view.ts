import { initializerOf } from '../../check/constants';
import type { Entity } from '../../check/entities';
import type { ConstantFact, Fact } from '../../check/facts';
import type { Package } from '../../check/package';
import type { Problem } from '../../check/problems';
import type { Spot } from '../../flow/domain/origins';
import type { Flow } from '../../flow/results';
import { targetsText } from '../../queries/target-names';
import type { Expr, Span } from '../../syntax/ast';
import { typeText } from '../../types/type-text';
import type { Type } from '../../types/types';
import { platformName, type Platform } from '../../workspace/analysis';
import { code, counted, joined, row, sourceCode, textOfRow, type Row } from '../rows';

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
  /** The problems of the enclosing declaration, or of the implicit row that is hovered. */
  readonly problems: readonly Problem[];
  /** The constants of the enclosing declaration. */
  readonly constants: readonly ConstantFact[];
  /** The expression names something that an import surely lacks on this platform. */
  readonly isMissing?: boolean;
  flow(): Flow;
  /** The name of a file that only some targets or tags build, and that the range of the expression may rest on. */
  constrainedFile(): string | undefined;
  /** Where a place is, as in `on line 12` or `in wire.go:12`. */
  placeOf(spot: Spot): string;
  /** The line of an expression, counted from 1, if it stands in this file. */
  lineOf(fact: Fact): number | undefined;
  /** gopls shows the declaration in the same hover. Only the primary platform's view has this. */
  readonly besideGopls?: boolean;
  /** The findings whose messages stand in the same hover. Only the primary platform's view has these. */
  readonly squiggles?: readonly Squiggle[];
}

export interface Squiggle {
  readonly code: string;
  readonly message: string;
}

/** A row of text, and the platforms for which it holds. */
interface PlatformGroup<T = unknown> {
  readonly said: Row;
  readonly platforms: string;
  readonly count: number;
  /** The view on the first of them. */
  readonly first: T;
}

/** A longer name for a group of platforms is folded into its best-known member and a count. */
const MAX_GROUP_NAME = 36;
const BEST_KNOWN = ['darwin', 'windows', 'linux'];
/** After the primary platform's, this many variants are shown, and the rest are counted. */
const MAX_OTHER_VARIANTS = 2;

type MisfitProblem = Extract<Problem, { kind: 'misfit' }>;

/** The expression that gives the value: a named constant's initializer, or else the hovered one. */
export function definingFact({ entity, fact }: View): Fact | undefined {
  return entity?.kind === 'constant' && entity.origin ? initializerOf(entity) : fact;
}

export function misfitsOf({ problems }: View): MisfitProblem[] {
  return problems.filter((problem) => problem.kind === 'misfit');
}

/** Whether a message in the same hover has one of these codes. */
export function isReported({ squiggles = [] }: Pick<View, 'squiggles'>, ...codes: string[]): boolean {
  return squiggles.some(({ code }) => codes.includes(code));
}

export function spelled(view: View, node: Span): Row {
  return sourceCode(view.source.slice(node.start, node.end));
}

export function typeName(view: View, type: Type): Row {
  return code(typeText(type, view.package));
}

/** Groups the platforms for which `say` gives the same row. The first platform's group comes first. */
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
    count: members.length,
    first: members[0],
  }));
}

/** The first of `checked` is the user's own target, which is always named. */
export function platformsText(
  some: readonly Pick<View, 'platform'>[],
  checked: readonly Pick<View, 'platform'>[],
): string {
  const [platforms, all] = [some, checked].map((views) => views.map(({ platform }) => platform));
  if (platforms.length <= 2) return platforms.map(platformName).join(' and ');
  const folded = (named: Platform): string => `${platformName(named)} and ${platforms.length - 1} more`;
  if (platforms.includes(all[0])) return folded(all[0]);
  const name = targetsText(platforms, all);
  if (name.length <= MAX_GROUP_NAME && !/ but | more$/.test(name)) return name;
  const known = BEST_KNOWN.flatMap((goos) => platforms.filter((platform) => platform.goos === goos));
  return folded(known[0] ?? platforms[0]);
}

/** The primary platform's variant, then those that most platforms share, and how many are left out. */
export function leadingVariants<T extends { count: number }>(variants: readonly T[]): { shown: T[]; rest: number } {
  const others = variants.slice(1).toSorted((a, b) => b.count - a.count);
  const rest = others.slice(MAX_OTHER_VARIANTS).reduce((sum, { count }) => sum + count, 0);
  return { shown: [...variants.slice(0, 1), ...others.slice(0, MAX_OTHER_VARIANTS)], rest };
}

/** One row for each variant, which names its platforms only if there are several. */
export function variantRows(variants: readonly PlatformGroup[]): Row[] {
  if (variants.length === 1) return [variants[0].said];
  const { shown, rest } = leadingVariants(variants);
  const rows = shown.map(({ said, platforms }) => row`${platforms}: ${said}`);
  return rest > 0 ? [...rows, row`It differs again on ${counted(rest, 'more target')}`] : rows;
}

/** `64 on linux/amd64` and `32 on linux/386`, or the only variant alone. */
export function variantItems(variants: readonly PlatformGroup[]): Row[] {
  if (variants.length === 1) return [variants[0].said];
  const { shown, rest } = leadingVariants(variants);
  const items = shown.map(({ said, platforms }) => row`${said} on ${platforms}`);
  return rest > 0 ? [...items, row`other values on ${rest} more`] : items;
}

export function variantsInline(variants: readonly PlatformGroup[]): Row {
  return joined(variantItems(variants), '; ');
}
