import { Uri, type Diagnostic } from 'vscode';

export const EXPLAIN_COMMAND = 'constlens.explain';

/** Makes a diagnostic's code a link that opens its explanation. */
export function linkToExplanation(diagnostic: Diagnostic): Diagnostic {
  const value = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
  if (value === undefined) return diagnostic;
  const target = Uri.from({ scheme: 'command', path: EXPLAIN_COMMAND, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
  return diagnostic;
}
