/** The entry of a worker thread. */
import path from 'node:path';
import { loadBundle } from './code-cache';
import type * as Commands from './commands';

(loadBundle(path.join(__dirname, 'commands.js'), 'check').exports as typeof Commands).serveMainThread();
