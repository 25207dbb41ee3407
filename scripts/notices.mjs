// Writes the licences of everything that the build bundled. Usage: node scripts/notices.mjs
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export function writeNotices(dist = path.join(root, 'dist')) {
  const { inputs } = JSON.parse(readFileSync(path.join(dist, 'meta.json'), 'utf8'));
  const folders = Object.keys(inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = new Set([...new Set(folders)].map((folder) => packageNotice(path.resolve(root, folder))).sort());
  const go = notice("The API of Go's standard library, in data/", path.join(root, 'data/LICENSE'));
  const text = ['ConstLens bundles the following works.', go, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`);
  writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), `${text}\n`);
}

function packageNotice(folder) {
  const { name, version } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
  return notice(`${name} ${version}`, path.join(folder, licence));
}

function notice(title, licenceFile) {
  return `${title}\n\n${readFileSync(licenceFile, 'utf8').replaceAll('\r\n', '\n').trim()}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeNotices();
