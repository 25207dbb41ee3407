/** What the manifest, the schema and the manual say of each code, made from the list of rules. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { pageExplaining } from '../server/src/features/explanations';
import { RULES } from '../server/src/rules';
import type { Rule } from '../server/src/rules/rule';
import { RULE_LEVELS } from '../server/src/workspace/config/project-config';

const UPDATES: Record<string, (text: string) => string> = {
  'package.json': (text) => {
    const manifest = JSON.parse(text);
    manifest.contributes.configuration.properties['constlens.rules'].properties = byCode(({ severity, title }) => ({
      type: 'string',
      enum: RULE_LEVELS,
      default: severity,
      description: title,
    }));
    return JSON.stringify(manifest, null, 2);
  },
  'schemas/constlens.schema.json': (text) => {
    const schema = JSON.parse(text);
    schema.properties.rules.properties = byCode(({ severity, title }) => ({
      $ref: '#/definitions/level',
      default: severity,
      description: title,
    }));
    return JSON.stringify(schema, null, 2);
  },
  'docs/diagnostics.md': (text) => {
    const rows = RULES.map(
      ({ code, severity, title }) =>
        `| [\`${code}\`](${pageExplaining(code)?.path}#${code}) | ${severity} | ${title} |\n`,
    );
    return text.replace(/^\| Code .*\n(\|.*\n)*/m, () => `| Code | Default | Meaning |\n|-|-|-|\n${rows.join('')}`);
  },
};

/** The files that do not match the rules, each with the text that it should have. */
export async function staleFiles(): Promise<Map<string, string>> {
  const stale = new Map<string, string>();
  for (const [name, update] of Object.entries(UPDATES)) {
    const filepath = path.join(__dirname, '..', name);
    const present = readFileSync(filepath, 'utf8');
    const wanted = await format(update(present), { ...(await resolveConfig(filepath)), filepath });
    if (wanted !== present) stale.set(filepath, wanted);
  }
  return stale;
}

function byCode(entryOf: (rule: Rule) => object): Record<string, object> {
  return Object.fromEntries(RULES.map((rule) => [rule.code, entryOf(rule)]));
}
