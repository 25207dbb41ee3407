/**
 * Paths for files that only the editor can read. `vscode-vfs://github/owner/repo/a.go` becomes
 * `/[vscode-vfs:||github]/owner/repo/a.go`: the first name holds all of the URI but its path.
 */
import type { Paths } from '../../workspace/file-system';

const URI = /^([a-z][\w+.-]*:(?:\/\/[^/?#]*)?)(\/[^?#]*|)(\?[^#]*)?(?:#.*)?$/i;
const VIRTUAL_PATH = /^\/\[([^/?]*:[^/?]*)(\?[^/]*)?\](\/.*|)$/s;

export function isVirtualPath(path: string): boolean {
  return VIRTUAL_PATH.test(path);
}

/** Undefined for a URI that has no place in a tree of folders. */
export function virtualPathOf(uri: string): string | undefined {
  const [, origin, path, query = ''] = URI.exec(uri) ?? [];
  if (origin === undefined || origin === 'untitled:') return undefined;
  try {
    return `/[${(origin + query).replaceAll('/', '|')}]${normalize(decodeURIComponent(path) || '/').replace(/\/$/, '')}`;
  } catch {
    return undefined;
  }
}

export function uriOfVirtualPath(path: string): string {
  const [, origin, query = '', rest] = VIRTUAL_PATH.exec(path) ?? [];
  const encoded = rest.split('/').map(encodeURIComponent).join('/');
  return `${origin}${encoded || '/'}${query}`.replaceAll('|', '/');
}

/** As Node's `path.posix`, with the root as the working directory, and without slashes at the ends of results. */
export const POSIX_PATHS: Paths = {
  sep: '/',
  delimiter: ':',
  isAbsolute,
  join: (...parts) => normalize(parts.filter((part) => part !== '').join('/')),
  resolve,
  relative(from, to) {
    const [start, end] = [from, to].map((path) => namesIn(resolve(path)));
    let shared = 0;
    while (shared < start.length && start[shared] === end[shared]) shared++;
    return [...start.slice(shared).map(() => '..'), ...end.slice(shared)].join('/');
  },
  dirname: (path) => (isAbsolute(path) ? '/' : '') + namesIn(path).slice(0, -1).join('/') || '.',
  basename: (path) => namesIn(path).at(-1) ?? '',
};

function isAbsolute(path: string): boolean {
  return path.startsWith('/');
}

function resolve(...parts: string[]): string {
  return normalize(`/${parts.slice(Math.max(parts.findLastIndex(isAbsolute), 0)).join('/')}`);
}

function normalize(path: string): string {
  const names: string[] = [];
  for (const name of namesIn(path)) {
    if (name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (!isAbsolute(path)) names.push(name);
  }
  return (isAbsolute(path) ? '/' : '') + names.join('/') || '.';
}

function namesIn(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}
