/** The syntax tree. Node names follow the productions of the Go specification. */

/** A range of UTF-16 offsets. An edit inside a function shifts spans in place, so keep nodes, not offsets. */
export interface Span {
  start: number;
  end: number;
}

export type Node = Expr | Statement | Declaration | Part;

/** Nodes that occur only inside another node. */
export type Part =
  | ImportSpec
  | ConstSpec
  | VarSpec
  | TypeSpec
  | FieldGroup
  | MethodSpec
  | KeyedElement
  | CaseClause
  | CommClause
  | FuncBody;

// Expressions. Types are expressions too, since only name resolution can tell them apart.

export type Expr =
  | Bad
  | Name
  | Literal
  | CompositeLit
  | FuncLit
  | Paren
  | Selector
  | Index
  | SliceExpr
  | TypeAssertion
  | Call
  | Unary
  | Binary
  | ArrayType
  | SliceType
  | MapType
  | ChannelType
  | StructType
  | FuncType
  | InterfaceType;

/** Stands for an expression or a statement that is missing, malformed or past a limit. */
export interface Bad extends Span {
  kind: 'Bad';
}

export interface Name extends Span {
  kind: 'Name';
  name: string;
}

export type LiteralForm = 'int' | 'float' | 'imaginary' | 'rune' | 'string';

export interface Literal extends Span {
  kind: 'Literal';
  form: LiteralForm;
  /** As written, with any quotes. */
  text: string;
}

export interface CompositeLit extends Span {
  kind: 'CompositeLit';
  /** Undefined where it is elided. */
  type: Expr | undefined;
  elements: (Expr | KeyedElement)[];
  /** A syntax error or a limit lies directly among the elements, so their number and order cannot be trusted. */
  damaged: boolean;
}

export interface KeyedElement extends Span {
  kind: 'KeyedElement';
  key: Expr;
  value: Expr;
}

export interface FuncLit extends Span {
  kind: 'FuncLit';
  type: FuncType;
  body: Block;
}

export interface Paren extends Span {
  kind: 'Paren';
  inner: Expr;
}

export interface Selector extends Span {
  kind: 'Selector';
  base: Expr;
  member: Name;
}

/** An index or a list of type arguments. */
export interface Index extends Span {
  kind: 'Index';
  base: Expr;
  indices: Expr[];
}

export interface SliceExpr extends Span {
  kind: 'SliceExpr';
  base: Expr;
  low: Expr | undefined;
  high: Expr | undefined;
  max: Expr | undefined;
}

export interface TypeAssertion extends Span {
  kind: 'TypeAssertion';
  base: Expr;
  /** Undefined for `.(type)`. */
  type: Expr | undefined;
}

/** A call or a conversion. */
export interface Call extends Span {
  kind: 'Call';
  callee: Expr;
  args: Expr[];
  /** The last argument is followed by `...`. */
  spread: boolean;
}

/** `*` is an indirection or a pointer type, and `~` a term of a constraint. */
export type UnaryOperator = '+' | '-' | '!' | '^' | '*' | '&' | '<-' | '~';

export interface Unary extends Span {
  kind: 'Unary';
  operator: UnaryOperator;
  operand: Expr;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '&^';
export type ShiftOperator = '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ShiftOperator | ComparisonOperator | '&&' | '||';

/** Chains nest to the left without limit: walk `left` with a loop, never by recursion. */
export interface Binary extends Span {
  kind: 'Binary';
  operator: BinaryOperator;
  operatorStart: number;
  left: Expr;
  right: Expr;
}

export interface ArrayType extends Span {
  kind: 'ArrayType';
  /** Undefined for `[...]T`. */
  length: Expr | undefined;
  element: Expr;
}

export interface SliceType extends Span {
  kind: 'SliceType';
  element: Expr;
}

export interface MapType extends Span {
  kind: 'MapType';
  key: Expr;
  element: Expr;
}

export interface ChannelType extends Span {
  kind: 'ChannelType';
  direction: 'both' | 'send' | 'receive';
  element: Expr;
}

/** Fields, parameters or type parameters that share a type. Embedded fields and unnamed parameters have no names. */
export interface FieldGroup extends Span {
  kind: 'FieldGroup';
  names: Name[];
  /** For `...T`, the element type `T`. */
  type: Expr;
  variadic: boolean;
  tag: Literal | undefined;
}

export interface StructType extends Span {
  kind: 'StructType';
  fields: FieldGroup[];
  /** A syntax error lies directly among the fields, so the layout is unknown. */
  damaged: boolean;
}

export interface FuncType extends Span {
  kind: 'FuncType';
  parameters: FieldGroup[];
  results: FieldGroup[];
}

export interface MethodSpec extends Span {
  kind: 'MethodSpec';
  name: Name;
  type: FuncType;
}

export interface InterfaceType extends Span {
  kind: 'InterfaceType';
  methods: MethodSpec[];
  /** Embedded interfaces and unions. A union is a `Binary` chain of `|`. */
  embedded: Expr[];
}

// Statements

export type Statement =
  | Bad
  | ConstDecl
  | VarDecl
  | TypeDecl
  | Block
  | Labeled
  | ExprStatement
  | Send
  | IncDec
  | Assignment
  | OpAssignment
  | GoOrDefer
  | Return
  | Branch
  | If
  | Switch
  | TypeSwitch
  | Select
  | For
  | ForRange;

export interface Block extends Span {
  kind: 'Block';
  statements: Statement[];
}

export interface Labeled extends Span {
  kind: 'Labeled';
  label: Name;
  statement: Statement | undefined;
}

export interface ExprStatement extends Span {
  kind: 'ExprStatement';
  expr: Expr;
}

export interface Send extends Span {
  kind: 'Send';
  channel: Expr;
  value: Expr;
}

export interface IncDec extends Span {
  kind: 'IncDec';
  operand: Expr;
  operator: '++' | '--';
}

export interface Assignment extends Span {
  kind: 'Assignment';
  left: Expr[];
  right: Expr[];
  /** Written with `:=`. */
  declares: boolean;
}

export interface OpAssignment extends Span {
  kind: 'OpAssignment';
  /** Without its `=`. */
  operator: ArithmeticOperator | ShiftOperator;
  operatorStart: number;
  left: Expr;
  right: Expr;
}

export interface GoOrDefer extends Span {
  kind: 'GoOrDefer';
  call: Expr;
}

export interface Return extends Span {
  kind: 'Return';
  values: Expr[];
}

export interface Branch extends Span {
  kind: 'Branch';
  keyword: 'break' | 'continue' | 'goto' | 'fallthrough';
  label: string | undefined;
}

/** `else if` chains nest without limit: walk `otherwise` with a loop. */
export interface If extends Span {
  kind: 'If';
  init: Statement | undefined;
  condition: Expr;
  body: Block;
  otherwise: If | Block | undefined;
}

/** Its span reaches to the next clause or the closing brace. */
export interface CaseClause extends Span {
  kind: 'CaseClause';
  /** Empty for `default`. */
  values: Expr[];
  statements: Statement[];
}

export interface Switch extends Span {
  kind: 'Switch';
  init: Statement | undefined;
  tag: Expr | undefined;
  clauses: CaseClause[];
}

export interface TypeSwitch extends Span {
  kind: 'TypeSwitch';
  init: Statement | undefined;
  binding: Name | undefined;
  /** The `x` of `x.(type)`. */
  subject: Expr;
  clauses: CaseClause[];
}

export interface CommClause extends Span {
  kind: 'CommClause';
  /** Undefined for `default`. */
  communication: Statement | undefined;
  statements: Statement[];
}

export interface Select extends Span {
  kind: 'Select';
  clauses: CommClause[];
}

export interface For extends Span {
  kind: 'For';
  init: Statement | undefined;
  condition: Expr | undefined;
  post: Statement | undefined;
  body: Block;
}

export interface ForRange extends Span {
  kind: 'ForRange';
  variables: Expr[];
  declares: boolean;
  subject: Expr;
  body: Block;
}

// Declarations

export type Declaration = ConstDecl | VarDecl | TypeDecl | FuncDecl;

export interface ImportDecl extends Span {
  kind: 'ImportDecl';
  grouped: boolean;
  specs: ImportSpec[];
}

export interface ImportSpec extends Span {
  kind: 'ImportSpec';
  /** A name, `_` or `.`. */
  alias: Name | undefined;
  /** Without quotes. */
  path: string;
}

export interface ConstDecl extends Span {
  kind: 'ConstDecl';
  grouped: boolean;
  /** A row's index is its `iota`. A malformed row keeps its place, with `Bad` as its value and perhaps no names. */
  specs: ConstSpec[];
}

export interface ConstSpec extends Span {
  kind: 'ConstSpec';
  names: Name[];
  type: Expr | undefined;
  values: Expr[];
}

export interface VarDecl extends Span {
  kind: 'VarDecl';
  grouped: boolean;
  specs: VarSpec[];
}

export interface VarSpec extends Span {
  kind: 'VarSpec';
  names: Name[];
  type: Expr | undefined;
  values: Expr[];
}

export interface TypeDecl extends Span {
  kind: 'TypeDecl';
  grouped: boolean;
  specs: TypeSpec[];
}

export interface TypeSpec extends Span {
  kind: 'TypeSpec';
  name: Name;
  typeParameters: FieldGroup[];
  isAlias: boolean;
  type: Expr;
}

export interface FuncDecl extends Span {
  kind: 'FuncDecl';
  receiver: FieldGroup | undefined;
  name: Name;
  typeParameters: FieldGroup[];
  type: FuncType;
  /** An edit inside the body replaces this object, and leaves the rest of the tree in place. */
  body: FuncBody | undefined;
}

/** The extent of a declared function's body. `SourceFile.blockOf` parses it on first use. */
export interface FuncBody extends Span {
  kind: 'FuncBody';
  block: Block | undefined;
  /** It has a syntax error or is past a limit, so the block may lack parts. Final once the block is there. */
  damaged: boolean;
}
