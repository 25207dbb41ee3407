import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeActionsIn } from '../server/src/features/code-actions';
import { hoverAt } from '../server/src/features/hover';
import { inlayHintsIn } from '../server/src/features/inlay-hints';
import { renderMarkdown } from '../server/src/features/render';
import { applyEdits } from '../server/src/edits/edits';
import { findingsOf } from '../server/src/findings/findings';
import { readFixtures, unmetWants, type Fixture, type Mark } from './support/marks';
import { analyzeText } from './support/memory-workspace';

for (const fixture of readFixtures()) {
  test(fixture.name, () => {
    assert.notEqual(fixture.marks.length, 0, 'the fixture has no marks');
    const faults = faultsIn(fixture);
    assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
  });
}

function faultsIn({ name, text, marks }: Fixture): string[] {
  const analysis = analyzeText(text);
  const { lines } = analysis.file;
  const findings = findingsOf(analysis);
  const lineAt = (offset: number) => lines.positionAt(offset).line;
  const spanOf = (line: number) => ({ start: lines.lineStart(line), end: lines.lineEnd(line) });

  const checks: Record<Mark['kind'], (mark: Mark) => string | undefined> = {
    diag({ line, subject, wants }) {
      const found = findings.filter((finding) => finding.code === subject && lineAt(finding.start) === line);
      if (found.length === 0) return `no ${subject} diagnostic`;
      const faults = found.map((finding) => mismatch(finding.message, wants));
      return faults.includes(undefined) ? undefined : faults[0];
    },
    hover({ line, subject, wants }) {
      const offset = text.indexOf(subject, lines.lineStart(line));
      if (offset < 0 || lineAt(offset) !== line) return `"${subject}" is not on this line`;
      const hover = hoverAt(analysis, offset, { docComments: true });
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
