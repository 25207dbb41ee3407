/** One editor session, driven in the same way for any server. */
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { LspClient, uriOf } from '../test/lsp/client';

export interface Server {
  command: string;
  args: string[];
  env: NodeJS.ProcessEnv;
  /** It warns of the run-time overflow that may stand beside a planted error. */
  warns?: boolean;
}

/** In milliseconds. For a server that has no run-time warnings, both are the same. */
export interface Wait {
  error: number;
  warning: number;
}

export type Place = 'topLevel' | 'inFunction';

export interface Scenario {
  name: string;
  root: string;
  file: string;
  /** The starts of the lines under which an overflow is typed. */
  anchors: Record<Place, string>;
  /** Constants to hover on. */
  words: string[];
  /** Each edit also mentions a name that has never been seen, as typing a name does at each key. */
  typesNewNames?: boolean;
}

const [ERROR, WARNING] = [1, 2];

/** As an editor's: it answers for settings, and watches files. */
const CAPABILITIES = {
  textDocument: { hover: { contentFormat: ['markdown' as const] }, publishDiagnostics: { versionSupport: true } },
  workspace: { configuration: true, didChangeWatchedFiles: { dynamicRegistration: true } },
};

export class Session {
  readonly client: LspClient;
  private readonly startedAt = performance.now();
  private readonly uri: string;
  private readonly lines: string[];
  private readonly faultyLines: Record<Place, number>;
  private version = 1;

  constructor(
    private readonly server: Server,
    private readonly scenario: Scenario,
  ) {
    this.client = new LspClient(server.command, server.args, {
      cwd: scenario.root,
      env: { ...process.env, ...server.env },
    });
    this.uri = uriOf(scenario.file);
    this.lines = readFileSync(scenario.file, 'utf8').split('\n');
    this.faultyLines = { topLevel: this.plant('topLevel'), inFunction: this.plant('inFunction') };
  }

  /** The time from the start of the process to the diagnostics on the overflows. */
  async open(): Promise<Wait> {
    await this.client.start([this.scenario.root], { capabilities: CAPABILITIES });
    const reported = this.reported(this.faultyLines.inFunction, true, () => this.startedAt);
    const textDocument = { uri: this.uri, languageId: 'go', version: this.version, text: this.lines.join('\n') };
    this.client.notify('textDocument/didOpen', { textDocument });
    return reported;
  }

  /** Types a constant that overflows, and perhaps a conversion too. Returns the time until diagnostics name the number. */
  async edit(place: Place = 'inFunction', withWarning = false): Promise<Wait> {
    const line = this.faultyLines[place];
    const range = { start: { line, character: 0 }, end: { line, character: this.lines[line].length } };
    this.version++;
    this.lines[line] = this.faultyLine(place, withWarning);
    const reported = this.reported(line, withWarning, () => start);
    const start = performance.now();
    this.client.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: this.version },
      contentChanges: [{ range, text: this.lines[line] }],
    });
    return reported;
  }

  /** The hover is asked for before the edit's diagnostics have come. */
  async hoverAfterEdit(word: string): Promise<number> {
    const [, time] = await Promise.all([this.edit(), this.hover(word)]);
    return time;
  }

  async hover(word: string): Promise<number> {
    const line = this.lines.findIndex((text) => text.includes(word) && !text.trimStart().startsWith('//'));
    if (line < 0) throw new Error(`${this.scenario.file} does not mention ${word}`);
    const position = { line, character: this.lines[line].indexOf(word) };
    const start = performance.now();
    const hover = await this.client.request('textDocument/hover', { textDocument: { uri: this.uri }, position });
    const time = performance.now() - start;
    if (!hover) throw new Error(`No hover on ${word}`);
    return time;
  }

  /** Waits until the server has done its background work. */
  async settle(): Promise<void> {
    const ticks = () =>
      this.status('stat')
        .split(') ')[1]
        .split(' ')
        .slice(11, 15)
        .reduce((sum, each) => sum + Number(each), 0);
    for (let before = -Infinity; ticks() - before > 3; await sleep(1500)) before = ticks();
  }

  /** The most memory that the process has held, in bytes. */
  peakMemory(): number {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(this.status('status'))![1]);
  }

  private status(name: string): string {
    return readFileSync(`/proc/${this.client.process.pid}/${name}`, 'utf8');
  }

  private plant(place: Place): number {
    const anchor = this.scenario.anchors[place];
    const line = this.lines.findIndex((text) => text.startsWith(anchor)) + 1;
    if (line === 0) throw new Error(`${this.scenario.file} has no line that starts with ${anchor}`);
    this.lines.splice(line, 0, this.faultyLine(place, place === 'inFunction'));
    return line;
  }

  /** Below 1,000, where no server separates the digits. */
  private number(): string {
    return String(300 + (this.version % 700));
  }

  /** Its length varies, so that what follows it moves. */
  private faultyLine(place: Place, withWarning: boolean): string {
    const use = this.scenario.typesNewNames ? `; var _ = connectionRetryInterval${this.version}` : '';
    const body = `{ wide := ${this.number()}; _ = uint8(wide) }`;
    const runTime = withWarning ? `; ${place === 'inFunction' ? '' : 'func _() '}${body}` : '';
    return `const _ = int8(${this.number()})${use}${runTime}${' '.repeat(this.version % 2)}`;
  }

  private async reported(line: number, withWarning: boolean, startOf: () => number): Promise<Wait> {
    const number = this.number();
    const waitFor = async (severity: number) => {
      await this.client.nextDiagnostics(this.uri, ({ diagnostics }) =>
        diagnostics.some(
          (each) =>
            each.range.start.line === line && each.severity === severity && String(each.message).includes(number),
        ),
      );
      return performance.now() - startOf();
    };
    const [error, warning] = await Promise.all([
      waitFor(ERROR),
      withWarning && this.server.warns ? waitFor(WARNING) : undefined,
    ]);
    return { error, warning: warning ?? error };
  }
}
