/** A row for a symbol that does not exist would promise nothing, and nobody would notice. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { promisedSymbols } from '../../server/src/library/promises';
import { temporaryFolder } from '../support/temporary-files';
import { go } from './toolchain';

/** A generic function is no value until it has its type arguments. The range marks call these. */
const GENERIC = /^(slices\.|cmp\.|math\/rand\/v2\.N$|hash\/maphash\.Comparable$)/;

/** The byte orders have types without a capital, which only these variables reach. */
const UNEXPORTED: Record<string, string> = {
  bigEndian: 'BigEndian',
  littleEndian: 'LittleEndian',
  nativeEndian: 'NativeEndian',
};

test("each symbol in the library's table is a function or a method of the installed Go", () => {
  const aliases = new Map<string, string>();
  const lines = promisedSymbols().map((symbol) => {
    const [path, ...names] = symbol.split('.');
    if (!aliases.has(path)) aliases.set(path, `p${aliases.size}`);
    const [alias, [owner, method]] = [aliases.get(path), names];
    if (!method) return GENERIC.test(symbol) ? `// ${symbol}` : `var _ = ${alias}.${owner}`;
    return UNEXPORTED[owner]
      ? `var _ = ${alias}.${UNEXPORTED[owner]}.${method}`
      : `func _(x ${alias}.${owner}) { _ = x.${method} }`;
  });
  const used = [...aliases].filter(([, alias]) => lines.some((line) => line.includes(` ${alias}.`)));
  const text = `package p\n\n${used.map(([path, alias]) => `import ${alias} "${path}"\n`).join('')}\n${lines.join('\n')}\n`;
  const cwd = temporaryFolder({ 'go.mod': 'module p\n\ngo 1.24\n', 'p.go': text });
  assert.equal(go(['build', '.'], { cwd }), '');
});
