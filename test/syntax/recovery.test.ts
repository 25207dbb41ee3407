import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { inFunction, parseFully, printDeclarations, printStatements } from './print-tree';

describe('a half-typed statement leaves its neighbours alone', () => {
  const cases = {
    'x :=': '(Assignment declares x ?)',
    'x := 1<<64 foo': '(Assignment declares x ?)',
    'x := 1 +': '(Assignment declares x ?)',
    'x := (1': '(Assignment declares x ?)',
    'x := "abc': '(Assignment declares x ?)',
    'x := `abc': '(Assignment declares x ?)',
    "x := '": '(Assignment declares x ?)',
    'x := []T{1, 2': '(Assignment declares x (CompositeLit damaged (SliceType T) 1 ?))',
    'fmt.': '?',
    'g(1, 2': '(Call g 1 ?)',
    'g(1 2)': '(Call g ?)',
    'var x': '(VarDecl (VarSpec x ?))',
    'const c T =': '(ConstDecl (ConstSpec c T ?))',
    'if x > 300': '(If ? (Block))',
    'if x {': '(If x (Block))',
    'if x := 1; x >': '(If (Assignment declares x 1) ? (Block))',
    'for i := range': '(ForRange declares i ? (Block))',
    'for i, v': '(For (Assignment declares i v ?) ? (Block))',
    'switch x {': '(Switch x)',
    'go func() {': '(GoOrDefer (FuncLit (FuncType) (Block)))',
    ')': '?',
  };
  for (const [line, tree] of Object.entries(cases)) {
    test(line, () => {
      const lines = `before()\n${line}\nvar after T`;
      assert.equal(printStatements(lines), `(Call before) ${tree} (VarDecl (VarSpec after T))`);
      assert.equal(printStatements(`for {\n\t${line}\n}\nafter()`), `(For (Block ${tree})) (Call after)`);
      assert.equal(parseFully(inFunction(lines)).hasSyntaxErrors(), true);
    });
  }
});

describe('the lines under a broken header are still parsed', () => {
  const cases = {
    'if x ==\n\ta()\n} else {\n\tb()\n}': '(If ? (Block (Call a)) (Block (Call b)))',
    'if x {\n} else\n\tb()\n}': '(If x (Block) (Block (Call b)))',
    'for i := 0; i < {\n\ta()\n}': '(For (Assignment declares i 0) ? (Block (Call a)))',
    'switch x {\ncase 1, 2\n\ta()\ncase 3:\n}': '(Switch x (CaseClause 1 ? (Call a)) (CaseClause 3))',
    'switch v := x.(\ncase T:\n}': '(Switch (Assignment declares v ?) ? (CaseClause T))',
    'g(func(a T) by\n\treturn 1\n})':
      '(Call g (FuncLit (FuncType (FieldGroup a T) (FieldGroup ?)) (Block (Return 1))))',
  };
  for (const [lines, tree] of Object.entries(cases)) {
    test(JSON.stringify(lines), () => assert.equal(printStatements(`${lines}\nafter()`), `${tree} (Call after)`));
  }

  test('but not if their meaning is lost with it', () => {
    assert.equal(printStatements('x := fu\n\treturn 300\n}\nafter()'), '(Assignment declares x ?) (Call after)');
    assert.equal(
      printStatements('switch a {\ncase 1:\n\tswi\n\tcase 1:\n\t}\ncase 2:\n}'),
      '(Switch a (CaseClause 1 swi ?) (CaseClause 2))',
    );
  });
});

describe('a half-typed declaration leaves its neighbours alone', () => {
  const cases = {
    'const (\n\tA = 1 +\n\tB = iota\n\t300\n\tC\n)':
      '(ConstDecl (ConstSpec A ?) (ConstSpec B iota) (ConstSpec _ ?) (ConstSpec C))',
    'const (\n\tA = 1': '(ConstDecl (ConstSpec A 1))',
    'type T struct {\n\ta [2\n\tb int\n}':
      '(TypeDecl (TypeSpec T (StructType damaged (FieldGroup ?) (FieldGroup b int))))',
    'type T struct': '(TypeDecl (TypeSpec T (StructType damaged)))',
    'var v = T{\n\ta: 1\n\tb: 2,\n}':
      '(VarDecl (VarSpec v (CompositeLit damaged T (KeyedElement a ?) (KeyedElement b 2))))',
    'func f() {\n\tif x {\n\t\ta()\n}': '(FuncDecl f (FuncType) (Block (If x (Block (Call a)))))',
    'func f() {\n\ta()': '(FuncDecl f (FuncType) (Block (Call a)))',
    'func f(a, b\n\tc()\n}': '(FuncDecl f (FuncType (FieldGroup a b ?) (FieldGroup ?)) (Block (Call c)))',
    'func f() by\n\tvar c T\n}': '(FuncDecl f (FuncType (FieldGroup ?)) (Block (VarDecl (VarSpec c T))))',
    'func f() {\n<<<<<<< ours\n\ta()\n=======\n\tb()\n>>>>>>> theirs\n}':
      '(FuncDecl f (FuncType) (Block (Call a) (Call b)))',
  };
  for (const [lines, tree] of Object.entries(cases)) {
    test(JSON.stringify(lines), () => {
      const after = '(FuncDecl after (FuncType) (Block (Return `a`)))';
      assert.equal(printDeclarations(`${lines}\n\nfunc after() {\n\treturn \`a\`\n}`), `${tree} ${after}`);
    });
  }
});
