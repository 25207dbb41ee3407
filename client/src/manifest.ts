/** The lists that the manifest has for completion serve the pickers too. */
import { contributes } from '../../package.json';

const SETTINGS = contributes.configuration.properties;

export const KNOWN_TARGETS: readonly string[] = SETTINGS['constlens.target'].enum.filter((target) => target !== '');

/** The words and patterns that stand for several targets. */
export const TARGET_GROUPS = SETTINGS['constlens.also'].items.anyOf.flatMap(({ enum: labels, enumDescriptions }) =>
  labels && enumDescriptions ? labels.map((label, index) => ({ label, description: enumDescriptions[index] })) : [],
);

export const KNOWN_CODES: Readonly<Record<string, { description: string }>> = SETTINGS['constlens.rules'].properties;
