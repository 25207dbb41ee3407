import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parseExpression } from '../../server/src/syntax/parse-expression';
import { inFunction, parseFully, printDeclarations, printStatements, printTree } from './print-tree';

describe('expressions', () => {
  const cases = {
    'a || b && c == d + e*f': '(|| a (&& b (== c (+ d (* e f)))))',
    'a - b - c<<2 &^ 1': '(- (- a b) (&^ (<< c 2) 1))',
    '-^x.y[1](z...)': '(- (^ (Call spread (Index (Selector x y) 1) z)))',
    '0x1e+2 + 1e+2 + 0x1p-2': '(+ (+ (+ 0x1e 2) 1e+2) 0x1p-2)',
    'π٣ * 世界': '(* π٣ 世界)',
    's[:2:3].(T)': '(TypeAssertion (SliceExpr s 2 3) T)',
    'Pair[int, []byte,]{1, b: {2}}':
      '(CompositeLit (Index Pair int (SliceType byte)) 1 (KeyedElement b (CompositeLit 2)))',
    '<-chan int(c)': '(<- (Call (chan-both int) c))',
    '(<-chan<- chan int)(c)': '(Call (Paren (chan-receive (chan-receive int))) c)',
    'func(a, b [2]int, c ...T) L[T]':
      '(FuncType (FieldGroup a b (ArrayType 2 int)) (FieldGroup variadic c T) (FieldGroup (Index L T)))',
    'func(a, b.C, L[T])': '(FuncType (FieldGroup a) (FieldGroup (Selector b C)) (FieldGroup (Index L T)))',
    'struct{ a [N]T; L[T]; *p.E `tag` }':
      '(StructType (FieldGroup a (ArrayType N T)) (FieldGroup (Index L T)) (FieldGroup (* (Selector p E)) `tag`))',
    'interface{ ~int | p.T; M() }': '(InterfaceType (| (~ int) (Selector p T)) (MethodSpec M (FuncType)))',
  };
  for (const [text, tree] of Object.entries(cases)) {
    test(text, () => assert.equal(printTree(parseExpression(text).expr), tree));
  }

  test('literals have their form', () => {
    const forms = {
      int: ['0', '0x_E', '0b1', '0o7'],
      float: ['1.', '.5', '1E3', '0X.8P0'],
      imaginary: ['1i', '0xEi', '1e-3i'],
      rune: ["'\\''", "'😀'"],
      string: ['"\\""', '`\\\n`'],
    };
    for (const [form, texts] of Object.entries(forms)) {
      for (const text of texts) {
        assert.deepEqual(parseExpression(text).expr, { kind: 'Literal', start: 0, end: text.length, form, text });
      }
    }
  });

  test('an error says what is wrong', () => {
    assert.equal(parseExpression('1 +').error, 'syntax error: the expression is incomplete');
    assert.equal(parseExpression('').error, 'syntax error: the expression is incomplete');
    assert.equal(parseExpression('1 foo').error, 'syntax error: unexpected foo at character 3');
    assert.equal(parseExpression('1 /* 2').expr.kind, 'Bad');
  });
});

describe('statements', () => {
  const cases = {
    'if x == T {\n} else if y := (T{}); z {\n} else {\n}':
      '(If (== x T) (Block) (If (Assignment declares y (Paren (CompositeLit T))) z (Block) (Block)))',
    'for _, v := range []T{{1}} {\n}': '(ForRange declares _ v (CompositeLit (SliceType T) (CompositeLit 1)) (Block))',
    'for range 3 {\n}': '(ForRange 3 (Block))',
    'for ; ; i <<= 1 {\n}': '(For (<< i 1) (Block))',
    'switch f(); v := x.(type) {\ncase A, B:\ndefault:\n}': '(TypeSwitch (Call f) v x (CaseClause A B) (CaseClause))',
    'select {\ncase c <- 1:\n\tx++\n}': '(Select (CommClause (Send c 1) (++ x)))',
    'L:\nfor {\n\tbreak L\n}\nM:': '(Labeled L (For (Block (Branch)))) (Labeled M)',
    'a /* \n */ b /* */ ++': 'a (++ b)',
    'x := "}" + `{` + \'{\' // }': '(Assignment declares x (+ (+ "}" `{`) \'{\'))',
  };
  for (const [text, tree] of Object.entries(cases)) {
    test(JSON.stringify(text), () => {
      assert.equal(printStatements(text), tree);
      assert.equal(parseFully(inFunction(text)).hasSyntaxErrors(), false);
    });
  }
});

describe('declarations', () => {
  const cases = {
    'type A[P *T] int': '(TypeDecl (TypeSpec A (ArrayType (* P T) int)))',
    'type A[P *T,] int': '(TypeDecl (TypeSpec A (FieldGroup P (* T)) int))',
    'type A[P *T | ~int] int': '(TypeDecl (TypeSpec A (FieldGroup P (| (* T) (~ int))) int))',
    'type A[P ([]T)] int': '(TypeDecl (TypeSpec A (FieldGroup P (Paren (SliceType T))) int))',
    'type A [len([2]T{})]int': '(TypeDecl (TypeSpec A (ArrayType (Call len (CompositeLit (ArrayType 2 T))) int)))',
    'type A[K, V any] = B[K]': '(TypeDecl (TypeSpec isAlias A (FieldGroup K V any) (Index B K)))',
    'func (T) m[P any]()': '(FuncDecl (FieldGroup T) m (FieldGroup P any) (FuncType))',
    'const (a, b T = 1, 2; c)': '(ConstDecl (ConstSpec a b T 1 2) (ConstSpec c))',
    'func f() {\nvar a T\nfunc() {\n}()\n}':
      '(FuncDecl f (FuncType) (Block (VarDecl (VarSpec a T)) (Call (FuncLit (FuncType) (Block)))))',
    'var a = 1\n  var b = f(\n)': '(VarDecl (VarSpec a 1)) (VarDecl (VarSpec b (Call f)))',
  };
  for (const [text, tree] of Object.entries(cases)) {
    test(JSON.stringify(text), () => assert.equal(printDeclarations(text), tree));
  }

  test('imports have their alias and unquoted path', () => {
    const { imports } = parseFully('package p; import (m "m\\x61th"; . `os`); import _ "io"');
    assert.deepEqual(
      imports.map(({ alias, path }) => `${alias?.name} ${path}`),
      ['m math', '. os', '_ io'],
    );
  });
});
