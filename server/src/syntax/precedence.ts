import type { BinaryOperator, Expr, Node } from './ast';

export const ADDITIVE = 4;
const MULTIPLICATIVE = 5;
const UNARY = 6;
const PRIMARY = 7;

export function precedenceOf(operator: BinaryOperator): number {
  switch (operator) {
    case '||':
      return 1;
    case '&&':
      return 2;
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return 3;
    case '+':
    case '-':
    case '|':
    case '^':
      return ADDITIVE;
    default:
      return MULTIPLICATIVE;
  }
}

/** How tightly an expression holds together. */
export function bindingOf(expr: Expr): number {
  if (expr.kind === 'Binary') return precedenceOf(expr.operator);
  return expr.kind === 'Unary' ? UNARY : PRIMARY;
}

/** The loosest binding that can stand in the place of `child` without parentheses. */
export function bindingNeeded(parent: Node | undefined, child: Expr): number {
  switch (parent?.kind) {
    case 'Binary':
      return precedenceOf(parent.operator) + (parent.right === child ? 1 : 0);
    case 'Unary':
      return UNARY;
    case 'Selector':
    case 'Index':
    case 'SliceExpr':
    case 'TypeAssertion':
      return parent.base === child ? PRIMARY : 0;
    case 'Call':
      return parent.callee === child ? PRIMARY : 0;
    default:
      return 0;
  }
}

/** Whether two operators would be read as another token if nothing stood between them. */
export function wouldFuse(first: string, second: string): boolean {
  return ['++', '--', '<-', '&&', '&^', '/*'].includes(first + second);
}
