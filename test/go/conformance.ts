/** Compares the built command line with go/types on real packages. */
import assert from 'node:assert/strict';
import path from 'node:path';
import { jsonLines, runCli } from '../support/built-cli';
import { go, oracle, type GoOptions, type OracleRow } from './toolchain';

/** A row of `list` or `check`. */
interface ProductRow extends Pick<OracleRow, 'file' | 'line' | 'column' | 'underlying' | 'value'> {
  kind?: string;
  severity?: string;
  code?: string;
  message?: string;
}

export interface Score {
  total: number;
  /** Left unknown. */
  missed: string[];
  /** Answered otherwise than by go/types. */
  wrong: string[];
}

type Options = GoOptions & { cwd: string; goos: string; goarch: string };

/** What go/types says of some packages for one target. */
export class Comparison {
  private readonly truth: OracleRow[];
  private readonly files: Set<string>;

  constructor(
    patterns: string[],
    private readonly options: Options,
  ) {
    this.truth = oracle(patterns, options);
    this.files = new Set(this.truth.filter((row) => row.kind === 'file').map((row) => row.file));
    assert.notEqual(this.files.size, 0, 'the oracle checked no file');
  }

  /** The type and exact value of every named constant, and of every outermost numeric constant expression. */
  values(): Record<'declarations' | 'expressions', Score> {
    const rows = this.product('list', '--expressions');
    return { declarations: this.scoreValues('declaration', rows), expressions: this.scoreValues('expression', rows) };
  }

  /** By line. An error on a line that go/types accepts is wrong. */
  errors(): Score {
    const errors = this.truth.filter((row) => row.kind === 'error');
    const rejected = new Set(errors.map(lineOf));
    const wanted = new Map(errors.filter((row) => row.required).map((row) => [lineOf(row), row]));
    const reported = this.product('check', '--also', 'none').filter((row) => row.severity === 'error');
    const found = new Map(reported.map((row) => [lineOf(row), row]));
    return {
      total: wanted.size,
      missed: [...wanted].filter(([line]) => !found.has(line)).map(([line, row]) => `${line}: ${row.text}`),
      wrong: [...found].filter(([line]) => !rejected.has(line)).map(([line, row]) => `${line}: ${row.message}`),
    };
  }

  /** Runs a command on the oracle's packages, and returns its rows for the oracle's files. */
  product(...args: string[]): ProductRow[] {
    const { cwd, goos, goarch, env } = this.options;
    const tags = go(['list', '-f', '{{join context.ToolTags ","}}', 'unsafe'], this.options).trim();
    const folders = new Set([...this.files].map((file) => path.dirname(file)));
    const flags = ['--format', 'json', '--no-tests', '--goos', goos, '--goarch', goarch, '--tags', tags];
    const { status, stdout, stderr } = runCli([...args, ...flags, ...folders], {
      cwd,
      env: { CGO_ENABLED: '0', ...env },
    });
    assert.ok(status === 0 || status === 1, `exit ${status}: ${stderr}`);
    return jsonLines<ProductRow>(stdout)
      .map((row) => ({ ...row, file: path.resolve(cwd, row.file) }))
      .filter((row) => this.files.has(row.file));
  }

  private scoreValues(kind: string, rows: ProductRow[]): Score {
    const found = new Map(rows.filter((row) => row.kind === kind).map((row) => [placeOf(row), row]));
    const wanted = this.truth.filter((row) => row.kind === kind);
    const score: Score = { total: wanted.length, missed: [], wrong: [] };
    for (const want of wanted) {
      const got = found.get(placeOf(want));
      const value = productSpelling(want);
      const truth = `${placeOf(want)}: ${want.text} is ${want.underlying} ${value}`;
      if (got?.underlying === undefined || (value !== undefined && got.value === undefined)) {
        score.missed.push(truth);
      } else if (got.underlying !== want.underlying || (value !== undefined && got.value !== value)) {
        score.wrong.push(`${truth}, not ${got.underlying} ${got.value}`);
      }
    }
    return score;
  }
}

/** go/constant spells a complex value `(1 + -2i)`, and `list` spells it `1-2i`. */
function productSpelling({ underlying, value }: OracleRow): string | undefined {
  return underlying?.includes('complex') ? value?.replace(/[() ]/g, '').replace('+-', '-') : value;
}

function lineOf(row: ProductRow): string {
  return `${row.file}:${row.line}`;
}

function placeOf(row: ProductRow): string {
  return `${lineOf(row)}:${row.column}`;
}
