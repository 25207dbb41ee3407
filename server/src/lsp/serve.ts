/** Puts the server together, on whichever host. */
import type { Connection, ConnectionOptions, InitializeParams, MessageWriter } from 'vscode-languageserver';
import { version } from '../../../package.json';
import type { GivenOptions } from '../workspace/options';
import { abilitiesOf, SERVER_CAPABILITIES } from './capabilities';
import { followChanges } from './changes';
import { Configuration } from './configuration';
import { DiagnosticWriter } from './conversions';
import { Diagnostics } from './diagnostics';
import { Folders } from './folders';
import type { Host } from './host';
import { Lifecycle } from './lifecycle';
import { Log } from './log';
import { Pacer } from './pacer';
import { serveRequests } from './requests';
import type { ServerState } from './server-state';
import { Session } from './session';
import { Uris } from './uris';
import { Fetcher } from './virtual/fetcher';
import { WorkspaceCheck } from './workspace-check/workspace-check';

/** `connect` makes the connection that `writer` writes to. */
export function serve(
  host: Host,
  writer: MessageWriter,
  connect: (options: ConnectionOptions) => Connection,
  flags: GivenOptions = {},
): { log: Log; lifecycle: Lifecycle } {
  const pacer = new Pacer(host.nextTurn);
  const lifecycle = new Lifecycle(writer);
  const connection = connect({
    messageStrategy: {
      handleMessage(message, handle) {
        pacer.noteMessage();
        return lifecycle.admits(message) ? handle(message) : undefined;
      },
    },
  });
  const log = new Log(connection);
  connection.onInitialize((params) => {
    begin(params, { connection, pacer, log }, host, flags);
    lifecycle.initialized();
    return { capabilities: SERVER_CAPABILITIES, serverInfo: { name: 'ConstLens', version } };
  });
  connection.listen();
  return { log, lifecycle };
}

function begin(
  params: InitializeParams,
  parts: Pick<ServerState, 'connection' | 'pacer' | 'log'>,
  host: Host,
  flags: GivenOptions,
): void {
  const { connection, log } = parts;
  const abilities = abilitiesOf(params.capabilities);
  const configuration = new Configuration(connection, abilities.answersConfiguration, log);
  configuration.receive(params.initializationOptions);
  const uris = new Uris(host.disk, configuration.readsFiles);
  const fetcher = new Fetcher((method, path) => connection.sendRequest(method, { uri: uris.uriOf(path) }));
  const session = new Session(new Folders({ host, uris, fetcher, flags, log }), uris, fetcher);
  const writer = new DiagnosticWriter(abilities, host.manual, (path) => uris.uriOf(path));
  const context: ServerState = { ...parts, abilities, configuration, uris, session, writer };
  const diagnostics = new Diagnostics(context);
  const workspaceCheck = new WorkspaceCheck(context, () => diagnostics.idle);
  const folderUris = params.workspaceFolders?.map((folder) => folder.uri) ?? (params.rootUri ? [params.rootUri] : []);
  followChanges({ ...context, diagnostics, workspaceCheck }, folderUris);
  serveRequests(context, diagnostics, workspaceCheck);
}
