/** The entry of the bundle that holds every command but `lsp`. Each command returns its exit code. */
import { check } from './check';
import { evaluateExpression } from './eval';
import { explain } from './explain';
import { list } from './list';

export const COMMANDS = { check, list, eval: evaluateExpression, explain };

export { serveMainThread } from './threads';
