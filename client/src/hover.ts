/**
 * Puts our hover above gopls's. VS Code shows the latest registered provider first, and cuts the whole at 250 pixels.
 * No event says that gopls has started, so the provider is registered again at every sign that it may have.
 */
import {
  languages,
  type CancellationToken,
  type Disposable,
  type DocumentSelector,
  type Hover,
  type Position,
  type TextDocument,
} from 'vscode';
import { HoverRequest, type BaseLanguageClient } from 'vscode-languageclient';
import type { HoverBesideParams } from '../../server/src/lsp/protocol';
import { codeOf } from './gopls-repeats';
import type { Squiggles } from './squiggles';

/** Signs that gopls has started come in bursts, so registration is debounced by this long. */
const BURST_MS = 50;

export class FirstHover {
  /**
   * Newest last. The previous registration is kept, for requests that the window sent before it learned of the newest.
   */
  private readonly registrations: Disposable[] = [];
  private registered = 0;
  private newestAsked = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly selector: DocumentSelector,
    private readonly squiggles: Squiggles,
  ) {}

  moveToFront(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.register();
    }, BURST_MS);
  }

  register(): void {
    const number = ++this.registered;
    const provideHover = (
      document: TextDocument,
      position: Position,
      token: CancellationToken,
    ): Promise<Hover | undefined> | undefined => {
      // The newest provider that the window knows is asked first, so only that one answers.
      this.newestAsked = Math.max(this.newestAsked, number);
      return number === this.newestAsked ? this.ask(document, position, token) : undefined;
    };
    this.registrations.push(languages.registerHoverProvider(this.selector, { provideHover }));
    if (this.registrations.length > 2) this.registrations.shift()?.dispose();
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const registration of this.registrations) registration.dispose();
  }

  private async ask(document: TextDocument, position: Position, token: CancellationToken): Promise<Hover | undefined> {
    const { client } = this;
    if (!client.isRunning()) return undefined;
    const hidden = this.squiggles.hiddenIn(document.uri).filter(({ ours }) => ours.range.contains(position));
    const params: HoverBesideParams = {
      ...client.code2ProtocolConverter.asTextDocumentPositionParams(document, position),
      hiddenCodes: hidden.map(({ ours }) => codeOf(ours)),
    };
    try {
      return client.protocol2CodeConverter.asHover(await client.sendRequest(HoverRequest.type, params, token));
    } catch (error) {
      return client.handleFailedRequest(HoverRequest.type, token, error, undefined);
    }
  }
}
