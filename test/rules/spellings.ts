/** Ways to write Go functions again. None changes what the code does, or the line that it stands on. */
import type { Entity } from '../../server/src/check/entities';
import type { FileFacts } from '../../server/src/check/file-facts';
import { applyEdits, type Edit } from '../../server/src/edits/edits';
import { convertedOperand } from '../../server/src/check/operands';
import type { Assignment, Block, Expr, FuncDecl, Name, Span, Statement } from '../../server/src/syntax/ast';
import { walk } from '../../server/src/syntax/walk';
import { isUntyped } from '../../server/src/types/basic';
import { typeText } from '../../server/src/types/type-text';

type Spelling = (func: FuncDecl, body: Block, facts: FileFacts) => Edit[];

const INTEGER_TYPES = ['', 'u'].flatMap((sign) => ['', '8', '16', '32', '64'].map((bits) => `${sign}int${bits}`));
const IDENTITIES = [...INTEGER_TYPES, 'uintptr', 'byte', 'rune']
  .map((type) => `\nfunc same_${type}(v ${type}) ${type} { return v }\n`)
  .join('');

export const SPELLINGS = {
  /** `salt` is a word that says that a wrap is meant. */
  'other names': (func, _, facts) => {
    const { definitions, expressions } = facts.of(func);
    const declared = definitions.filter(isLocalVariable).map(({ origin }) => origin.name);
    const used = expressions.filter(({ entity }) => isLocalVariable(entity)).map(({ node }) => node);
    // A type switch declares its name once in each clause.
    return [...new Set([...declared, ...used].map(({ end }) => end))].map((end) => insertion(end, 'Salt'));
  },

  /** `var n int; n = f()` for `n := f()`. */
  'var before an assignment': (_, body, facts) =>
    statementsIn(body).flatMap((statement) =>
      statement.kind === 'Assignment' && statement.declares ? declaredFirst(statement, facts) : [],
    ),

  /** `var kept int = x; return T(kept)` for `return T(x)`. */
  'a temporary': (_, body, facts) =>
    statementsIn(body).flatMap((statement) => {
      const operand =
        statement.kind === 'Return' && statement.values[0] && integerConvertedBy(statement.values[0], facts);
      if (!operand || textOf(operand, facts).includes('\n')) return [];
      const declaration = `var kept ${integerTypeOf(operand, facts)} = ${textOf(operand, facts)}; `;
      return [insertion(statement.start, declaration), replacement(operand, 'kept')];
    }),

  'a helper that returns its argument': (_, body, facts) =>
    operandsIn(body, facts).map((name) => replacement(name, `same_${integerTypeOf(name, facts)}(${name.name})`)),

  parentheses: (_, body, facts) => operandsIn(body, facts).map((name) => replacement(name, `(${name.name})`)),

  /** It names what rules look for in code, and makes every function long. */
  'long comments': (_, body) => [
    insertion(body.start + 1, ` /*${' A hash for slices.SortFunc, below math.MaxInt32.'.repeat(25)} */`),
  ],
} satisfies Record<string, Spelling>;

export function respelled(facts: FileFacts, spelling: Spelling): string {
  const { file } = facts;
  const edits = file.declarations.flatMap((declaration) =>
    declaration.kind === 'FuncDecl' && declaration.body
      ? spelling(declaration, file.blockOf(declaration.body), facts)
      : [],
  );
  const text = applyEdits(file.text, edits);
  return text.includes('same_') ? text + IDENTITIES : text;
}

function isLocalVariable(entity: Entity | undefined): entity is Entity & { kind: 'variable' } {
  return entity?.kind === 'variable' && entity.origin.local && entity.name !== '_';
}

/** No edit where a type would need an import, or a new name would hide one that the right side may read. */
function declaredFirst({ start, left, right }: Assignment, facts: FileFacts): Edit[] {
  const variables = left.map((name) => facts.definitionOf(name as Name)).filter(isLocalVariable);
  const isPlain = variables.every(
    ({ name, type }) => (type.kind === 'basic' || typeText(type) === 'error') && !facts.lookup(name, start),
  );
  const declarations = variables.map(({ name, type }) => `var ${name} ${typeText(type)}; `).join('');
  const operator = { start: left[left.length - 1].end, end: right[0].start };
  return isPlain
    ? [insertion(start, declarations), replacement(operator, textOf(operator, facts).replace(':', ''))]
    : [];
}

function statementsIn(body: Block): Statement[] {
  const statements: Statement[] = [];
  walk(body, (node) => void ('statements' in node && statements.push(...node.statements)));
  return statements;
}

/** The integer variables that are converted or calculated with, outside comparisons. */
function operandsIn(body: Block, facts: FileFacts): Name[] {
  const operands: (Expr | undefined)[] = [];
  walk(body, (node) => {
    if (node.kind === 'Call') operands.push(integerConvertedBy(node, facts));
    if (node.kind !== 'Binary') return true;
    const isArithmetic = integerTypeOf(node, facts) !== undefined;
    if (isArithmetic) operands.push(node.left, node.right);
    return isArithmetic;
  });
  return operands.filter((node): node is Name => node?.kind === 'Name' && integerTypeOf(node, facts) !== undefined);
}

function integerConvertedBy(node: Expr, facts: FileFacts): Expr | undefined {
  const operand = convertedOperand(facts.factOf(node))?.node;
  return operand && integerTypeOf(operand, facts) ? operand : undefined;
}

/** The name of the type, if it is a predeclared integer type and the expression is no constant. */
function integerTypeOf(node: Expr, facts: FileFacts): string | undefined {
  const fact = facts.factOf(node);
  if (fact?.mode !== 'value' || fact.type.kind !== 'basic') return undefined;
  return fact.type.category === 'integer' && !isUntyped(fact.type) ? fact.type.name : undefined;
}

function textOf({ start, end }: Span, { file }: FileFacts): string {
  return file.text.slice(start, end);
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

function replacement({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}
