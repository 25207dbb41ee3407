/** How to write a name so that it means the right thing at one place in a file. */
import type { Constant, Entity } from '../check/entities';
import type { FileFacts } from '../check/file-facts';
import { entityOfType } from '../check/members';
import { namesIn } from '../check/name-index';
import type { Declaration, FuncDecl, FuncLit, Name } from '../syntax/ast';
import { isCType } from '../types/c-types';
import { identical } from '../types/identity';
import { isExported } from '../types/selection';
import { typeText } from '../types/type-text';
import type { Type } from '../types/types';
import type { Analysis } from '../workspace/analysis';
import { mayBeInLibrary } from '../workspace/library/library';
import { languageHas, libraryHas } from './versions';

export interface Spelling {
  readonly text: string;
  readonly needs?: NewImport;
}

export interface NewImport {
  readonly path: string;
  readonly alias: string | undefined;
}

/** Whether a file can use an exported name of a package, under some spelling. */
export function canUseMember(analysis: Analysis, path: string, name: string): boolean {
  if (!libraryHas(analysis, path, name)) return false;
  return analysis.file.imports.some((spec) => spec.path === path) || analysis.canImport(path);
}

/** `packageName` is needed only where it is not the last element of the path. */
export function memberName(
  analysis: Analysis,
  path: string,
  name: string,
  offset: number,
  packageName = path.slice(path.lastIndexOf('/') + 1),
): Spelling | undefined {
  const { facts } = analysis.primary;
  const isVisibleAlone = (): boolean => isPackageLevel(facts.lookup(name, offset), path);
  if (path === facts.package.path) return isVisibleAlone() ? { text: name } : undefined;
  if (!isExported(name) || !canUseMember(analysis, path, name)) return undefined;

  for (const spec of analysis.file.imports) {
    if (spec.path !== path) continue;
    const qualifier = spec.alias?.name ?? packageName;
    if (qualifier === '.') {
      if (isVisibleAlone()) return { text: name };
      continue;
    }
    const found = facts.lookup(qualifier, offset);
    if (found?.kind === 'package' && found.spec === spec) return { text: `${qualifier}.${name}` };
  }
  const qualifier = freeQualifier(analysis, path, packageName, offset);
  return { text: `${qualifier}.${name}`, needs: { path, alias: qualifier === packageName ? undefined : qualifier } };
}

/** Spells only the types that a constant can have. */
export function spellType(analysis: Analysis, type: Type, offset: number): Spelling | undefined {
  if (isCType(type)) {
    const found = analysis.primary.facts.lookup('C', offset);
    return found?.kind === 'package' && found.spec.path === 'C' ? { text: typeText(type) } : undefined;
  }
  if (type.kind === 'named') {
    const entity = type.typeArguments.length === 0 ? entityOfType(type) : undefined;
    return entity && entityName(analysis, entity, offset);
  }
  if (type.kind !== 'basic' && type.kind !== 'type-parameter') return undefined;
  const found = analysis.primary.facts.lookup(type.name, offset);
  return found?.kind === 'type' && identical(found.type, type) ? { text: type.name } : undefined;
}

export function builtinName(analysis: Analysis, name: string, offset: number): Spelling | undefined {
  if ((name === 'min' || name === 'max') && !languageHas(analysis, 'min and max')) return undefined;
  const found = analysis.primary.facts.lookup(name, offset);
  const isPredeclared = found?.kind === 'builtin' || (found !== undefined && 'origin' in found && !found.origin);
  return isPredeclared ? { text: name } : undefined;
}

export function constantName(analysis: Analysis, constant: Constant, offset: number): Spelling | undefined {
  return constant.name === '_' ? undefined : entityName(analysis, constant, offset);
}

/** The names that a top-level declaration puts in its package's scope. */
export function namesDeclaredBy(declaration: Declaration): readonly Name[] {
  return declaration.kind === 'FuncDecl' && declaration.receiver ? [] : namesIn(declaration);
}

function entityName(analysis: Analysis, entity: Entity, offset: number): Spelling | undefined {
  if (analysis.primary.facts.lookup(entity.name, offset) === entity) return { text: entity.name };
  const origin = 'origin' in entity ? entity.origin : undefined;
  if (!origin || origin.local) return undefined;
  return memberName(analysis, origin.package.path, entity.name, offset, origin.package.name);
}

function isPackageLevel(entity: Entity | undefined, path: string): boolean {
  const origin = entity && 'origin' in entity ? entity.origin : undefined;
  return origin !== undefined && !origin.local && origin.package.path === path;
}

/** `math`, or else `stdmath`, `stdmath2` and so on. */
function freeQualifier(analysis: Analysis, path: string, packageName: string, offset: number): string {
  const isFree = (name: string): boolean =>
    analysis.primary.facts.lookup(name, offset) === undefined && !isDeclaredBySibling(analysis, name);
  if (isFree(packageName)) return packageName;
  const stem = mayBeInLibrary(path) ? `std${packageName}` : `${packageName}pkg`;
  let name = stem;
  for (let number = 2; !isFree(name); number++) name = `${stem}${number}`;
  return name;
}

/** An import's name collides with a package-level name in any file, also one that only a test or another target builds. */
function isDeclaredBySibling(analysis: Analysis, name: string): boolean {
  return analysis
    .siblings(name)
    .some(({ file }) => file.declarations.flatMap(namesDeclaredBy).some((declared) => declared.name === name));
}

/**
 * A name that shadows nothing: the first of `wanted` that the function does not mention, or else the last with a number
 * added.
 */
export function freeName(wanted: readonly string[], owner: FuncDecl | FuncLit, { file }: FileFacts): string {
  const words = new Set(file.text.slice(owner.start, owner.end).match(/\w+/g));
  let name = wanted.find((each) => !words.has(each));
  for (let number = 2; !name || words.has(name); number++) name = `${wanted.at(-1)}${number}`;
  return name;
}
