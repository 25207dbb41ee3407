/** The requests that need little of a file checked, and so are answered at once. */
import type { Hover, InlayHint, InlayHintParams } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { evaluateText } from '../features/evaluate';
import { hoverAt } from '../features/hover';
import { inlayHintsIn } from '../features/inlay-hints';
import { renderMarkdown, renderPlainText } from '../features/render';
import type { Steps } from '../syntax/steps';
import { platformName, type Analysis } from '../workspace/analysis';
import { FileError } from '../workspace/errors';
import { NotArrived } from '../workspace/file-system';
import type { Project } from '../workspace/projects';
import type { Workspace } from '../workspace/workspace';
import { rangeOf, spanOf } from './conversions';
import type { Diagnostics } from './diagnostics';
import type { EvaluateParams, EvaluationReply, HoverBesideParams, ParamsOf, Status, Targets } from './protocol';
import type { ServerState } from './server-state';
import type { Settings } from './settings';

export function hover(
  context: ServerState,
  diagnostics: Diagnostics,
  { textDocument, position, hiddenCodes = [] }: HoverBesideParams,
): Hover | null {
  const open = analyzed(context, textDocument.uri);
  const surroundings = {
    besideGopls: context.configuration.besideGopls,
    findings: diagnostics
      .shownIn(textDocument.uri)
      .map((finding) => (hiddenCodes.includes(finding.code) ? { ...finding, message: '' } : finding)),
  };
  const found = open && hoverAt(open.analysis, open.document.offsetAt(position), surroundings);
  if (!found) return null;
  const contents: Hover['contents'] = context.abilities.markdown
    ? { kind: 'markdown', value: renderMarkdown(found) }
    : { kind: 'plaintext', value: renderPlainText(found) };
  return { contents, range: rangeOf(open.document, found) };
}

export function inlayHints(context: ServerState, { textDocument, range }: InlayHintParams): InlayHint[] {
  const open = analyzed(context, textDocument.uri);
  if (!open?.settings.inlayHints) return [];
  if (open.settings.goplsShowsValues && context.configuration.besideGopls !== false) return [];
  return inlayHintsIn(open.analysis, spanOf(open.document, range)).map(({ offset, label }) => ({
    position: open.document.positionAt(offset),
    label,
    paddingLeft: true,
  }));
}

export function targets(context: ServerState, uri: string): Targets | null {
  const analysis = analyzed(context, uri)?.analysis;
  if (!analysis) return null;
  const [primary, ...others] = [analysis.primary, ...analysis.others].map(({ platform }) => platformName(platform));
  return { primary, others };
}

/** The targets that the settings choose for a file or a folder, even where a file's constraints rule some out. */
export function chosenTargets(
  { session, uris }: ServerState,
  { uri, isFolder }: ParamsOf<'constlens/chosenTargets'>,
): Targets {
  const path = uri === undefined ? '' : uris.pathOf(uri);
  const { workspace } = session.folderOf(path);
  const { target, also } = isFolder ? workspace.projectIn(path) : projectOf(workspace, path);
  return { primary: platformName(target.platform), others: also.map(platformName) };
}

function projectOf(workspace: Workspace, file: string): Project {
  const { paths } = workspace.fs;
  return workspace.projectIn(paths.isAbsolute(file) ? paths.dirname(file) : '');
}

/** The status of an open document. It does not wait for files, but lists those that are still being fetched. */
export function* status(context: ServerState, uri: string): Steps<Status | null> {
  const { session, uris } = context;
  const file = session.fileAt(uri);
  if (!file) return null;
  const { virtual } = session.folders;
  const { workspace } = session.folderOf(file.path);
  let known: Pick<Status, 'targets' | 'tags' | 'missingImports'> = { targets: null, tags: [], missingImports: [] };
  try {
    yield* analyzed(context, uri)?.analysis.loadOthers() ?? [];
    const inUse = targets(context, uri);
    if (!inUse) return null;
    known = {
      targets: inUse,
      tags: projectOf(workspace, file.path).tags,
      missingImports: workspace.missingImportsOf(file.path),
    };
  } catch (error) {
    if (!(error instanceof NotArrived)) throw error;
    session.renewVirtual();
  }
  const isVirtual = workspace.fs === virtual;
  const awaited = isVirtual ? virtual.awaited() : [];
  return {
    ...known,
    isVirtual,
    awaited: awaited.map(({ path, lastFailure }) => ({ uri: uris.uriOf(path), failure: lastFailure })),
  };
}

/** Evaluates in the file's scope first. If that fails, tries a scope in which every library package is imported. */
export function evaluation(context: ServerState, { expression, scope }: EvaluateParams): EvaluationReply {
  if (expression.trim() === '') return { lines: [], copies: [] };
  const open = scope && analyzed(context, scope.uri);
  let result = open && evaluateText(open.analysis, expression, open.document.offsetAt(scope.position));
  if (!result || 'error' in result) {
    const path = context.session.fileAt(scope?.uri ?? '')?.path ?? '';
    const library = context.session.folderOf(path).workspace.analyzeExpressionScope();
    const second = evaluateText(library, expression, library.file.text.length);
    if (!result || !('error' in second)) result = second;
  }
  if ('error' in result) return { lines: [result.error], copies: [] };
  return { lines: renderPlainText(result.hover).split('\n').filter(Boolean), copies: result.copies };
}

/** Undefined for a document that is not open, or that the workspace refuses: its diagnostic says why. */
function analyzed(
  { session }: ServerState,
  uri: string,
): { document: TextDocument; analysis: Analysis; settings: Settings } | undefined {
  const file = session.fileAt(uri);
  if (!file) return undefined;
  const { settings } = session.folderOf(file.path);
  try {
    return { document: file.document, analysis: session.analysisOf(file), settings };
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
