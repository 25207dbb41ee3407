import type { Declaration } from '../syntax/ast';
import { STEP_LENGTH } from '../syntax/bodies';
import type { Steps } from '../syntax/steps';
import { recall, track, UNCONDITIONAL, type Tracked } from '../types/target-dependence';
import { checkArraySizes } from './array-sizes';
import { checkConstants, DeclaredConstant } from './constants';
import { Context } from './context';
import type { DeclarationFacts } from './facts';
import type { FileScope } from './file-scope';
import { DeclaredFunc } from './functions';
import type { Problem } from './problems';
import { Recorder } from './recorder';
import { DeclaredType } from './type-declarations';
import { checkVariables } from './variables';

/** Checks one top-level declaration, the unit in which facts are made and kept. Only a huge one takes several steps. */
export function* checkDeclaration(file: FileScope, declaration: Declaration): Steps<DeclarationFacts> {
  if (declaration.end - declaration.start > STEP_LENGTH) yield* prepare(file, declaration);
  const recorder = new Recorder();
  const problems: Problem[] = [];
  const cx = new Context(file);
  cx.recorder = recorder;
  cx.problems = problems;
  recorder.defer(() => record(cx, declaration));
  let done: Tracked<boolean> = { value: false, conditions: UNCONDITIONAL };
  const step = (before: Tracked<boolean>): boolean => {
    recall(before);
    if (!recorder.step()) return false;
    if (recorder.arrayTypes.length > 0) checkArraySizes(cx, recorder);
    return true;
  };
  while (!(done = track(step, done)).value) yield;
  const { expressions, constants, opAssignments, definitions, scopes, rejections } = recorder;
  const { conditions } = done;
  return {
    declaration,
    expressions,
    constants,
    opAssignments,
    definitions,
    scopes,
    problems,
    rejections,
    conditions,
    derived: [],
  };
}

/** Spreads over several steps what `record` would otherwise do in one. */
function* prepare(file: FileScope, declaration: Declaration): Steps<void> {
  yield;
  if (declaration.kind === 'FuncDecl' && declaration.body) yield* file.source.parseAhead(declaration.body);
  file.declaredBy(declaration);
  yield;
}

function record(cx: Context, declaration: Declaration): void {
  const entities = cx.file.declaredBy(declaration);
  for (const entity of entities) if (entity.kind !== 'function') cx.recorder?.definitions.push(entity);
  if (declaration.kind === 'VarDecl') cx.each(declaration.specs, (spec) => checkVariables(cx, spec));
  else if (declaration.kind === 'ConstDecl') {
    const constants = entities.filter((entity) => entity instanceof DeclaredConstant);
    checkConstants(cx, constants);
  } else {
    cx.each(entities, (entity) => {
      if (entity instanceof DeclaredFunc || entity instanceof DeclaredType) entity.check(cx);
    });
  }
}
