import type { Connection } from 'vscode-languageserver';
import type { ClientAbilities } from './capabilities';
import type { Configuration } from './configuration';
import type { DiagnosticWriter } from './conversions';
import type { Log } from './log';
import type { Pacer } from './pacer';
import type { Session } from './session';
import type { Uris } from './uris';

/** The state that the server's components share after `initialize`. */
export interface ServerState {
  readonly connection: Connection;
  readonly abilities: ClientAbilities;
  readonly log: Log;
  readonly pacer: Pacer;
  readonly configuration: Configuration;
  readonly uris: Uris;
  readonly session: Session;
  readonly writer: DiagnosticWriter;
}
