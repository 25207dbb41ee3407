import type { Connection } from 'vscode-languageserver';
import type { Log } from './log';
import type { ClientState } from './protocol';
import { isRecord } from './section';
import { SECTION_NAMES, type RawSettings } from './settings';

/** The ways in which settings arrive: sent along by the client, or asked for by folder. */
export class Configuration {
  private sent: RawSettings = {};
  besideGopls: ClientState['besideGopls'];
  readsFiles = false;
  readsCommits = false;

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
    private readonly log: Log,
  ) {}

  /**
   * Takes `initializationOptions` or the settings of `didChangeConfiguration`: either named sections, or just the
   * contents of ours.
   */
  receive(payload: unknown): void {
    if (!isRecord(payload)) return;
    const { besideGopls, readsFiles, readsCommits, ...rest } = payload;
    if (typeof besideGopls === 'boolean') this.besideGopls = besideGopls;
    if (readsFiles === true) this.readsFiles = true;
    if (readsCommits === true) this.readsCommits = true;
    if (Object.keys(rest).length === 0) return;
    this.sent = SECTION_NAMES.some((name) => name in rest) ? rest : { constlens: rest };
  }

  /** The settings for each scope, in one round trip. An undefined scope stands for files outside all folders. */
  async settingsFor(scopes: readonly (string | undefined)[]): Promise<RawSettings[]> {
    const answers = await this.ask(
      scopes.flatMap((scopeUri) => SECTION_NAMES.map((section) => ({ scopeUri, section }))),
    );
    return scopes.map((_, scope) => {
      const sections = SECTION_NAMES.map((name, index) => {
        const answer = answers[scope * SECTION_NAMES.length + index];
        return [name, isRecord(answer) && Object.keys(answer).length > 0 ? answer : this.sent[name]];
      });
      return Object.fromEntries(sections);
    });
  }

  private async ask(items: { scopeUri?: string; section: string }[]): Promise<readonly unknown[]> {
    if (!this.canAsk) return [];
    try {
      return (await this.connection.workspace.getConfiguration(items)) ?? [];
    } catch (error) {
      this.log.warn(`The editor gave no settings: ${String(error)}`);
      return [];
    }
  }
}
