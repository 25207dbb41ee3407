// Brings the files that list the codes up to date with the rules. Usage: npm run generate
import { writeFileSync } from 'node:fs';
import { staleFiles } from './generated-files';

void staleFiles().then((files) => files.forEach((text, file) => writeFileSync(file, text)));
