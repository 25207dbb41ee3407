import { shownPath } from '../paths';
import { jsonLine } from '../printable';
import type { ReportFormat } from './format';

export function jsonFormat(): ReportFormat {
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
