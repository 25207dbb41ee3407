import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizePath } from '../workspace/files/paths';

/** The workspace's name for a document: a file's path, or else the URI itself, which stands for a lone buffer. */
export function pathOf(uri: string): string {
  try {
    return normalizePath(path, fileURLToPath(uri));
  } catch {
    return uri;
  }
}
