import type { LocalDisk } from './host';
import { isVirtualPath, uriOfVirtualPath, virtualPathOf } from './virtual/virtual-paths';

/** Between the client's URIs and the workspace's paths. */
export class Uris {
  constructor(
    private readonly disk: LocalDisk | undefined,
    private readonly clientReadsFiles: boolean,
  ) {}

  /** A URI that cannot be read, such as `untitled:`, is kept as the path of a stand-alone buffer. */
  pathOf(uri: string): string {
    return this.disk?.pathOf(uri) ?? (this.clientReadsFiles ? virtualPathOf(uri) : undefined) ?? uri;
  }

  uriOf(path: string): string {
    return this.disk && !isVirtualPath(path) ? this.disk.uriOf(path) : uriOfVirtualPath(path);
  }
}
