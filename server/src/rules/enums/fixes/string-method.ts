/** Writes a `String` method for an enum. It names the members, so it stays right when their values move. */
import { initializerOf } from '../../../check/constants';
import type { Constant } from '../../../check/entities';
import type { Fact } from '../../../check/facts';
import { partsOf, wholeValue } from '../../../check/operands';
import type { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';
import { wordsOf } from '../../../library/words';
import { enumOf, memberValue, type Enum } from '../../../queries/enums';
import { formatIndexOf, verbOf } from '../../../queries/format-verbs';
import type { Declaration, FuncDecl, Span } from '../../../syntax/ast';
import { isTestFile, type SourceFile } from '../../../syntax/source-file';
import { spansIn } from '../../../syntax/spans';
import { lastName } from '../../../syntax/walk';
import { typeText } from '../../../types/type-text';
import type { Type } from '../../../types/types';
import { basicOf, underlying } from '../../../types/underlying';
import { isPowerOfTwo } from '../../../values/bits';
import { exactText } from '../../../values/exact-text';
import type { Analysis } from '../../../workspace/analysis';
import { distinctMembers } from '../closing-counts';

/** `fmt` asks `Format` and `Error` before it asks `String`. */
const PRINTING_METHODS = ['String', 'Format', 'Error'];

/** These verbs print a number, but the text of anything that has a `String` method. */
const NUMBER_VERB = /%[-+# \d.*[\]]*[xXq]/;

export function addStringMethod(analysis: Analysis, { start, end }: Span): Proposal | undefined {
  const { file, primary } = analysis;
  const at = { start, end: Math.max(end, start + 1) };
  const [declaration] = spansIn(file.declarations, at);
  if (declaration?.kind !== 'TypeDecl') return undefined;
  const spec = declaration.grouped ? spansIn(declaration.specs, at).at(0) : declaration.specs.at(0);
  const entity =
    spec && !spec.isAlias && spec.typeParameters.length === 0 ? primary.facts.definitionOf(spec.name) : undefined;
  const type = entity?.kind === 'type' ? entity.type : undefined;
  const basic = type && basicOf(type);
  if (type?.kind !== 'named' || basic?.category !== 'integer' || type.definition.method('String')) return undefined;
  const enumeration = enumOf(type, primary.facts.package);
  if (!enumeration?.isComplete || hasField(enumeration)) return undefined;
  // A member that only a test or one system declares is not there in every build of this file.
  const members = distinctMembers(enumeration).filter(
    ({ origin }) => origin && (origin.file === file || (!origin.condition && !isTestFile(origin.file))),
  );
  if (members.length < 2) return undefined;
  const { name } = type.definition;
  return {
    title: `Add a String method, so that ${name} prints by name`,
    write(draft) {
      const methods = [analysis, ...analysis.siblings(name)].flatMap((each) => methodsIn(each.file, name));
      if (methods.some((method) => PRINTING_METHODS.includes(method.name.name))) return draft.abandon();
      draft.concern = {
        names: [name],
        isHarmed: ({ expressions }) => expressions.some((fact) => isHarmed(fact, type)),
      };
      const blocks = new Set<Declaration | undefined>([declaration, ...members.map(({ row }) => row?.declaration)]);
      const after = file.declarations.findLast((each) => blocks.has(each)) ?? declaration;
      const taken = new Set([name, basic.name, 'fmt', 'strings', ...members.map((member) => member.name)]);
      const free = (...wishes: string[]): string => {
        const found = wishes.find((wish) => wish !== '_' && !taken.has(wish)) ?? `${wishes.at(-1)}_`;
        taken.add(found);
        return found;
      };
      const usual = methods.flatMap(({ receiver }) => receiver?.names[0]?.name ?? []).slice(0, 1);
      const self = free(...usual, [...name][0].toLowerCase(), 'v', 'value');
      const number = `${draft.type(basic, after)}(${self})`;
      const body = enumeration.isFlags
        ? joinedNames(members, self, free('names', 'flagNames'), number, draft, after)
        : oneName(members, self, `${draft.member('fmt', 'Sprintf', after)}("${name}(%d)", ${number})`);
      const doc = enumeration.isFlags ? `the names of the flags that are set in ${self}` : `the name of ${self}`;
      const lines = [
        `// String returns ${doc}.`,
        `func (${self} ${name}) String() string {`,
        ...body.map((line) => `\t${line}`),
        '}',
      ];
      draft.insertAfter(after, lines.join('\n'));
    },
  };
}

/** Whether some bits form a numeric field, which neither a `switch` nor a list of flags would print correctly. */
function hasField({ members, isFlags }: Enum): boolean {
  if (!isFlags) return members.some(({ constant }) => wordsOf(constant.name).includes('mask'));
  const all = members
    .map(memberValue)
    .filter(isPowerOfTwo)
    .reduce((a, b) => a | b, 0n);
  return members.some((member) => {
    const value = memberValue(member);
    const initializer = initializerOf(member.constant);
    const isUnion =
      initializer && partsOf(initializer).some(({ entity }) => entity?.kind === 'constant' && entity.origin);
    const isMask = wordsOf(member.name).includes('mask');
    return value !== 0n && !isPowerOfTwo(value) && (value & all) !== all && (isMask || !isUnion);
  });
}

/**
 * Whether a `String` method would change this code: an embedding struct would inherit it, and `%x` would print the
 * text.
 */
function isHarmed(fact: Fact, type: Type): boolean {
  const isEnum = (other: Type): boolean =>
    typeText(other.kind === 'pointer' ? other.element : other) === typeText(type);
  const shows = (other: Type, depth: number): boolean => {
    const base = underlying(other);
    const parts =
      base.kind === 'struct' ? base.fields.map((field) => field.type) : 'element' in base ? [base.element] : [];
    if (base.kind === 'map') parts.push(base.key);
    return isEnum(other) || (depth > 0 && parts.some((part) => shows(part, depth - 1)));
  };
  if (fact.type.kind === 'struct' && fact.type.fields.some((field) => field.embedded && isEnum(field.type)))
    return true;
  if (fact.node.kind !== 'Call') return false;
  const [, ...values] = fact.operands;
  const index = formatIndexOf(fact) ?? values.findIndex(({ value }) => value?.kind === 'string');
  const format = values.at(index)?.value;
  if (index < 0 || (format && !NUMBER_VERB.test(exactText(format)))) return false;
  return values.slice(index + 1).some((value) => shows(value.type, 3) && 'xXq'.includes(verbOf(value) ?? 'x'));
}

function methodsIn({ declarations }: SourceFile, typeName: string): FuncDecl[] {
  return declarations.filter(
    (each): each is FuncDecl =>
      each.kind === 'FuncDecl' && !!each.receiver && lastName(each.receiver.type) === typeName,
  );
}

function oneName(members: readonly Constant[], self: string, unknown: string): string[] {
  const cases = members.flatMap(({ name }) => [`case ${name}:`, `\treturn "${name}"`]);
  return [`switch ${self} {`, ...cases, 'default:', `\treturn ${unknown}`, '}'];
}

function joinedNames(
  members: readonly Constant[],
  self: string,
  list: string,
  number: string,
  draft: Draft,
  at: Span,
): string[] {
  const add = (text: string): string => `\t${list} = ${draft.builtin('append', at)}(${list}, ${text})`;
  const zero = members.find((member) => wholeValue(member) === 0n);
  const flags = members.filter((member) => isPowerOfTwo(wholeValue(member) ?? 0n));
  return [
    `if ${self} == ${zero?.name ?? 0} {`,
    `\treturn "${zero?.name ?? 0}"`,
    '}',
    `var ${list} []string`,
    ...flags.flatMap(({ name }) => [`if ${self}&${name} != 0 {`, add(`"${name}"`), `\t${self} &^= ${name}`, '}']),
    `if ${self} != 0 {`,
    add(`${draft.member('fmt', 'Sprintf', at)}("%#x", ${number})`),
    '}',
    `return ${draft.member('strings', 'Join', at)}(${list}, "|")`,
  ];
}
