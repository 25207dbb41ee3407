import type { ProjectFiles } from '../files/project-files';
import type * as Parser from './parse-config';
import { NO_CONFIG, type ProjectConfig } from './project-config';

export const CONFIG_FILE_NAME = '.constlens.json';

/** Each bad key or value is reported and passed over. */
export function readConfig(files: ProjectFiles, root: string, ruleCodes: readonly string[] | undefined): ProjectConfig {
  const path = files.fs.paths.join(root, CONFIG_FILE_NAME);
  const text = files.read(path, 'config');
  if (text === undefined) return NO_CONFIG;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most projects have no such file, and need not load its libraries.
  const { parseConfig } = require('./parse-config') as typeof Parser;
  return parseConfig(text, ruleCodes, (message) => files.reporter.warn({ kind: 'config', path, message }));
}
