import type { Splice } from '../../syntax/edits';
import { readHeader } from '../../syntax/header';
import { Outline } from '../../syntax/outline';
import { SourceFile } from '../../syntax/source-file';
import { FileError } from '../errors';
import { constraintOf, tagsOfFileName, type Constraint } from '../targets/constraints';
import { mayDeclare } from './may-declare';

/** What the top of a file says. */
export interface Heading {
  readonly packageName: string | undefined;
  readonly constraint: Constraint | undefined;
  readonly imports: readonly string[];
}

/** How much of a file's cached analysis a reload invalidates. */
export type Spoilage = 'nothing' | 'one-body' | EditedDeclarations | 'everything';

/** A top-level edit that was applied to the tree in place, with the declarations that it replaced. */
export interface EditedDeclarations extends Splice {
  readonly file: SourceFile;
}

/** A parsed and checked file takes about this many times the memory of its text. */
const PARSED_WEIGHT = 8;

/** A Go file that is read, and parsed, only when needed. All targets share it. */
export class GoFile {
  readonly isTest: boolean;
  /** Set when a batch will parse the file anyway, so that `mayDeclare` skips its search. */
  inBatch = false;
  private content: string | FileError | undefined;
  private knownNameTags: readonly string[] | undefined;
  private knownHeading: Heading | undefined;
  private parsed: SourceFile | undefined;
  private outline: Outline | undefined;
  /** Names that a search ruled out, so that no other target searches again. */
  private undeclared: Set<string> | undefined;

  constructor(
    readonly path: string,
    readonly name: string,
    private readonly load: () => string | FileError,
    /** For a part of the bundled API, whether it holds on a platform such as `linux/arm`. */
    readonly holdsOn?: (platformName: string) => boolean,
  ) {
    this.isTest = name.endsWith('_test.go');
  }

  /** The system and the architecture that its name asks for. */
  get nameTags(): readonly string[] {
    return (this.knownNameTags ??= tagsOfFileName(this.name));
  }

  /** Empty if it cannot be read. */
  get text(): string {
    this.content ??= this.load();
    return typeof this.content === 'string' ? this.content : '';
  }

  get error(): FileError | undefined {
    this.content ??= this.load();
    return this.content instanceof FileError ? this.content : undefined;
  }

  get heading(): Heading {
    if (!this.knownHeading) {
      const header = readHeader(this.text);
      this.knownHeading = {
        packageName: header.packageName,
        constraint: constraintOf(header.buildConstraint, header.legacyConstraints),
        imports: header.imports(),
      };
    }
    return this.knownHeading;
  }

  /** Whether some target may leave it out. */
  get isConstrained(): boolean {
    return this.nameTags.length > 0 || this.heading.constraint !== undefined || this.heading.imports.includes('C');
  }

  get tree(): SourceFile {
    return (this.parsed ??= new SourceFile(this.path, this.text));
  }

  /**
   * False only if the file surely does not declare the name. A parsed file is not searched, since the search only
   * serves to avoid parsing.
   */
  mayDeclare(name: string): boolean {
    if (this.parsed || this.inBatch) return true;
    if (this.undeclared?.has(name)) return false;
    if (mayDeclare(this.text, name, (this.outline ??= new Outline(this.text)))) return true;
    (this.undeclared ??= new Set()).add(name);
    return false;
  }

  /** A rough count of the bytes that it holds. */
  get weight(): number {
    return typeof this.content === 'string' ? this.content.length * (this.parsed ? PARSED_WEIGHT : 1) : 0;
  }

  releaseBodies(): void {
    this.parsed?.releaseBodies();
  }

  /** Frees the text and the tree. Call it only for a file that is in no cached package. */
  unload(): void {
    this.content = this.knownHeading = this.parsed = this.outline = this.undeclared = undefined;
  }

  /** Loads the content again, and keeps as much of the tree as still holds. */
  reload(): Spoilage {
    const before = this.content;
    if (before === undefined) return 'nothing';
    const after = this.load();
    if (after === before) return 'nothing';
    this.content = after;
    this.knownHeading = this.outline = this.undeclared = undefined;
    if (typeof after === 'string' && this.parsed?.editInsideBody(after)) return 'one-body';
    const splice = typeof after === 'string' ? this.parsed?.editDeclarations(after) : undefined;
    if (splice && this.parsed) return { ...splice, file: this.parsed };
    this.parsed = undefined;
    return 'everything';
  }
}
