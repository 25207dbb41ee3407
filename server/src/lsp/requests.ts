/** Routes each request to its answer, and keeps a fault in one from harming the rest. */
import { ErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { explanationOf } from '../features/explanations';
import { evaluation, hover, inlayHints, targets } from './answers';
import { checkWorkspace } from './check-workspace';
import { codeActions } from './code-actions';
import type { ServerState } from './server-state';
import type { Diagnostics } from './diagnostics';
import { cancelled } from './interruptions';
import type { CustomMethod, ParamsOf, ResultOf } from './protocol';

type Answer<Params, Result> = (params: Params, token: CancellationToken) => Result | Promise<Result>;

export function serveRequests(context: ServerState, diagnostics: Diagnostics): void {
  const { connection, session, log } = context;
  const guarded =
    <Params, Result>(name: string, answer: Answer<Params, Result>) =>
    async (params: Params, token: CancellationToken): Promise<Result> => {
      await session.configured;
      if (token.isCancellationRequested) throw cancelled();
      try {
        return await answer(params, token);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        log.fault(name, error);
        throw new ResponseError(ErrorCodes.InternalError, `${name} failed: ${String(error)}`);
      }
    };
  const custom = <Method extends CustomMethod>(
    method: Method,
    answer: Answer<ParamsOf<Method>, ResultOf<Method>>,
  ): void => {
    connection.onRequest(method, guarded(method, answer));
  };

  connection.onHover(guarded('Hover', (params) => hover(context, params)));
  connection.languages.inlayHint.on(guarded('Inlay hints', (params) => inlayHints(context, params)));
  connection.onCodeAction(guarded('Code actions', (params, token) => codeActions(context, diagnostics, params, token)));
  custom('constlens/evaluate', (params) => evaluation(context, params));
  custom('constlens/targets', ({ uri }) => targets(context, uri));
  custom('constlens/explain', ({ code }) => explanationOf(code) ?? null);
  custom('constlens/checkWorkspace', (params, token) => checkWorkspace(context, diagnostics, params, token));
}
