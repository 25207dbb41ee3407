import type { Entity } from '../../check/entities';
import type { ConstantFact, Fact } from '../../check/facts';
import type { Package } from '../../check/package';
import type { Problem } from '../../check/problems';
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
  readonly problems: readonly Problem[];
  /** Those that the enclosing declaration declares. */
  readonly constants: readonly ConstantFact[];
}

/** What is said of some platforms. */
export interface Variant {
  readonly said: Row;
  readonly platforms: string;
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
): Variant[] {
  const variants = new Map<string, Variant>();
  for (const view of views) {
    const said = say(view);
    if (!said) continue;
    const key = textOfRow(said);
    const earlier = variants.get(key);
    const name = platformName(view.platform);
    variants.set(key, { said, platforms: earlier ? `${earlier.platforms}, ${name}` : name });
  }
  return [...variants.values()];
}

/** One row for each variant, which names its platforms only if there are several. */
export function variantRows(variants: readonly Variant[]): Row[] {
  return variants.map(({ said, platforms }) => (variants.length > 1 ? row`${platforms}: ${said}` : said));
}

export function variantsInline(variants: readonly Variant[]): Row {
  if (variants.length === 1) return variants[0].said;
  return joined(
    variants.map(({ said, platforms }) => row`${said} on ${platforms}`),
    '; ',
  );
}
