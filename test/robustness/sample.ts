import { readFileSync } from 'node:fs';
import path from 'node:path';

/** A program that compiles, and whose constants would overflow if they were given a neighbour's type. */
export const SAMPLE = readFileSync(path.join(__dirname, 'sample.go'), 'utf8').replaceAll('\r\n', '\n');
