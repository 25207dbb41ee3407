import { findPrograms, type Environment } from '../environment';
import { UsageError } from '../errors';
import type { FileSystem } from '../file-system';
import { normalizePath } from '../files/paths';

/** Where asdf, mise and goenv keep their releases, beside their `shims` directory. */
const MANAGED_RELEASES = ['installs/golang', 'installs/go', 'versions'];

/** The settings that can locate GOROOT, in order of precedence. */
interface GorootClues {
  /** A directory, or `none`. */
  readonly chosen: string | undefined;
  /** The variable GOROOT. */
  readonly variable: string | undefined;
  /** The path or the name of a program that stands for `go`. */
  readonly program: string | undefined;
}

/** The library's sources, found without running anything. Undefined means the bundled API. */
export function findGoroot(
  { chosen, variable, program }: GorootClues,
  env: Environment,
  fs: FileSystem,
): string | undefined {
  if (chosen === 'none') return undefined;
  const isGoroot = (root: string): boolean => fs.status(fs.paths.join(root, 'src', 'runtime'))?.kind === 'directory';
  if (chosen && !isGoroot(fs.paths.resolve(chosen))) {
    throw new UsageError(`${chosen} is not a GOROOT: it has no src/runtime. Give "none" for the bundled API`);
  }
  const near = (name: string | undefined): string | undefined =>
    name ? rootsNearProgram(name, env, fs).find(isGoroot) : undefined;
  const root = chosen || (variable && isGoroot(variable) ? variable : (near(program) ?? near('go')));
  return root === undefined ? undefined : normalizePath(fs.paths, fs.paths.resolve(root));
}

function rootsNearProgram(name: string, env: Environment, fs: FileSystem): string[] {
  const { paths } = fs;
  const program = findPrograms(name, env, fs).at(0);
  if (program === undefined) return [];
  const prefix = paths.join(program, '..', '..');
  if (paths.basename(paths.dirname(program)) === 'shims') return managedReleases(prefix, fs);
  const real = fs.realPath(program) ?? program;
  if (paths.basename(real) === 'snap') return [paths.join(prefix, 'go', 'current')];
  // Where `go` is a copy or a wrapper, Homebrew, Nix and Linux distributions put the tree at these places.
  return ['.', 'libexec', 'share/go', 'lib/go', 'lib/golang'].map((place) => paths.join(real, '..', '..', place));
}

/** The releases of a version manager, newest first. Only the manager knows which one a project uses. */
function managedReleases(manager: string, fs: FileSystem): string[] {
  return MANAGED_RELEASES.flatMap((place) => {
    const directory = fs.paths.join(manager, place);
    const versions = fs.list(directory).map((entry) => entry.name);
    return versions
      .filter((version) => /^\d/.test(version))
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .flatMap((version) => [fs.paths.join(directory, version, 'go'), fs.paths.join(directory, version)]);
  });
}
