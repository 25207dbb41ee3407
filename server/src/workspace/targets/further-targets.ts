import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Target } from './target';

/**
 * The further targets that build a file. Each has cgo off, as in cross-compiling, unless the file or its package needs
 * cgo there.
 */
export function furtherTargetsOf(file: GoFile, folder: Folder | undefined, current: Target): Target[] {
  // Skip tests: they cannot use cgo, and reading one may need a fetch.
  const cgoFiles = folder?.files.filter(
    (other) => !other.isTest && current.mayBuild(other) && other.heading.imports.includes('C'),
  );
  return current.further.flatMap((plain) => {
    const native = current.lendsCgo ? plain.withCgo : undefined;
    if (!plain.builds(file)) return native?.builds(file) ? native : [];
    const needsCgo =
      native &&
      cgoFiles?.some((other) => native.builds(other)) &&
      !folder?.files.some((other) => plain.builds(other) && !native.builds(other));
    return needsCgo ? native : plain;
  });
}
