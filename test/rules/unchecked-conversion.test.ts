import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findingsOf } from '../../server/src/findings/findings';
import { analyzeText } from '../support/memory-workspace';

function codesIn(body: string): string[] {
  const text = `package p

import (
	"encoding/binary"
	"io"
	"log"
)

type options struct{ size int }

func f(n int, u uint32, data []byte, o *options, r io.Reader, work func()) {
${body}
}
`;
  return findingsOf(analyzeText(text), { 'unchecked-conversion': 'warning' }).map(({ code }) => code);
}

test('a conversion that is neither proven nor meant to wrap is reported', () => {
  for (const body of [
    '_ = uint8(n)',
    '_ = uint(n)',
    '_ = int(u)',
    '_ = uint16(len(data))',
    'if n < 256 { _ = uint8(n) }',
  ]) {
    assert.deepEqual(codesIn(body), ['unchecked-conversion'], body);
  }
});

test('it is off by default, and leaves a conversion with evidence to conversion-overflow', () => {
  assert.deepEqual(findingsOf(analyzeText('package p\n\nfunc f(n int) uint8 { return uint8(n) }\n')), []);
  assert.deepEqual(codesIn('n = 300\n_ = uint8(n)'), ['conversion-overflow']);
});

test('a proof, a wrap on purpose, a length in 32 bits and a comment for gosec each silence it', () => {
  for (const body of [
    'if n < 0 || n > 255 { log.Fatal(n) }\n_ = uint8(n)',
    'if o.size < 0 || o.size > 255 { return }\nwork()\n_ = uint8(o.size)',
    '_, _ = byte(n), byte(n>>8)',
    '_ = int32(binary.BigEndian.Uint32(data))',
    '_ = uint32(len(data))',
    'count, _ := r.Read(data)\n_ = uint64(count)',
    '_ = uint8(n) // #nosec G115',
    '_ = uint8(n) //nolint:gosec',
  ]) {
    assert.deepEqual(codesIn(body), [], body);
  }
  assert.deepEqual(codesIn('_ = uint8(n) // #nosec G404'), ['unchecked-conversion']);
});
