import { evaluateText } from '../features/evaluate';
import { renderPlainText } from '../features/render';
import { UsageError } from '../workspace/errors';
import type { Invocation } from './arguments';
import { EXIT } from './exit-code';
import { openWorkspace } from './open-workspace';
import { print } from './output';

export async function evaluateExpression(invocation: Invocation): Promise<number> {
  const analysis = openWorkspace(invocation).analyzeExpressionScope();
  const expression = invocation.operands.map((word) => word.trim()).join(' ');
  const result = evaluateText(analysis, expression, analysis.file.text.length, invocation.asType);
  if ('error' in result) throw new UsageError(result.error);
  await print(`${renderPlainText(result.hover)}\n`);
  return result.failed ? EXIT.findings : EXIT.clean;
}
