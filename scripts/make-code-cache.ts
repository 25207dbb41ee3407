// Writes the V8 code cache of each bundle that is named. It changes V8's flags, so it has a process of its own.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { cacheFileOf, compile } from '../server/src/cli/code-cache';

for (const file of process.argv.slice(2)) {
  const source = readFileSync(file);
  // A cache holds only what is compiled, which is normally no function until its first call.
  setFlagsFromString('--no-lazy');
  const script = compile(file, source);
  // A cache is accepted only under the flags that it was made with.
  setFlagsFromString('--lazy');
  const temporary = `${file}.${process.pid}.cache.tmp`;
  writeFileSync(temporary, Buffer.concat([source, script.createCachedData()]));
  renameSync(temporary, cacheFileOf(file));
}
