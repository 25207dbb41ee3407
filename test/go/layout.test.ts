/** Go's library is gofmt-clean, so laying it out anew must give it back. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { layOut } from '../../server/src/edits/finish';
import { Revision } from '../../server/src/edits/revision';
import { SourceFile } from '../../server/src/syntax/source-file';
import { go } from './toolchain';

const PACKAGES = ['archive/tar', 'debug/elf', 'encoding/json', 'image/color', 'math/big', 'net/http', 'time'];
/** Quoted text and comments are matched only so as to step over them. */
const PADDING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\/|( {2,})/g;

for (const name of PACKAGES) {
  test(`restores the alignment of ${name}, and changes no spacing`, () => {
    const folder = path.join(go(['env', 'GOROOT']).trim(), 'src', name);
    for (const file of readdirSync(folder).filter((entry) => entry.endsWith('.go'))) {
      const text = readFileSync(path.join(folder, file), 'utf8');
      const revision = new Revision(new SourceFile(file, text));
      const unaligned = text.replace(PADDING, (match, blanks) => (blanks ? ' ' : match));
      revision.apply([{ start: 0, end: text.length, text: unaligned }]);
      layOut(revision);
      assert.equal(revision.text, text, file);
    }
  });
}
