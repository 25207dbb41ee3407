/** Reads files for the server where only VS Code can: in virtual folders, and everywhere in a browser. */
import { Disposable, FileSystemError, FileType, Uri, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { ClientRequests } from '../../server/src/lsp/protocol';
import type { DirectoryEntry } from '../../server/src/workspace/file-system';
import { MAX_FILE_MEBIBYTES } from '../../server/src/workspace/files/read-text';

type Reply<Method extends keyof ClientRequests> = ClientRequests[Method]['result'];

const UTF_8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function serveFiles(client: BaseLanguageClient): Disposable {
  const serve = <Method extends keyof ClientRequests>(
    method: Method,
    read: (uri: Uri) => Promise<Reply<Method>>,
  ): Disposable =>
    client.onRequest(method, ({ uri }: ClientRequests[Method]['params']) => read(Uri.parse(uri)).catch(nullIfNotFound));
  return Disposable.from(serve('constlens/readFile', readFile), serve('constlens/readDirectory', readDirectory));
}

async function readFile(uri: Uri): Promise<Reply<'constlens/readFile'>> {
  const bytes = await workspace.fs.readFile(uri);
  if (bytes.length > MAX_FILE_MEBIBYTES * 2 ** 20) return { refusal: `it is larger than ${MAX_FILE_MEBIBYTES} MiB` };
  try {
    return { text: UTF_8.decode(bytes) };
  } catch {
    return { refusal: 'it must be saved as UTF-8' };
  }
}

async function readDirectory(uri: Uri): Promise<Reply<'constlens/readDirectory'>> {
  return (await workspace.fs.readDirectory(uri)).map(([name, type]) => ({ name, kind: kindOf(type) }));
}

function kindOf(type: FileType): DirectoryEntry['kind'] {
  if (type & FileType.File) return 'file';
  if (type & FileType.Directory) return type & FileType.SymbolicLink ? 'link' : 'directory';
  return 'other';
}

function nullIfNotFound(error: unknown): null {
  if (error instanceof FileSystemError && error.code === 'FileNotFound') return null;
  throw error;
}
