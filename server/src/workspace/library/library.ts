import type { ImportResolver } from '../modules/import-resolver';
import type { Toolchain } from '../targets/target';

/** The standard library of one release of Go. It resolves its own packages' imports. */
export interface Library extends Toolchain, ImportResolver {
  /** For the log. */
  readonly description: string;
}

/** Only the library's paths, and those of local modules, have no dot in their first element. */
export function mayBeInLibrary(importPath: string): boolean {
  return !importPath.split('/', 1)[0].includes('.');
}
