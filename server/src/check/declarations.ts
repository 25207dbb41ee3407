/** Checks one top-level declaration, the unit in which facts are made and kept. */
import type { Declaration } from '../syntax/ast';
import { track } from '../types/target-dependence';
import { checkArraySizes } from './array-sizes';
import { checkConstants, DeclaredConstant } from './constants';
import { Context, Recorder } from './context';
import type { DeclarationFacts } from './facts';
import type { FileScope } from './file-scope';
import { DeclaredFunc } from './functions';
import type { Problem } from './problems';
import { DeclaredType } from './type-declarations';
import { checkVariables } from './variables';

export function checkDeclaration(file: FileScope, declaration: Declaration): DeclarationFacts {
  const recorder = new Recorder();
  const problems: Problem[] = [];
  const cx = new Context(file);
  cx.recorder = recorder;
  cx.problems = problems;
  const { dependsOnTarget } = track((checked) => record(cx, recorder, checked), declaration);
  const { expressions, constants, opAssignments, definitions, scopes } = recorder;
  return { declaration, expressions, constants, opAssignments, definitions, scopes, problems, dependsOnTarget };
}

function record(cx: Context, recorder: Recorder, declaration: Declaration): void {
  const entities = cx.file.declaredBy(declaration);
  for (const entity of entities) {
    if (entity.kind !== 'function') recorder.definitions.push(entity);
    if (entity instanceof DeclaredFunc || entity instanceof DeclaredType) entity.check(cx);
  }
  if (declaration.kind === 'VarDecl') for (const spec of declaration.specs) checkVariables(cx, spec);
  if (declaration.kind === 'ConstDecl') {
    const constants = entities.filter((entity) => entity instanceof DeclaredConstant);
    checkConstants(cx, constants);
  }
  if (recorder.arrayTypes.length > 0) checkArraySizes(cx, recorder);
}
