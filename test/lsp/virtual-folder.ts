/** Files that only the editor can read, as a file system provider gives them. */
import type { ClientRequests } from '../../server/src/lsp/protocol';

export const VIRTUAL_ROOT = 'remote-repo://host/owner/repo';

/** What the editor answers for a file or directory, named from the root. */
export function replyFrom(
  files: Readonly<Record<string, string>>,
  method: keyof ClientRequests,
  name: string,
): ClientRequests[keyof ClientRequests]['result'] {
  if (method === 'constlens/readFile') return name in files ? { text: files[name] } : null;
  const prefix = name === '' ? '' : `${name}/`;
  const below = Object.keys(files).flatMap((file) => (file.startsWith(prefix) ? [file.slice(prefix.length)] : []));
  const kinds = new Map(below.map((file) => [file.split('/')[0], file.includes('/') ? 'directory' : 'file'] as const));
  return kinds.size > 0 ? Array.from(kinds, ([name, kind]) => ({ name, kind })) : null;
}

export function nameIn(uri: string): string {
  if (!uri.startsWith(VIRTUAL_ROOT)) throw new Error(`${uri} is outside the folder`);
  return decodeURIComponent(uri.slice(VIRTUAL_ROOT.length + 1));
}
