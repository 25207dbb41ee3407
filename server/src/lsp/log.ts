import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';

/** The editor's log, and its pop-up messages. */
export class Log {
  private readonly shown = new Set<string>();

  constructor(private readonly connection: Connection) {}

  info(message: string): void {
    this.connection.console.info(message);
  }

  warn(message: string): void {
    this.connection.console.warn(message);
  }

  /** Logs an internal error. */
  fault(task: string, error: unknown): void {
    this.connection.console.error(`${task} failed: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** Shows problems that the user must fix in one pop-up. No message is shown twice. */
  alert(messages: readonly string[]): void {
    const fresh = [...new Set(messages)].filter((message) => !this.shown.has(message));
    if (fresh.length === 0) return;
    for (const message of fresh) {
      this.shown.add(message);
      this.warn(message);
    }
    const more = fresh.length > 1 ? ` (and ${fresh.length - 1} more in the log)` : '';
    const message = `ConstLens: ${withoutLinks(fresh[0])}${more}`;
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }
}

/** The message quotes a workspace's files, and VS Code would make `[text](command:...)` in it a link. */
function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}
