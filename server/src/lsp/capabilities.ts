/** What the two ends of a connection can do. */
import { TextDocumentSyncKind, type ClientCapabilities, type ServerCapabilities } from 'vscode-languageserver';
import { APPLY_ACTION } from './code-actions';

export const SERVER_CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  codeActionProvider: {
    codeActionKinds: ['quickfix', 'refactor.rewrite', 'source.fixAll.constlens'],
    resolveProvider: true,
  },
  executeCommandProvider: { commands: [APPLY_ACTION] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export interface ClientAbilities {
  readonly markdown: boolean;
  readonly relatedInformation: boolean;
  readonly codeLinks: boolean;
  readonly actionLiterals: boolean;
  readonly resolvesEdits: boolean;
  readonly appliesEdits: boolean;
  readonly versionedEdits: boolean;
  readonly answersConfiguration: boolean;
  readonly registersConfiguration: boolean;
  readonly watchesFiles: boolean;
  readonly refreshesHints: boolean;
}

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities = {}): ClientAbilities {
  return {
    markdown: textDocument?.hover?.contentFormat?.[0] === 'markdown',
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    codeLinks: textDocument?.publishDiagnostics?.codeDescriptionSupport === true,
    actionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    resolvesEdits:
      textDocument?.codeAction?.dataSupport === true &&
      textDocument.codeAction.resolveSupport?.properties.includes('edit') === true,
    appliesEdits: workspace?.applyEdit === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    answersConfiguration: workspace?.configuration === true,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    refreshesHints: workspace?.inlayHint?.refreshSupport === true,
  };
}
