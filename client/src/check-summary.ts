import type { CheckSummary } from '../../server/src/lsp/protocol';
import { counted, withoutLinks } from './text';

/** The log names them all. */
const MAX_IMPORTS_NAMED = 3;

/** What a run of Check Workspace found, and what it left out. */
export function summaryText({
  files,
  problems,
  filesWithProblems,
  failures,
  unbuiltFiles,
  missingImports,
}: CheckSummary): string {
  const some = problems > 0 && files > 1 ? `${filesWithProblems.toLocaleString('en')} of ` : '';
  const sentences = [`ConstLens found ${counted(problems, 'problem')} in ${some}${counted(files, 'file')}.`];
  if (missingImports.length > 0) {
    const named = missingImports.slice(0, MAX_IMPORTS_NAMED).join(', ');
    const more =
      missingImports.length > MAX_IMPORTS_NAMED ? ` and ${missingImports.length - MAX_IMPORTS_NAMED} more` : '';
    sentences.push(
      `It left out ${counted(missingImports.length, 'import')} that it could not find: ${withoutLinks(named)}${more}.`,
    );
  }
  if (unbuiltFiles > 0) sentences.push(`It left out ${counted(unbuiltFiles, 'file')} for other targets or build tags.`);
  if (failures > 0) sentences.push(`It could not check ${counted(failures, 'path')}.`);
  return sentences.join(' ');
}
