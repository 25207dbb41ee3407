/** What could still supply a name that the checker did not find in a package. */
import { namesIn } from '../../check/name-index';
import type { Expr } from '../../syntax/ast';
import { isGenerated } from '../../syntax/comments';
import { declarationsMentioning } from '../../syntax/mentions';
import type { GoFile, Heading } from '../files/go-file';
import { tagsIn } from '../targets/constraints';
import { isSupportedPort } from '../targets/platforms';
import type { Unit } from './unit';

/** Keyed by heading, because a file gets a new heading whenever its text changes. */
const generateLines = new WeakMap<Heading, boolean>();

/** Whether the file could declare a name although the checker found none there. */
export function mayHide(unit: Unit, file: GoFile, name: string): boolean {
  const { target } = unit;
  // For an unsupported platform, the bundled API has only the names that all ports share.
  if (file.holdsOn) return !isSupportedPort(target.platform);
  if (file.error) return true;
  if (!file.text.includes(name)) return false;
  // A build with cgo turned on may include the file.
  if (!target.builds(file)) return target.allowsCgo && target.withCgo.builds(file);
  if (!unit.has(file)) return file.heading.packageName === undefined;
  const isDeclaredTwice = unit.package.scopeOf(file.tree).own(name) !== undefined && !unit.package.lookup(name);
  return file.tree.mayLackDeclarations || isDeclaredTwice;
}

/**
 * A package with a `//go:generate` line and no generated file has a generator that has not run. A generator may also
 * write a file for each target: its line is in a constrained file, or another target has the name in a generated file.
 * Then only a generated file with a constraint shows that it has run for this target.
 */
export function mayGenerate(unit: Unit, name: string): boolean {
  const generators = unit.candidates.filter((file) => hasGenerateLine(file) && (unit.has(file) || isForGenerate(file)));
  if (generators.length === 0) return false;
  const isPerTarget =
    generators.some((file) => file.isConstrained && !isForGenerate(file)) ||
    declarersForOthers(unit, name).some(({ tree }) => isGenerated(tree));
  return !unit.members.some((file) => (file.isConstrained || !isPerTarget) && isGenerated(file.tree));
}

/** The package's files for other targets that declare the name. Methods and fields count. */
export function declarersForOthers(unit: Unit, name: string): GoFile[] {
  const declares = ({ tree }: GoFile): boolean =>
    declarationsMentioning(name, tree).some(
      (declaration) =>
        namesIn(declaration).some((declared) => declared.name === name) ||
        (declaration.kind === 'TypeDecl' && declaration.specs.some(({ type }) => hasField(type, name))),
    );
  return unit.location.folder.files.filter(
    (file) =>
      !unit.target.builds(file) && file.text.includes(name) && file.heading.packageName === unit.name && declares(file),
  );
}

function hasField(type: Expr, name: string): boolean {
  return type.kind === 'StructType' && type.fields.some(({ names }) => names.some((field) => field.name === name));
}

function hasGenerateLine({ text, heading }: GoFile): boolean {
  let hasLine = generateLines.get(heading);
  if (hasLine === undefined) generateLines.set(heading, (hasLine = /^\/\/go:generate\s/m.test(text)));
  return hasLine;
}

/** `go generate` sets this tag, so that such a file can hold its lines. */
function isForGenerate({ heading: { constraint } }: GoFile): boolean {
  return constraint !== undefined && tagsIn(constraint).includes('generate');
}
