/** The protocol's ways to say that a request was given up. */
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

export function superseded(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
}
