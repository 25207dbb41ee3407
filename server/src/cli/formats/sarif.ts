/** SARIF 2.1.0: one document for the whole run. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { explanationOf } from '../../features/explanations';
import { RULES } from '../../rules';
import { CODES } from '../../rules/codes';
import type { Rule } from '../../rules/rule';
import type { Severity } from '../../rules/severity';
import { pathInside } from '../paths';
import type { PlainFinding, Range } from '../plain-finding';
import { jsonLine } from '../printable';
import type { FindingFormat } from './format';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };
/** The name by which a relative URI refers to the current folder. */
const ROOT_ID = '%SRCROOT%';

export function sarifFormat(): FindingFormat {
  const codes = Object.keys(CODES);
  const results: object[] = [];
  return {
    report(report) {
      results.push(resultOf(report, codes.indexOf(report.code)));
      return '';
    },
    end(failures) {
      const run = {
        tool: { driver: { name: 'ConstLens', version, rules: RULES.map(descriptorOf) } },
        invocations: [
          {
            executionSuccessful: failures.length === 0,
            toolExecutionNotifications: failures.map((text) => ({ level: 'error', message: { text } })),
          },
        ],
        originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(path.join(process.cwd(), path.sep)).href } },
        columnKind: 'utf16CodeUnits',
        results,
      };
      return jsonLine({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
    },
  };
}

function descriptorOf({ code, severity, title }: Rule): object {
  const explanation = explanationOf(code);
  return {
    id: code,
    shortDescription: { text: title },
    help: explanation && { text: explanation, markdown: explanation },
    defaultConfiguration: severity === 'off' ? { enabled: false } : { level: LEVELS[severity] },
  };
}

function resultOf(report: PlainFinding, ruleIndex: number): object {
  return {
    ruleId: report.code,
    ruleIndex,
    level: LEVELS[report.severity],
    message: { text: report.message },
    locations: [locationOf(report.path, report)],
    relatedLocations: report.related.map((related, id) => ({
      id,
      ...locationOf(report.path, related),
      message: { text: related.message },
    })),
  };
}

function locationOf(file: string, { start, end }: Range): object {
  const relative = pathInside(process.cwd(), file);
  const artifactLocation =
    relative === undefined
      ? { uri: pathToFileURL(file).href }
      : { uri: relative.split(path.sep).map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
  const region = {
    startLine: start.line,
    startColumn: start.utf16Column,
    endLine: end.line,
    endColumn: end.utf16Column,
  };
  return { physicalLocation: { artifactLocation, region } };
}
