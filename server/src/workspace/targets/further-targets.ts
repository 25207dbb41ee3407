import type { Folder } from '../files/folder';
import type { GoFile } from '../files/go-file';
import type { Target } from './target';

/**
 * The further targets that build a file. Cross-compiling turns cgo off, so that is how they see most code. What cannot
 * be built that way is seen with cgo on, as on a machine of that kind.
 */
export function furtherTargetsOf(file: GoFile, folder: Folder | undefined, current: Target): Target[] {
  // A test cannot use cgo, and where files must be fetched it is not worth reading.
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
