/** What a user can get out of the product for one file, as plain data. */
import { hoverAt } from '../../server/src/features/hover';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { renderMarkdown } from '../../server/src/features/render';
import { findingsOf } from '../../server/src/findings/findings';
import type { Analysis } from '../../server/src/workspace/analysis';
import { codeActionsIn } from '../support/actions';

export function findingsIn(analysis: Analysis) {
  const { lines, text } = analysis.file;
  return findingsOf(analysis).map(({ code, severity, message, start, end }) => ({
    code,
    severity,
    message,
    line: lines.positionAt(start).line,
    marked: text.slice(start, end),
  }));
}

export function hintsIn(analysis: Analysis) {
  const { lines, text } = analysis.file;
  return inlayHintsIn(analysis, { start: 0, end: text.length }).map(({ offset, label }) => ({
    line: lines.positionAt(offset).line,
    label,
  }));
}

export function hoverText(analysis: Analysis, offset: number): string | undefined {
  const hover = hoverAt(analysis, offset);
  return hover && renderMarkdown(hover);
}

export function actionsAt(analysis: Analysis, offset: number) {
  const actions = codeActionsIn(analysis, findingsOf(analysis), { start: offset, end: offset });
  return actions.map(({ title, edits }) => ({ title, edits }));
}

/** Findings and hints for the whole file, and hovers and actions at some offsets. */
export function answersOf(analysis: Analysis, offsets: number[]) {
  return {
    findings: findingsIn(analysis),
    hints: hintsIn(analysis),
    hovers: offsets.map((offset) => hoverText(analysis, offset)),
    actions: offsets.map((offset) => actionsAt(analysis, offset)),
  };
}
