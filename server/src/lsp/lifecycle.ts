import { ErrorCodes, Message, ResponseError, type MessageWriter, type ResponseMessage } from 'vscode-languageserver';

/** Lets messages through only between `initialize` and `shutdown`, as the protocol specifies. */
export class Lifecycle {
  private stage: 'new' | 'serving' | 'shut down' = 'new';

  constructor(private readonly writer: MessageWriter) {}

  get isShutDown(): boolean {
    return this.stage === 'shut down';
  }

  /** Call this only when `initialize` has succeeded, so that a failed one can be sent again. */
  initialized(): void {
    this.stage = 'serving';
  }

  /** Whether to handle the message. A refused request gets an error response, and a refused notification is dropped. */
  admits(message: Message): boolean {
    if (Message.isNotification(message)) return this.stage === 'serving' || message.method === 'exit';
    if (!Message.isRequest(message)) return true;
    const error = this.errorFor(message.method);
    if (error) {
      const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error: error.toJson() };
      void this.writer.write(response);
    } else if (message.method === 'shutdown') {
      this.stage = 'shut down';
    }
    return !error;
  }

  private errorFor(method: string): ResponseError | undefined {
    if (this.stage === 'shut down') return new ResponseError(ErrorCodes.InvalidRequest, 'The server has shut down.');
    if ((method === 'initialize') === (this.stage === 'new')) return undefined;
    return this.stage === 'new'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize.')
      : new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.');
  }
}
