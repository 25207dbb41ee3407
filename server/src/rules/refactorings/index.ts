import type { Span } from '../../syntax/ast';
import type { Analysis } from '../../workspace/analysis';
import type { Fix } from '../finding';

const REFACTORINGS: ((analysis: Analysis, span: Span) => Fix[])[] = [];

/** The rewrites that are offered on request. None changes a value or a type. */
export function refactoringsAt(analysis: Analysis, span: Span): Fix[] {
  return REFACTORINGS.flatMap((refactoring) => refactoring(analysis, span));
}
