/** `npm run bench [-- PART…]` measures ConstLens and its peers in one run, and prints Markdown tables. */
import os from 'node:os';
import { go } from '../test/go/toolchain';
import { benchEditing, benchLargePackage } from './editing';
import { benchFixes } from './fixes';
import { benchLibrary, benchLinters } from './library';
import { benchMemory } from './memory';
import { benchPorts, benchVendor } from './projects';
import { benchScaling } from './scaling';
import { benchWaiting } from './waiting';

const PARTS: Record<string, () => Promise<void> | void> = {
  editing: benchEditing,
  package: benchLargePackage,
  fixes: benchFixes,
  library: benchLibrary,
  linters: benchLinters,
  ports: benchPorts,
  vendor: benchVendor,
  memory: benchMemory,
  scaling: benchScaling,
  waiting: benchWaiting,
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`No part is named "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  const memory = Math.round(os.totalmem() / 2 ** 30);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${memory} GiB, ${os.type()}`);
  console.log(`Node ${process.version}, ${go(['env', 'GOVERSION']).trim()}`);
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]();
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
