import { NameIndex } from '../../check/name-index';
import type { Unit } from './unit';

/** The packages of one folder, on every target, and what they share. */
export class FolderPackages {
  readonly units = new Map<string, Unit>();
  readonly index = new NameIndex();
  /** Counts the changes to the folder and to what it imports. */
  revision = 0;

  /** Drops the packages that nothing can import. */
  dropUnimportable(): void {
    for (const [key, { variant }] of this.units) if (variant.kind !== 'ordinary') this.units.delete(key);
    for (const file of this.index.files) if (file.path.endsWith('_test.go')) this.index.removeFile(file);
  }
}
