import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { findingsOf } from '../../server/src/findings/findings';
import { forEachChild, walk } from '../../server/src/syntax/walk';
import { readFixtures } from '../support/marks';
import { analyzeText } from '../support/memory-workspace';
import { checkProperty } from '../support/property';
import { parseFully } from '../syntax/print-tree';
import { answersOf } from './answers';
import { applyChange, change, offsetIn, place, randomCode } from './damage';
import { SAMPLE } from './sample';

const sources = [SAMPLE, ...readFixtures().map(({ text }) => text)];
const damaged = fc
  .tuple(fc.noBias(fc.nat({ max: sources.length - 1 })), fc.array(change, { minLength: 1, maxLength: 8 }))
  .map(([source, changes]) => changes.reduce(applyChange, sources[source]));
const random = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 100 }),
  randomCode(60).map((code) => `package p\n${code}`),
  randomCode(8).map((code) => `package p\nimport ("math"; "time"; "unsafe")\nconst x = ${code}\n`),
  randomCode(30).map((code) => `package p\nimport ("math"; "time"; "unsafe")\nfunc f(x int8) {\n\t${code}\n}\n`),
);

function assertWellFormedTree(text: string): void {
  for (const declaration of parseFully(text).declarations) {
    assert.ok(declaration.end <= text.length);
    walk(declaration, (node) => {
      let previousEnd = node.start;
      forEachChild(node, ({ kind, start, end }) => {
        assert.ok(previousEnd <= start && start <= end && end <= node.end, `${kind} at ${start} in ${node.kind}`);
        previousEnd = end;
      });
    });
  }
}

function assertAnswersInsideText(text: string, places: number[]): void {
  const analysis = analyzeText('package p').withText(text);
  const findings = findingsOf(analysis);
  const offsets = places.map((place) => offsetIn(text, place));
  if (findings.length > 0) offsets.push(findings[places[0] % findings.length].start);
  const edits = answersOf(analysis, offsets).actions.flatMap((actions) => actions.flatMap(({ edits }) => edits));
  for (const { start, end } of [...findings, ...edits]) assert.ok(0 <= start && start <= end && end <= text.length);
}

for (const [name, texts] of Object.entries({ 'truncated or spliced code': damaged, 'random text': random })) {
  test(`${name} gives a tree whose nodes are in order and inside their parents`, () => {
    checkProperty(fc.property(texts, assertWellFormedTree), 500);
  });

  test(`${name} makes no feature throw or point outside the text`, () => {
    checkProperty(fc.property(texts, fc.array(place, { minLength: 2, maxLength: 2 }), assertAnswersInsideText), 150);
  });
}
