import { shownPath } from '../paths';
import { jsonLine } from '../printable';
import type { FindingFormat } from './format';

export function jsonFormat(): FindingFormat {
  return {
    report: ({ path, start, end, severity, code, message }) =>
      jsonLine({
        file: shownPath(path),
        line: start.line,
        column: start.column,
        endLine: end.line,
        endColumn: end.column,
        severity,
        code,
        message,
      }),
  };
}
