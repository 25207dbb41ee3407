import { CODES } from '../rules/codes';
import { NodeFileSystem } from '../workspace/node-file-system';
import { resolveOptions } from '../workspace/options';
import { Workspace } from '../workspace/workspace';
import type { Invocation } from './arguments';
import { shownPath } from './paths';

export function openWorkspace({ targets }: Invocation): Workspace {
  const fs = new NodeFileSystem();
  return new Workspace(
    fs,
    resolveOptions({ ...targets, folder: process.cwd(), ruleCodes: Object.keys(CODES) }, process.env, fs),
  );
}

/** What the workspace could not read or understand since the last call. */
export function takeFailures(workspace: Workspace): string[] {
  return workspace.takeWarnings().map(({ path, message }) => `${shownPath(path)}: ${message}`);
}
