import type { Status } from '../../server/src/lsp/protocol';
import { counted, withoutIcons } from './text';

/** More targets or tags would crowd out the other items. The tooltip names them all. */
const MAX_NAMED = 2;

/** The most imports, or files, that the tooltip lists. */
const MAX_LISTED = 8;

/** The tooltip quotes the user's files, so it is plain text and not Markdown. */
export function statusText({ targets, tags, missingImports, awaited, isVirtual }: Status): {
  text: string;
  tooltip: string;
} {
  const labels: string[] = [];
  const paragraphs: string[] = [];
  if (targets) {
    const { primary, others } = targets;
    const named = others.length > MAX_NAMED ? [`${others.length} more`] : others;
    const also = others.length > 0 ? `, and also for ${others.join(', ')}` : '';
    labels.push([primary, ...named].join(' + '));
    if (tags.length > 0)
      labels.push(`$(tag) ${tags.length > MAX_NAMED ? counted(tags.length, 'tag') : withoutIcons(tags.join())}`);
    const withTags = tags.length > 0 ? ` The build tags are ${tags.join(', ')}.` : '';
    paragraphs.push(`ConstLens checks this file for ${primary}${also}.${withTags} Click to choose other targets.`);
  } else {
    paragraphs.push('ConstLens checks this file once the other files of its package have arrived.');
  }
  if (missingImports.length > 0) {
    const where = isVirtual ? 'not in the workspace' : 'not found';
    labels.push(`$(warning) ${counted(missingImports.length, 'import')} ${where}`);
    const lines = missingImports.map(({ importPath, reason }) => (isVirtual ? importPath : `${importPath}: ${reason}`));
    const scope = isVirtual ? 'Only the workspace, its vendor folder and the standard library can be read here. ' : '';
    paragraphs.push(listed(`${scope}What comes from these imports is unknown, and is not checked:`, lines));
  }
  if (awaited.length > 0) {
    const failed = awaited.filter(({ failure }) => failure !== undefined);
    const [icon, verb, files] = failed.length > 0 ? ['warning', 'retrying', failed] : ['sync~spin', 'reading', awaited];
    labels.push(`$(${icon}) ${verb} ${counted(files.length, 'file')}`);
    const lines = files.map(({ uri, failure }) => (failure === undefined ? uri : `${uri}: ${failure}`));
    paragraphs.push(listed('What depends on these is unknown until they arrive:', lines));
  }
  return { text: `$(symbol-constant) ${labels.join(' ')}`, tooltip: paragraphs.join('\n\n') };
}

function listed(heading: string, lines: readonly string[]): string {
  const more = lines.length > MAX_LISTED ? [`and ${lines.length - MAX_LISTED} more`] : [];
  return [heading, ...lines.slice(0, MAX_LISTED), ...more].join('\n');
}
