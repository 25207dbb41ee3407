import type { Expr } from '../syntax/ast';
import { unparen } from '../syntax/walk';

/** The `timeout` of `timeout`, `config.timeout`, `*timeout`, `timeout[i]` or `timeout()`. */
export function lastName(expr: Expr): string | undefined {
  let node = unparen(expr);
  while (node.kind === 'Unary' || node.kind === 'Index' || node.kind === 'Call') {
    node = unparen(node.kind === 'Unary' ? node.operand : node.kind === 'Index' ? node.base : node.callee);
  }
  return node.kind === 'Name' ? node.name : node.kind === 'Selector' ? node.member.name : undefined;
}
