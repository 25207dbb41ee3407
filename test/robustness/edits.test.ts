import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { memoryWorkspace, pathOf } from '../support/memory-workspace';
import { checkProperty } from '../support/property';
import { parseFully } from '../syntax/print-tree';
import { answersOf, hoverText } from './answers';
import { applyChange, change, offsetIn, place } from './damage';
import { SAMPLE } from './sample';

const FILES = {
  'main.go': SAMPLE,
  'other.go': `package main

import "example.com/m/units"

func first(h Header) Level {
	h.Kind = units.Dozen * limit
	return Deafening + 1 + last
}

const last, wide = units.Gross / 12, int(units.Big)

func second() (units.Count, int8) {
	const local = len(headers) << 7
	return KB * last, int8(local)
}

var overflowing int8 = last * 11
`,
  'units/units.go': `package units

type Count uint8

func Half() Count {
	return Gross * 4 / 2
}

const (
	Dozen = 12
	Gross = Dozen * Dozen
	Big   = 1 << 40
)
`,
};
const NAMES = Object.keys(FILES);

test('a tree that takes an edit inside a body equals a fresh tree', () => {
  let taken = 0;
  const property = fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), (changes) => {
    let file = parseFully(SAMPLE);
    for (const step of changes) {
      const fresh = parseFully(applyChange(file.text, step));
      if (file.editInsideBody(fresh.text)) {
        taken++;
        for (const { body } of file.declarations) if (body) file.blockOf(body);
        assert.deepEqual(file.declarations, fresh.declarations);
        assert.equal(file.hasSyntaxErrors(), fresh.hasSyntaxErrors());
      } else {
        file = fresh;
      }
    }
  });
  checkProperty(property, 100);
  assert.ok(taken > 0);
});

test('after any edits, in this file or another, the answers equal those of a fresh start', () => {
  const name = fc.constantFrom(...NAMES);
  const step = fc.record({
    edited: name,
    change: fc.option(change, { freq: 4 }),
    asked: name,
    at: place,
    peek: fc.boolean(),
  });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 10 }), (steps) => {
    const texts = { ...FILES };
    const workspace = memoryWorkspace(FILES);
    for (const name of NAMES) workspace.setOverlay(pathOf(name), texts[name]);
    for (const name of NAMES) answersOf(workspace.analyze(name), []);

    for (const { edited, change, asked, at, peek } of steps) {
      texts[edited] = change ? applyChange(texts[edited], change) : FILES[edited];
      workspace.setOverlay(pathOf(edited), texts[edited]);
      // A hover alone checks a part of the file, and so changes the order in which the rest is checked.
      if (peek) hoverText(workspace.analyze(edited), offsetIn(texts[edited], at));

      const fresh = memoryWorkspace(FILES);
      for (const name of NAMES) fresh.setOverlay(pathOf(name), texts[name]);
      const offsets = [offsetIn(texts[asked], at)];
      assert.deepEqual(answersOf(workspace.analyze(asked), offsets), answersOf(fresh.analyze(asked), offsets));
    }
  });
  checkProperty(property, 40);
});
