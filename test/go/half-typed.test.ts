import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { Workspace } from '../../server/src/workspace/workspace';
import { place } from '../robustness/damage';
import { falseErrorsAfterCut } from '../robustness/half-typed';
import { sample } from '../support/property';
import { go } from './toolchain';

const FILES = [
  'archive/tar/strconv.go',
  'compress/flate/huffman_bit_writer.go',
  'encoding/binary/varint.go',
  'encoding/json/scanner.go',
  'image/color/ycbcr.go',
  'math/bits/bits.go',
  'net/netip/uint128.go',
  'text/template/parse/lex.go',
  'time/zoneinfo_read.go',
  'unicode/utf8/utf8.go',
];

const goroot = go(['env', 'GOROOT']).trim();
const fs = new NodeFileSystem();
const workspace = new Workspace(fs, resolveOptions({ goroot, goos: 'linux', goarch: 'amd64', also: [] }, {}, fs));

for (const name of FILES) {
  test(`a half-typed line in ${name} causes no error on another line`, () => {
    const whole = workspace.analyze(path.join(goroot, 'src', name));
    const codeLines = [...whole.file.text.split('\n').entries()].filter(([, text]) => /^\s*[^\s/]/.test(text));
    const errors = sample(fc.tuple(place, place), 40).flatMap(([linePlace, columnPlace]) => {
      const [line, text] = codeLines[linePlace % codeLines.length];
      return falseErrorsAfterCut(whole, line, text.length - (columnPlace % text.trim().length));
    });
    assert.deepEqual(errors, []);
  });
}
