/**
 * What a package gives its own unexported fields, variables and functions. Where every write or every caller keeps a
 * number small, a rule can stay silent. Tests are left out, since they choose odd numbers on purpose.
 */
import { checkDeclaration } from '../../check/declarations';
import { initialValueOf } from '../../check/definitions';
import type { Variable } from '../../check/entities';
import type { DeclarationFacts, Fact } from '../../check/facts';
import { Package } from '../../check/package';
import { ERROR_NAME } from '../../library/words';
import type { CompositeLit, Declaration, Expr, FuncDecl, Node } from '../../syntax/ast';
import { isTestFile, type SourceFile } from '../../syntax/source-file';
import { spansIn } from '../../syntax/spans';
import { finish } from '../../syntax/steps';
import { unparen, walk } from '../../syntax/walk';
import { findMember, isExported, keyedField } from '../../types/selection';
import { coreType } from '../../types/type-sets';
import type { Field, Type } from '../../types/types';
import { Cache, mentionsIn } from '../calls/cache';
import { declaredCallee, isError, promiseFor } from '../calls/callees';
import type { Policy } from '../calls/policy';
import { BY_TYPE, cause } from '../domain/causes';
import { integerTypeOf } from '../domain/number-types';
import { between, join, withCauses, type Range } from '../domain/ranges';
import { runInteger, type RunValue } from '../domain/run-values';
import { runDeclaration } from '../flow';
import type { Flow } from '../results';
import type { Machine } from '../run/machine';
import type { Place } from '../run/places';

/** A name with more is taken to get any value. */
const MAX_MENTIONS = 200;
const MAX_USERS = 16;

const BY_PACKAGE = cause('package');

interface User {
  readonly file: SourceFile;
  readonly declaration: Declaration;
}

/** A declaration of the package, with its facts and its flow. */
interface RunUser {
  readonly facts: DeclarationFacts;
  readonly flow: Flow;
  /** Kept with the facts, since a body that is parsed again has other nodes. */
  readonly lefts: ReadonlySet<Node>;
}

const ranges = new Cache<Field | Variable, Policy, Range | undefined>();
const sureErrors = new Cache<Variable, undefined, boolean>();
const runs = new WeakMap<Package, Cache<Declaration, Policy, RunUser>>();

/** A value for an unexported field or package variable that holds all that is ever written to it. */
export function valueInPackage(machine: Machine, { declared, parent, variable, type }: Place): RunValue | undefined {
  const { forPackage } = machine.policy;
  const entity = declared ?? (variable?.origin.local ? undefined : variable);
  if (!forPackage || !entity || isExported(entity.name) || !integerTypeOf(type, machine.sizes)) return undefined;
  const owner = parent?.type.kind === 'named' ? parent.type.definition : undefined;
  // A getter's summary may lead to a field of another package.
  const pkg = declared ? owner?.home : variable?.origin.package;
  if (!(pkg instanceof Package) || (pkg !== machine.home.package && pkg.source.isStandard)) return undefined;
  const { value: range } = ranges.get(entity, forPackage, () => rangeOfWrites(pkg, entity, owner?.name, forPackage));
  return range && runInteger(machine.keys.fresh(), range);
}

/** A value for a parameter of an unexported function that holds all that its callers pass. */
export function argumentInPackage(machine: Machine, parameter: Variable, position: number): RunValue | undefined {
  const { forPackage } = machine.policy;
  const { declaration, package: pkg } = machine.home;
  if (!forPackage || position < 0 || declaration.kind !== 'FuncDecl' || isExported(declaration.name.name)) return;
  if (!integerTypeOf(parameter.type, machine.sizes)) return undefined;
  const { value: range } = ranges.get(parameter, forPackage, () =>
    rangeOfCalls(pkg, declaration, position, forPackage),
  );
  return range && runInteger(machine.keys.fresh(), range);
}

/** Whether a package variable holds an error that is not nil. Only one that nobody can assign again is proven to. */
export function isSureError({ policy }: Machine, variable: Variable): boolean {
  if (coreType(variable.type).kind !== 'interface') return false;
  if (policy.followsConventions) return ERROR_NAME.test(variable.name);
  return isError(variable.type) && sureErrors.get(variable, undefined, () => keepsItsError(variable)).value;
}

function keepsItsError(variable: Variable): boolean {
  const { name, origin, spec } = variable;
  const value = spec?.values.length === spec?.names.length ? initialValueOf(variable) : undefined;
  const [declaration] = spansIn(origin.file.declarations, origin.name);
  if (isExported(name) || !value || !declaration) return false;
  const { expressions } = finish(checkDeclaration(origin.package.scopeOf(origin.file), declaration));
  if (!promiseFor(expressions.find(({ node }) => node === value))?.makesError) return false;
  const mentions = [...mentionsIn(origin.package.source.files(), name)];
  return !mentions.some(([file, all]) => all.some((each) => writesOf(file, each).names.has(name)));
}

function rangeOfWrites(
  pkg: Package,
  entity: Field | Variable,
  owner: string | undefined,
  policy: Policy,
): Range | undefined {
  const { name } = entity;
  const isOwn = (fact: Fact | undefined): boolean =>
    fact?.entity === entity || (!!fact && fieldOf(fact, pkg) === entity);
  const named = usersOf(pkg, name, ({ file, declaration }) => writesOf(file, declaration).names.has(name));
  const listing = owner ? usersOf(pkg, owner, ({ file, declaration }) => writesOf(file, declaration).hasList) : [];
  const declaring = 'origin' in entity ? spansIn(entity.origin.file.declarations, entity.origin.name) : [];
  if (!named || !listing) return undefined;
  const users = [...named, ...listing];
  if ('origin' in entity) users.push(...declaring.map((declaration) => ({ file: entity.origin.file, declaration })));
  const written: (Range | undefined)[] = [];
  for (const user of users) {
    const { facts, flow, lefts } = runOf(pkg, user, policy);
    const add = (node: Node | undefined): void => {
      const fact = node && facts.expressions.find((each) => each.node === node);
      if (fact) written.push(flow.rangeOf(fact));
    };
    if ('spec' in entity && declaring.includes(user.declaration)) {
      add(initialValueOf(entity));
    }
    for (const fact of facts.expressions) {
      const { node, parent } = fact;
      if (node.kind === 'CompositeLit') add(elementFor(node, fact.type, entity));
      else if (parent?.node.kind === 'Unary' && parent.node.operator === '&' && isOwn(fact)) return undefined;
      else if (lefts.has(node) && isOwn(fact)) written.push(flow.storedRangeOf(node));
    }
  }
  return written.length > 0 ? joinAll([between(0n, 0n, BY_PACKAGE), ...written]) : undefined;
}

function rangeOfCalls(pkg: Package, callee: FuncDecl, position: number, policy: Policy): Range | undefined {
  const { name } = callee.name;
  const passed: (Range | undefined)[] = [];
  for (const user of usersOf(pkg, name, () => true) ?? []) {
    const { facts, flow } = runOf(pkg, user, policy);
    for (const fact of facts.expressions) {
      const { node, entity, parent, operands } = fact;
      const isMethod = callee.receiver && node.kind === 'Selector' && node.member.name === name;
      if (!isMethod && (entity?.kind !== 'function' || entity.declaration !== callee)) continue;
      if (isMethod && fact.type.kind !== 'function') continue;
      const isCalled = parent?.node.kind === 'Call' && parent.operands[0] === fact && operands.at(0)?.mode !== 'type';
      if (!isCalled) return undefined;
      // A call through an interface or an embedded field may reach it too.
      if ((declaredCallee(parent)?.declaration ?? callee) !== callee) continue;
      const argument = parent.operands.at(position + 1);
      passed.push(argument && flow.rangeOf(argument));
    }
  }
  return passed.length > 0 ? joinAll(passed) : undefined;
}

/** The upper end counts as the type's only where a number comes in from elsewhere, and is not worked out in the package. */
function joinAll(all: readonly (Range | undefined)[]): Range | undefined {
  if (!all.every((range) => range !== undefined)) return undefined;
  const range = all.reduce(join);
  const isFree = all.some(
    ({ max, maxCause: { kind } }) => max === range.max && (kind === 'type' || kind === 'outside'),
  );
  return withCauses(range, BY_PACKAGE, isFree ? BY_TYPE : BY_PACKAGE);
}

/** Undefined where there are too many. */
function usersOf(pkg: Package, name: string, test: (user: User) => boolean): User[] | undefined {
  const files = pkg.source.files().filter((file) => !isTestFile(file));
  const mentions = [...mentionsIn(files, name)].flatMap(([file, all]) =>
    all.map((declaration) => ({ file, declaration })),
  );
  if (mentions.length > MAX_MENTIONS) return undefined;
  const users = mentions.filter(test);
  return users.length <= MAX_USERS ? users : undefined;
}

function runOf(pkg: Package, { file, declaration }: User, policy: Policy): RunUser {
  let cache = runs.get(pkg);
  if (!cache) runs.set(pkg, (cache = new Cache()));
  return cache.get(declaration, policy, () => {
    const facts = finish(checkDeclaration(pkg.scopeOf(file), declaration));
    return { facts, flow: runDeclaration(pkg, file, facts, policy), lefts: writesOf(file, declaration).lefts };
  }).value;
}

/** The field that a selector denotes. */
export function fieldOf({ node, operands: [base] }: Fact, pkg: Package): Field | undefined {
  const member = node.kind === 'Selector' && base ? findMember(base.type, node.member.name, pkg) : undefined;
  return member?.kind === 'field' ? member.step.struct.fields[member.step.index] : undefined;
}

/** The value that a literal gives a field. */
function elementFor({ elements }: CompositeLit, type: Type, entity: Field | Variable): Node | undefined {
  const core = coreType(type);
  const struct = core.kind === 'pointer' ? coreType(core.element) : core;
  if (struct.kind !== 'struct') return undefined;
  const element = elements.find((each, index) =>
    each.kind === 'KeyedElement'
      ? each.key.kind === 'Name' && keyedField(struct, each.key.name)?.field === entity
      : struct.fields[index] === entity,
  );
  return element?.kind === 'KeyedElement' ? element.value : element;
}

/** What a declaration may write, by its tree alone. Only a declaration that may write a name is checked. */
interface Writes {
  readonly lefts: Set<Node>;
  readonly names: Set<string>;
  /** It has a literal without keys. */
  hasList: boolean;
}

const writes = new WeakMap<Node, Writes>();

function writesOf(file: SourceFile, declaration: Declaration): Writes {
  const root = declaration.kind === 'FuncDecl' && declaration.body ? file.blockOf(declaration.body) : declaration;
  const known = writes.get(root);
  if (known) return known;
  const found: Writes = { lefts: new Set(), names: new Set(), hasList: false };
  const add = (left: Expr): void => {
    const node = unparen(left);
    found.lefts.add(left);
    if (node.kind === 'Name' || node.kind === 'Selector')
      found.names.add((node.kind === 'Name' ? node : node.member).name);
  };
  walk(root, (node) => {
    if (node.kind === 'Assignment') node.left.forEach(add);
    else if (node.kind === 'ForRange') node.variables.forEach(add);
    else if (node.kind === 'OpAssignment') add(node.left);
    else if (node.kind === 'IncDec' || (node.kind === 'Unary' && node.operator === '&')) add(node.operand);
    else if (node.kind === 'KeyedElement') add(node.key);
    else if (node.kind === 'CompositeLit') found.hasList ||= node.elements.some(({ kind }) => kind !== 'KeyedElement');
  });
  writes.set(root, found);
  return found;
}
