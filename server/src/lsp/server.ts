import { createConnection, StreamMessageReader, type InitializeParams } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import type { GivenOptions } from '../workspace/options';
import { abilitiesOf, SERVER_CAPABILITIES } from './capabilities';
import { followChanges } from './changes';
import { Configuration } from './configuration';
import type { ServerState } from './server-state';
import { DiagnosticWriter } from './conversions';
import { Diagnostics } from './diagnostics';
import { Folders } from './folders';
import { Log } from './log';
import { Pacer } from './pacer';
import { serveRequests } from './requests';
import { Session } from './session';
import { WholeMessageWriter } from './writer';

/** Serves one editor on stdio. `flags` apply wherever ConstLens's own settings say nothing. */
export function startServer(flags: GivenOptions = {}): void {
  const pacer = new Pacer();
  const connection = createConnection(new StreamMessageReader(process.stdin), new WholeMessageWriter(process.stdout), {
    messageStrategy: {
      handleMessage(message, handle) {
        pacer.noteMessage();
        return handle(message);
      },
    },
  });
  let exitCode = 1;
  connection.onShutdown(() => void (exitCode = 0));
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(exitCode));
  const log = new Log(connection);
  process.on('uncaughtException', (error) => log.fault('A background task', error));

  connection.onInitialize((params) => {
    serve(params, { connection, pacer, log, session: new Session(new Folders(flags, log)) });
    return { capabilities: SERVER_CAPABILITIES, serverInfo: { name: 'ConstLens', version } };
  });
  connection.listen();
}

function serve(params: InitializeParams, parts: Pick<ServerState, 'connection' | 'pacer' | 'log' | 'session'>): void {
  const abilities = abilitiesOf(params.capabilities);
  const configuration = new Configuration(parts.connection, abilities.answersConfiguration, parts.log);
  configuration.receive(params.initializationOptions);
  const context: ServerState = { ...parts, abilities, configuration, writer: new DiagnosticWriter(abilities) };
  const diagnostics = new Diagnostics(context);
  const folderUris = params.workspaceFolders?.map((folder) => folder.uri) ?? (params.rootUri ? [params.rootUri] : []);
  followChanges(context, diagnostics, folderUris);
  serveRequests(context, diagnostics);
}
