/**
 * Follows findings through a change. A finding is old if one with its code was at the same place, whatever its message.
 * The place is followed in three steps: from part to part, through the diff of the two parts, and with code that moved.
 */
import { UNIVERSE } from '../../check/universe';
import { commonItems } from '../../queries/diff';
import type { Span } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { spansIn } from '../../syntax/spans';
import type { LineColumn, PlainFinding } from '../plain-finding';
import { isAtLeast } from '../tally';
import { groupedBy, pairParts, shortNameOf, withoutRenamings } from './pair-parts';
import { lexemesIn, partsOf, type Lexeme, type Part } from './parts';

/** A shorter line, such as `if err != nil {`, is too common to show that the line beside it has moved. */
const MIN_TELLING_LINE = 6;
/** In lines of code. */
const MAX_NEIGHBOUR_DISTANCE = 8;

/** One version of a changed file. */
export interface Version {
  readonly file: SourceFile;
  readonly findings: readonly PlainFinding[];
}

/** The tokens of a part. */
interface Code {
  readonly part: Part;
  readonly lexemes: readonly Lexeme[];
  /** By the number of the line. */
  readonly lines: ReadonlyMap<number, readonly Lexeme[]>;
}

/** A finding, with the tokens that it marks and those of its first line. A finding in a comment marks none. */
interface Site {
  readonly finding: PlainFinding;
  readonly code: Code;
  readonly text: string;
  readonly marked: readonly Lexeme[];
  readonly line: readonly Lexeme[];
}

/** The diff of two versions of a part. */
interface Diff {
  /** Maps each token that the edit kept to the same token of the other version. */
  readonly kept: ReadonlyMap<Lexeme, Lexeme>;
  /** The index that a kept token has today, whichever version it is of. Empty for any other token. */
  placeOf(lexeme: Lexeme): number[];
  /** The text of some tokens, which renaming does not change. */
  shapeOf(lexemes: readonly Lexeme[]): string;
}

/** Those of today's findings that the earlier versions did not have. */
export function newAmong(earlier: readonly Version[], current: readonly Version[]): PlainFinding[] {
  const [before, after] = [earlier, current].map((versions) => {
    const cut = versions.map((version) => ({ version, parts: partsOf(version.file) }));
    return {
      parts: cut.flatMap(({ parts }) => parts),
      sites: cut.flatMap(({ version, parts }) => sitesOf(version, parts)),
    };
  });
  const sitesIn = groupedBy([...before.sites, ...after.sites], ({ code }) => code.part);
  const counterparts = pairParts(before.parts, after.parts, (part) => sitesIn.has(part));
  const matching = new Matching();
  const diffs = new Map<Code, Diff>();
  const names = new Map<Part, Set<string>>();
  function namesIn(part: Part): Set<string> {
    if (!names.has(part)) names.set(part, new Set(lexemesIn(part.file, part.code).map(({ text }) => text)));
    return names.get(part) as Set<string>;
  }

  for (const part of after.parts) {
    const old = counterparts.get(part);
    if (!old || !(sitesIn.has(old) || sitesIn.has(part))) continue;
    const [olds, news] = [sitesIn.get(old) ?? [], sitesIn.get(part) ?? []];
    const [oldCode, code] = [olds[0]?.code ?? codeOf(old), news[0]?.code ?? codeOf(part)];
    const diff = diffOf(oldCode, code);
    diffs.set(oldCode, diff).set(code, diff);
    matchInPart(olds, news, diff, matching);
  }

  // Code that became a helper, or was one, is known by the call.
  const calls = (caller: Part | undefined, helper: Part): boolean =>
    caller !== undefined && !counterparts.has(helper) && namesIn(caller).has(shortNameOf(helper));
  const [olds, news] = [before, after].map(({ sites }) => groupedBy(matching.free(sites), ({ code }) => code));
  for (const [old, oldSites] of olds) {
    for (const [code, sites] of news) {
      if (!calls(counterparts.get(old.part), code.part) && !calls(counterparts.get(code.part), old.part)) continue;
      const diff = diffOf(old, code);
      matching.pairBy(
        oldSites,
        sites,
        (site) => anchorsOf(site, diff),
        (a, b) => skeletonOf(a) === skeletonOf(b),
      );
      matching.pairBy(oldSites, sites, (site) => [skeletonOf(site)]);
    }
  }
  // Any other line that has moved is known by a neighbour that went with it.
  for (const step of [-1, 1])
    matching.pairBy(before.sites, after.sites, (site) => withNeighbour(site, step, diffs.get(site.code)));
  return after.sites.filter((site) => !matching.paired.has(site)).map(({ finding }) => finding);
}

/** Whether an earlier finding at the same place makes this one old. A note that has become a warning is new. */
export function accountsFor(old: PlainFinding, finding: PlainFinding): boolean {
  // A conversion that is partly mended loses the evidence against it, and gets the weaker code.
  if (old.code === 'conversion-overflow' && finding.code === 'unchecked-conversion') return true;
  return old.code === finding.code && isAtLeast(old.severity, finding.severity);
}

/** One earlier finding accounts for one of today's. */
class Matching {
  readonly paired = new Set<Site>();
  /** The code of these is in both versions, and only one version has the finding. So they have not moved. */
  readonly stayed = new Set<Site>();

  free(sites: readonly Site[]): Site[] {
    return sites.filter((site) => !this.paired.has(site) && !this.stayed.has(site));
  }

  /** Pairs free sites that share a key and pass the test. */
  pairBy(
    olds: readonly Site[],
    news: readonly Site[],
    keysOf: (site: Site) => string[],
    test: (old: Site, site: Site) => boolean = () => true,
  ): void {
    const candidates = new Map<string, Set<Site>>();
    for (const old of this.free(olds))
      for (const key of keysOf(old)) candidates.set(key, (candidates.get(key) ?? new Set()).add(old));
    const partnerOf = (site: Site): Site | undefined => {
      for (const key of keysOf(site)) {
        for (const old of candidates.get(key) ?? [])
          if (accountsFor(old.finding, site.finding) && test(old, site)) return old;
      }
      return undefined;
    };
    for (const site of this.free(news)) {
      const old = partnerOf(site);
      if (!old) continue;
      this.paired.add(old).add(site);
      for (const key of keysOf(old)) candidates.get(key)?.delete(old);
    }
  }
}

/** The surest steps come first, so that of two equal lines the one in the new place is left over. */
function matchInPart(olds: readonly Site[], news: readonly Site[], diff: Diff, matching: Matching): void {
  const markedShape = ({ marked, text }: Site): string => (marked.length > 0 ? diff.shapeOf(marked) : text);
  const anchors = (site: Site): string[] => anchorsOf(site, diff);
  matching.pairBy(olds, news, (site) =>
    site.marked
      .slice(0, 1)
      .flatMap(diff.placeOf)
      .map((place) => `${place} ${markedShape(site)}`),
  );

  // Where the line was edited around the marked code, the edit mended the fault or made it.
  for (const [sites, others] of [
    [olds, news],
    [news, olds],
  ]) {
    const taken = new Set(others.flatMap(anchors));
    const isAlone = (site: Site): boolean => !anchors(site).some((anchor) => taken.has(anchor));
    for (const site of sites) if (isEditedAround(site, diff) && isAlone(site)) matching.stayed.add(site);
  }

  // The code has moved within the part.
  matching.pairBy(olds, news, (site) => [`${diff.shapeOf(site.line)}\n${markedShape(site)}`]);
  matching.pairBy(olds, news, ({ text }) => [text]);

  // The marked code was edited. If the part has another name too, too little is left to call it the same place.
  const hasSameName = (a: Site, b: Site): boolean => shortNameOf(a.code.part) === shortNameOf(b.code.part);
  matching.pairBy(olds, news, anchors, (old, site) => hasSameName(old, site) && isSameLine(old, site, diff));

  // The code has moved, and a variable that only one version has stands for another.
  const isReplaced = (a: Lexeme, b: Lexeme): boolean =>
    a.text === b.text || [a, b].some((one) => diff.shapeOf([one]) === '_');
  matching.pairBy(olds, news, withoutVariables, (old, site) =>
    old.marked.every((lexeme, at) => isReplaced(lexeme, site.marked[at])),
  );

  for (const site of [...olds, ...news]) {
    if (site.line.length > 0 && site.line.every((lexeme) => diff.kept.has(lexeme))) matching.stayed.add(site);
  }
}

function isEditedAround({ marked, line }: Site, { kept }: Diff): boolean {
  const others = line.flatMap((lexeme) => kept.get(lexeme) ?? []);
  if (marked.length === 0 || !marked.every((lexeme) => kept.has(lexeme)) || others.length < line.length) return false;
  return others.some((other, index) => index > 0 && other.index !== others[index - 1].index + 1);
}

/** The marked code of one site became that of another if they share one of these: a token, or the token before. */
function anchorsOf({ code, marked }: Site, { placeOf }: Diff): string[] {
  const before = marked.slice(0, 1).flatMap(({ index }) => code.lexemes[index - 1] ?? []);
  return [
    ...marked.filter(isWord).flatMap(placeOf).map(String),
    ...before.flatMap(placeOf).map((place) => `after ${place}`),
  ];
}

/** The marked code without the names of its variables. That says too little without its line, unless it names a field. */
function withoutVariables({ marked, line }: Site): string[] {
  const blanked = (lexemes: readonly Lexeme[]): string =>
    lexemes.map(({ kind, text }) => (kind === 'local' ? '_' : text)).join(' ');
  if (marked.length === 0) return [];
  return [
    `${blanked(marked)}\n${blanked(line)}`,
    ...(marked.some(({ text }) => text === '.') ? [blanked(marked)] : []),
  ];
}

/** A diff also keeps a few tokens of lines that have nothing to do with each other. Here half of them must be kept. */
function isSameLine(old: Site, site: Site, { kept }: Diff): boolean {
  return (['line', 'marked'] as const).some((extent) => {
    const [earlier, later] = [old, site].map((each) => new Set<Lexeme | undefined>(each[extent].filter(isWord)));
    const shared = old[extent].filter((lexeme) => later.has(kept.get(lexeme)));
    return shared.length > 1 && 2 * shared.length >= Math.min(earlier.size, later.size);
  });
}

/** Lines are compared first, and then the tokens between the lines that are kept. */
function diffOf(earlier: Code, later: Code): Diff {
  const shapes = new Map<Lexeme, string>();
  withoutRenamings(earlier.lexemes, later.lexemes).forEach((texts, side) =>
    [earlier, later][side].lexemes.forEach((lexeme, index) => shapes.set(lexeme, texts[index])),
  );
  const shapeOf = (lexemes: readonly Lexeme[]): string => lexemes.map((lexeme) => shapes.get(lexeme)).join(' ');
  const kept = new Map<Lexeme, Lexeme>();
  function keepCommon(a: readonly Lexeme[], b: readonly Lexeme[]): void {
    const [first, second] = [a, b].map((lexemes) => lexemes.map((lexeme) => shapeOf([lexeme])));
    for (const [i, j] of commonItems(first, second)) kept.set(a[i], b[j]).set(b[j], a[i]);
  }

  const [oldLines, lines] = [[...earlier.lines.values()], [...later.lines.values()]];
  let [oldNext, next] = [0, 0];
  for (const [i, j] of [...commonItems(oldLines.map(shapeOf), lines.map(shapeOf)), [oldLines.length, lines.length]]) {
    keepCommon(oldLines.slice(oldNext, i).flat(), lines.slice(next, j).flat());
    keepCommon(oldLines[i] ?? [], lines[j] ?? []);
    [oldNext, next] = [i + 1, j + 1];
  }
  function placeOf(lexeme: Lexeme): number[] {
    const other = kept.get(lexeme);
    return other ? [later.lexemes[lexeme.index] === lexeme ? lexeme.index : other.index] : [];
  }
  return { kept, placeOf, shapeOf };
}

/** The finding's line, with the nearest telling line above or below it. Empty where that line has stayed behind. */
function withNeighbour({ code, line, text }: Site, step: number, diff: Diff | undefined): string[] {
  let edge = line;
  for (let distance = 0; distance < MAX_NEIGHBOUR_DISTANCE && edge.length > 0; distance++) {
    const next: Lexeme | undefined = code.lexemes[edge[step < 0 ? 0 : edge.length - 1].index + step];
    edge = (next && code.lines.get(next.line)) ?? [];
    if (edge.length < MIN_TELLING_LINE) continue;
    return edge.every((lexeme) => diff?.kept.has(lexeme)) ? [] : [`${text}\n${textOf(line)}\n${textOf(edge)}`];
  }
  return [];
}

/** The types and numbers of the marked code. Its names and pointers change as they become parameters. */
function skeletonOf({ marked }: Site): string {
  return textOf(
    marked.filter(({ kind, text }) => (kind === 'other' && text !== '&' && text !== '*') || UNIVERSE.has(text)),
  );
}

function sitesOf({ file, findings }: Version, parts: readonly Part[]): Site[] {
  const codes = new Map<Part, Code>();
  const offsetOf = ({ line, utf16Column }: LineColumn): number =>
    file.lines.offsetAt({ line: line - 1, character: utf16Column - 1 });
  return findings.map((finding) => {
    const span: Span = { start: offsetOf(finding.start), end: offsetOf(finding.end) };
    const [part = parts[0]] = spansIn(parts, { start: span.start, end: span.start + 1 });
    const code = codes.get(part) ?? codeOf(part);
    codes.set(part, code);
    const marked = spansIn(code.lexemes, span);
    const text = marked.length > 0 ? textOf(marked) : file.text.slice(span.start, span.end);
    return { finding, code, text, marked, line: code.lines.get(finding.start.line - 1) ?? [] };
  });
}

function codeOf(part: Part): Code {
  const lexemes = lexemesIn(part.file, part.code);
  return { part, lexemes, lines: groupedBy(lexemes, ({ line }) => line) };
}

function isWord({ kind }: Lexeme): boolean {
  return kind !== 'punctuation';
}

function textOf(lexemes: readonly Lexeme[]): string {
  return lexemes.map(({ text }) => text).join(' ');
}
