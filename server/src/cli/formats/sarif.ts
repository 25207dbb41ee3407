/** SARIF 2.1.0: one document for the whole run. */
import type * as Crypto from 'node:crypto';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { explanationOf } from '../../features/explanations';
import { RULES } from '../../rules';
import { CODES } from '../../rules/codes';
import type { Rule } from '../../rules/rule';
import type { Severity } from '../../rules/severity';
import { pathInside } from '../paths';
import type { PlainFinding, Extent } from '../plain-finding';
import { jsonLine } from '../printable';
import { sourceRootOf } from '../repository';
import { firstParagraphOf, withoutManualLinks } from '../standalone-markdown';
import type { FindingFormat } from './format';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };
/** The name by which a relative URI refers to the repository's root. */
const ROOT_ID = '%SRCROOT%';

export function sarifFormat(): FindingFormat {
  const codes = Object.keys(CODES);
  const results: object[] = [];
  let root: string | undefined;
  return {
    report(report) {
      root ??= sourceRootOf(path.dirname(report.path));
      results.push(resultOf(report, codes.indexOf(report.code), root));
      return '';
    },
    end({ failures, leftOut }) {
      const run = {
        tool: { driver: { name: 'ConstLens', version, rules: RULES.map(descriptorOf) } },
        invocations: [
          {
            executionSuccessful: failures.length === 0,
            toolExecutionNotifications: [
              ...failures.map((text) => ({ level: 'error', message: { text } })),
              ...leftOut.map((line) => ({ level: 'warning', message: { text: `Not checked: ${line}` } })),
            ],
          },
        ],
        originalUriBaseIds: {
          [ROOT_ID]: { uri: pathToFileURL(path.join(root ?? sourceRootOf(process.cwd()), path.sep)).href },
        },
        columnKind: 'utf16CodeUnits',
        results,
      };
      return jsonLine({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
    },
  };
}

function descriptorOf({ code, severity, title }: Rule): object {
  const section = explanationOf(code);
  const explanation = section === undefined ? title : withoutManualLinks(section);
  return {
    id: code,
    shortDescription: { text: title },
    // A section opens with the code's default level, which has a field of its own here.
    fullDescription: { text: firstParagraphOf(explanation)?.replace(/^\w+\. /, '') ?? title },
    help: { text: explanation, markdown: explanation },
    defaultConfiguration: severity === 'off' ? { enabled: false } : { level: LEVELS[severity] },
  };
}

function resultOf(report: PlainFinding, ruleIndex: number, root: string): object {
  return {
    ruleId: report.code,
    ruleIndex,
    level: LEVELS[report.severity],
    message: { text: report.message },
    locations: [locationOf(report.path, report, root)],
    partialFingerprints: { 'constlens/v1': fingerprintOf(report, root) },
    relatedLocations: report.related.map((related, id) => ({
      id,
      ...locationOf(related.path, related, root),
      message: { text: related.message },
    })),
    codeFlows: report.related.some(({ isStep }) => isStep) ? [codeFlowOf(report, root)] : undefined,
  };
}

/** The path of a number, from where it is read to the finding. */
function codeFlowOf(report: PlainFinding, root: string): object {
  const locations = [...report.related, report].map((step) => ({
    location: { ...locationOf(step.path, step, root), message: { text: step.message } },
  }));
  return { threadFlows: [{ locations }] };
}

/** Services store it to recognise a finding, so a change to what is hashed needs a new version in its key. */
function fingerprintOf({ path: file, identity }: PlainFinding, root: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only this format pays for loading it.
  const { createHash } = require('node:crypto') as typeof Crypto;
  const name = (pathInside(root, file) ?? file).replaceAll(path.sep, '/');
  return createHash('sha256').update(`${name}\n${identity}`).digest('hex').slice(0, 32);
}

function locationOf(file: string, { start, end }: Extent, root: string): object {
  const relative = pathInside(root, file);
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
