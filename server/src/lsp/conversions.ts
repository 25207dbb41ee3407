/** Between our offsets and findings, and the protocol's positions and diagnostics. */
import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { pageExplaining } from '../features/explanations';
import type { Finding } from '../findings/finding';
import type { Severity } from '../rules/severity';
import type { Span } from '../syntax/ast';
import type { FileError } from '../workspace/errors';
import type { ClientAbilities } from './capabilities';

const SOURCE = 'constlens';

const LSP_SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

type Positions = Pick<TextDocument, 'uri' | 'positionAt'>;

export function rangeOf(document: Positions, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function spanOf(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

/** Positions in a file that is not open. Its text has the byte-order mark that an editor would hide. */
export function positionsOnDisk(uri: string, text: string): Positions {
  const hidden = text.startsWith('\uFEFF') ? 1 : 0;
  const document = TextDocument.create(uri, 'go', 0, text.slice(hidden));
  return { uri, positionAt: (offset) => document.positionAt(offset - hidden) };
}

/** Writes diagnostics with the parts that the client understands. */
export class DiagnosticWriter {
  constructor(
    private readonly abilities: ClientAbilities,
    private readonly manual: string | undefined,
    private readonly uriOf: (path: string) => string,
  ) {}

  ofFinding(document: Positions, finding: Finding): Diagnostic {
    const { code, severity, message } = finding;
    const page = this.manual !== undefined && this.abilities.codeLinks ? pageExplaining(code) : undefined;
    const related = this.abilities.relatedInformation ? finding.related : undefined;
    return {
      range: rangeOf(document, finding),
      severity: LSP_SEVERITIES[severity],
      source: SOURCE,
      code,
      codeDescription: page ? { href: `${this.manual}/${page.path}#${code}` } : undefined,
      message,
      relatedInformation: related?.map((place) => ({
        location: place.elsewhere
          ? { uri: this.uriOf(place.elsewhere.path), range: { start: place.elsewhere.start, end: place.elsewhere.end } }
          : { uri: document.uri, range: rangeOf(document, place) },
        message: place.message,
      })),
    };
  }

  ofRefusal(document: Positions, { reason }: FileError): Diagnostic {
    return {
      range: rangeOf(document, { start: 0, end: 0 }),
      severity: DiagnosticSeverity.Information,
      source: SOURCE,
      code: 'limit',
      message: `This file is not checked: ${reason}`,
    };
  }
}
