/** The lists that the manifest has for completion serve the pickers too. */
import { contributes } from '../../package.json';

const SETTINGS = contributes.configuration.properties;

export const KNOWN_TARGETS: readonly string[] = SETTINGS['constlens.also'].items.enum;

export const KNOWN_CODES: Readonly<Record<string, { description: string }>> = SETTINGS['constlens.rules'].properties;
