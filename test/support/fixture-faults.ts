/** Holds ConstLens to the marks of a fixture. test/fixtures/README.md describes them. */
import type { Fact } from '../../server/src/check/facts';
import type { FileFacts } from '../../server/src/check/file-facts';
import { rangeRowsOf, type RangeRow } from '../../server/src/cli/range-rows';
import { applyEdits } from '../../server/src/edits/edits';
import { hoverAt } from '../../server/src/features/hover';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { renderMarkdown } from '../../server/src/features/render';
import { findingsOf } from '../../server/src/findings/findings';
import { flowAt } from '../../server/src/flow/flow';
import type { IntegerRange } from '../../server/src/types/sizes';
import { basicOf } from '../../server/src/types/underlying';
import type { Analysis, PlatformFacts } from '../../server/src/workspace/analysis';
import type { GivenOptions } from '../../server/src/workspace/options';
import { codeActionsIn } from './actions';
import { unmetWants, type Fixture, type Mark } from './marks';

/** Analyzes a text as the only file of its module. */
export type Analyze = (text: string, options: GivenOptions) => Analysis;

/** Each mark that does not hold, and each finding that lacks a mark. */
export function faultsIn({ name, text, marks }: Fixture, analyze: Analyze): string[] {
  const analysis = analyze(text, {});
  let on386: Analysis | undefined;
  const { lines } = analysis.file;
  const findings = findingsOf(analysis);
  const lineAt = (offset: number) => lines.positionAt(offset).line;
  const spanOf = (line: number) => ({ start: lines.lineStart(line), end: lines.lineEnd(line) });

  const checks: Record<Mark['kind'], (mark: Mark) => string | undefined> = {
    diag({ line, subject, wants }) {
      const found = findings.filter((finding) => finding.code === subject && lineAt(finding.start) === line);
      if (found.length === 0) return `no ${subject} diagnostic`;
      const faults = found.map((finding) => mismatch(`${finding.severity}: ${finding.message}`, wants));
      return faults.includes(undefined) ? undefined : faults[0];
    },
    hover({ line, subject, wants }) {
      const offset = text.indexOf(subject, lines.lineStart(line));
      if (offset < 0 || lineAt(offset) !== line) return `"${subject}" is not on this line`;
      const hover = hoverAt(analysis, offset);
      return mismatch(hover ? renderMarkdown(hover) : '', wants);
    },
    hint({ line, subject }) {
      const hints = inlayHintsIn(analysis, spanOf(line)).filter((hint) => lineAt(hint.offset) === line);
      return mismatch(hints.map((hint) => hint.label).join(' '), [subject]);
    },
    fix({ line, subject }) {
      const unwanted = subject.startsWith('!');
      const written = subject.slice(Number(unwanted)).replace(/\s/g, '');
      const count = (source: string) => source.replace(/\s/g, '').split(written).length;
      const actions = codeActionsIn(analysis, findings, spanOf(line));
      const writer = actions.find((action) => count(applyEdits(text, action.edits)) > count(text));
      if (unwanted) return writer && `"${writer.title}" writes ${written}`;
      return writer
        ? undefined
        : `no action writes ${subject}; offered: ${actions.map((action) => action.title).join(' | ')}`;
    },
    range(mark) {
      on386 ??= analyze(text, { goarch: '386', also: [] });
      return rangeFault(mark, analysis.primary) ?? rangeFault(mark, on386.primary);
    },
  };

  const faults = marks.map((mark) => ({ line: mark.line, fault: checks[mark.kind](mark) }));
  for (const { code, severity, message, start } of findings) {
    const line = lineAt(start);
    const marked = marks.filter((mark) => mark.kind === 'diag' && mark.subject === code);
    if ((severity === 'error' || marked.length > 0) && !marked.some((mark) => mark.line === line)) {
      faults.push({ line, fault: `unexpected ${code}: ${message}` });
    }
  }
  return faults.filter(({ fault }) => fault).map(({ line, fault }) => `test/fixtures/${name}:${line + 1}: ${fault}`);
}

function mismatch(text: string, wants: string[]): string | undefined {
  const unmet = unmetWants(text, wants);
  return unmet.length > 0 ? `wanted ${unmet.join(' ; ')} in ${JSON.stringify(text)}` : undefined;
}

const listedRows = new WeakMap<FileFacts, RangeRow[]>();

function rangeFault({ line, subject, wants }: Mark, { platform, facts }: PlatformFacts): string | undefined {
  const fact = expressionOn(line, subject, facts);
  const type = fact && basicOf(fact.type);
  if (!fact || fact.value || type?.category !== 'integer') return `"${subject}" is no run-time integer on this line`;
  const whole = facts.sizes.integerRange(type);
  if (!listedRows.has(facts)) listedRows.set(facts, rangeRowsOf(facts));
  const listed = listedRows.get(facts)?.find((row) => row.fact === fact)?.range;
  // `list --ranges` leaves out both what can be anything and what cannot run.
  const range = listed ?? (flowAt(facts, fact.node).rangeOf(fact) && whole);
  const prefix = `${platform.goarch}: `;
  const want = wants.find((each) => each.startsWith(prefix))?.slice(prefix.length) ?? wants[0] ?? '';
  if (isAsWanted(range, want, whole)) return undefined;
  return `wanted ${subject} => ${want} on ${platform.goarch}, but it is ${range ? `${range.min} .. ${range.max}` : 'dead'}`;
}

/** The last expression on the line with this text. `_` stands for the longest one that ends the line. */
function expressionOn(line: number, subject: string, facts: FileFacts): Fact | undefined {
  const { lines, text } = facts.file;
  const [start, end] = [lines.lineStart(line), lines.lineEnd(line)];
  return facts
    .at(end - 1)
    ?.expressions.filter(({ node }) => node.start >= start && node.end <= end)
    .filter(({ node }) => (subject === '_' ? node.end === end : text.slice(node.start, node.end) === subject))
    .sort((a, b) => a.node.end - b.node.end || b.node.start - a.node.start)
    .at(-1);
}

function isAsWanted(range: IntegerRange | undefined, want: string, whole: IntegerRange): boolean {
  const numberOf = (word: string): bigint => {
    const parts = /^(?:(min|max)([+-]\d+)?|(-?\d+))$/.exec(word);
    if (!parts) throw new Error(`malformed range "${want}"`);
    const [, end, offset = '0', plain] = parts;
    return end ? whole[end as keyof IntegerRange] + BigInt(offset) : BigInt(plain);
  };
  if (want === 'dead' || !range) return want === 'dead' && !range;
  if (want.startsWith('holds ')) {
    const values = want.slice('holds '.length).split(', ').map(numberOf);
    return values.every((value) => range.min <= value && value <= range.max);
  }
  const [min, max = min] = (want === 'any' ? 'min .. max' : want).split(' .. ').map(numberOf);
  return range.min === min && range.max === max;
}
