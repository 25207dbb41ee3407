/** Routes each request to its answer, and keeps a fault in one from harming the rest. */
import { ErrorCodes, LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { standaloneExplanationOf } from '../features/explanations';
import { NotArrived } from '../workspace/file-system';
import { chosenTargets, evaluation, hover, inlayHints, status, targets } from './answers';
import { applyAction, codeActions, resolveAction } from './code-actions';
import type { ServerState } from './server-state';
import type { Diagnostics } from './diagnostics';
import { cancelled } from './interruptions';
import type { CustomMethod, ParamsOf, ResultOf } from './protocol';
import { onceArrived } from './virtual/once-arrived';
import type { WorkspaceCheck } from './workspace-check/workspace-check';

/** How long a request waits for files, before it is answered with what is known. */
const PATIENCE_MS = 5000;

const STILL_READING = { lines: ['The files of this package have not arrived yet.'], copies: [] };

type Answer<Params, Result> = (params: Params, token: CancellationToken) => Result | Promise<Result>;

export function serveRequests(context: ServerState, diagnostics: Diagnostics, workspaceCheck: WorkspaceCheck): void {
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
  const patient =
    <Params, Result>(answer: Answer<Params, Result>, unknown: NoInfer<Result>) =>
    async (params: Params, token: CancellationToken): Promise<Result> => {
      const result = await onceArrived(session, () => answer(params, token), PATIENCE_MS);
      return result instanceof NotArrived ? unknown : result;
    };
  const whole =
    <Params, Result>(answer: Answer<Params, Result>) =>
    async (params: Params, token: CancellationToken): Promise<Result> => {
      const result = await onceArrived(session, () => answer(params, token), PATIENCE_MS);
      if (result instanceof NotArrived) throw new ResponseError(LSPErrorCodes.RequestFailed, result.message);
      return result;
    };
  const custom = <Method extends CustomMethod>(
    method: Method,
    answer: Answer<ParamsOf<Method>, ResultOf<Method>>,
  ): void => {
    connection.onRequest(method, guarded(method, answer));
  };

  connection.onHover(
    guarded(
      'Hover',
      patient((params) => hover(context, diagnostics, params), null),
    ),
  );
  connection.languages.inlayHint.on(
    guarded(
      'Inlay hints',
      patient((params) => inlayHints(context, params), []),
    ),
  );
  connection.onCodeAction(
    guarded(
      'Code actions',
      patient((params, token) => codeActions(context, diagnostics, params, token), []),
    ),
  );
  connection.onCodeActionResolve(
    guarded(
      'Resolving a code action',
      whole((action, token) => resolveAction(context, diagnostics, action, token)),
    ),
  );
  connection.onExecuteCommand(
    guarded(
      'Applying a code action',
      whole((params, token) => applyAction(context, diagnostics, params, token)),
    ),
  );
  custom(
    'constlens/evaluate',
    patient((params) => evaluation(context, params), STILL_READING),
  );
  custom(
    'constlens/targets',
    patient(({ uri }) => targets(context, uri), null),
  );
  custom(
    'constlens/chosenTargets',
    whole((params) => chosenTargets(context, params)),
  );
  custom('constlens/status', async ({ uri }) => {
    // The status loads every further target, so let diagnostics go first.
    for (;;) {
      await diagnostics.idle;
      const { revision } = session;
      const answer = await context.pacer.run(status(context, uri), () => session.revision === revision);
      if (answer !== undefined) return answer;
    }
  });
  custom('constlens/explain', ({ code }) => standaloneExplanationOf(code) ?? null);
  custom('constlens/checkWorkspace', (params, token) => workspaceCheck.run(params, token));
}
