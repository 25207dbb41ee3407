import { statSync } from 'node:fs';
import path from 'node:path';
import { pathsUpFrom } from '../workspace/files/paths';
import { pathInside } from './paths';

/**
 * The root of the git repository that holds a directory, found without running git. A submodule, whose `.git` is a
 * file, counts as a part of the repository around it, unless the run starts inside it.
 */
export function repositoryAround(directory: string): string | undefined {
  let root: string | undefined;
  for (const ancestor of pathsUpFrom(path, directory)) {
    const kind = kindOfGitEntry(ancestor);
    if (kind === undefined) continue;
    root = ancestor;
    if (kind === 'directory' || pathInside(ancestor, process.cwd()) !== undefined) break;
  }
  return root;
}

/** The folder from which a code host looks up the files of this directory. A checkout may have come without `.git`. */
export function sourceRootOf(directory: string): string {
  const checkout = process.env.GITHUB_WORKSPACE;
  const isInCheckout = checkout && pathInside(checkout, directory) !== undefined;
  return repositoryAround(directory) ?? (isInCheckout ? path.resolve(checkout) : process.cwd());
}

function kindOfGitEntry(directory: string): 'file' | 'directory' | undefined {
  try {
    return statSync(path.join(directory, '.git')).isDirectory() ? 'directory' : 'file';
  } catch {
    return undefined;
  }
}
