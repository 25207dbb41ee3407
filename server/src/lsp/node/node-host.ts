import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { normalizePath } from '../../workspace/files/paths';
import { NodeFileSystem } from '../../workspace/node-file-system';
import type { Host } from '../host';

export function nodeHost(): Host {
  const fs = new NodeFileSystem();
  const docs = path.join(__dirname, '../docs');
  return {
    disk: { fs, pathOf, uriOf },
    machine: fs,
    environment: process.env,
    // Node throws for a user without a home, so it is asked only when a setting has a `~`.
    get homeFolder() {
      return homedir();
    },
    manual: existsSync(docs) ? uriOf(docs) : undefined,
    nextTurn: setImmediate,
  };
}

function pathOf(uri: string): string | undefined {
  try {
    return normalizePath(path, fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

function uriOf(file: string): string {
  return pathToFileURL(file).href;
}
