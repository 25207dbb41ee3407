/** Writes a `String` method for an enum. It names the members, so it stays right when their values move. */
import type { Constant } from '../../../check/entities';
import { distinctMembers, enumOf } from '../../../queries/enums';
import { wholeValue } from '../../../queries/operands';
import { isTestFile } from '../../../queries/package-search';
import { lastName } from '../../../queries/words';
import type { Declaration, FuncDecl, Span } from '../../../syntax/ast';
import { SourceFile } from '../../../syntax/source-file';
import { spansIn } from '../../../syntax/spans';
import { basicOf } from '../../../types/underlying';
import { isPowerOfTwo } from '../../../values/bits';
import type { Analysis } from '../../../workspace/analysis';
import { Draft } from '../../../edits/draft';
import type { Proposal } from '../../../edits/fix';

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
  if (!enumeration?.isComplete) return undefined;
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
      if (methods.some((method) => method.name.name === 'String')) return draft.abandon();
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
