import { NameIndex } from '../../check/name-index';
import type { EditedDeclarations } from '../files/go-file';
import { reachOf } from './edit-reach';
import type { Unit } from './unit';

/** The packages of one folder, on every target, and what they share. */
export class FolderPackages {
  readonly units = new Map<string, Unit>();
  readonly index = new NameIndex();
  /** Counts the changes to the folder and its imports, so that an analysis can tell that it is stale. */
  revision = 0;

  /** Invalidates what an edit can have changed. Returns false if the caller must drop all of the folder's packages. */
  takeEdit({ file, removed, added }: EditedDeclarations): boolean {
    const { index } = this;
    if (!index.files.has(file)) return false;
    index.remove(removed);
    index.add(file, added);
    const reach = reachOf([...removed, ...added], new Set(added), index.files);
    if (!reach) return false;
    for (const [declaration, holder] of reach.bodies) holder.renewBody(declaration);
    index.remove([...reach.declarations.keys()]);
    for (const [declaration, holder] of reach.declarations) index.add(holder, [holder.renew(declaration)]);
    this.revision++;
    return [...this.units.values()].every((unit) => unit.forget(reach.names));
  }

  /** Drops the packages that nothing can import. */
  dropUnimportable(): void {
    for (const [key, { variant }] of this.units) if (variant.kind !== 'ordinary') this.units.delete(key);
    for (const file of this.index.files) if (file.path.endsWith('_test.go')) this.index.removeFile(file);
  }
}
