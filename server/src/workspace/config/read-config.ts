import { pathsUpFrom, slashedRelative } from '../files/paths';
import type { ProjectFiles } from '../files/project-files';
import type { WorkspaceOptions } from '../options';
import type * as Parser from './parse-config';
import { NO_CONFIG, type ProjectConfig } from './project-config';

export const CONFIG_FILE_NAME = '.constlens.json';

/**
 * Reads the config at a project's root. A project without one inherits the nearest above it if `nestedModules` is on,
 * by flag or in a config above. Bad keys and values are reported and ignored.
 */
export function readConfig(files: ProjectFiles, root: string, options: WorkspaceOptions): ProjectConfig {
  const { paths } = files.fs;
  const found = [...pathsUpFrom(paths, root)].flatMap((directory) => {
    const path = paths.join(directory, CONFIG_FILE_NAME);
    const complaints: string[] = [];
    const complain = (message: string): void => void complaints.push(message);
    const text = files.read(path, complain);
    if (text === undefined) return [];
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most projects have no such file, and need not load its libraries.
    const { parseConfig } = require('./parse-config') as typeof Parser;
    const config = parseConfig(text, slashedRelative(paths, directory, root), options.ruleCodes, complain);
    return { directory, path, config, complaints };
  });
  const nestedModules =
    options.nestedModules || found.find(({ config }) => config.nestedModules !== undefined)?.config.nestedModules;
  const nearest = found.at(0);
  if (!nearest || (nearest.directory !== root && !nestedModules)) return { ...NO_CONFIG, nestedModules };
  for (const message of nearest.complaints) files.reporter.warn({ kind: 'config', path: nearest.path, message });
  return { ...nearest.config, nestedModules };
}
