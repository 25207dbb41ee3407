import { parseArgs } from 'node:util';
import { SEVERITIES, type Severity } from '../rules/severity';
import { UsageError } from '../workspace/errors';
import type { GivenOptions } from '../workspace/options';

/** What the command line asks for. It is plain data, so that it can be sent to a worker thread. */
export interface Invocation {
  readonly command: Command;
  /** Paths, the words of an expression, or a code. */
  readonly operands: readonly string[];
  readonly targets: GivenOptions;
  readonly format: Format;
  readonly fix: boolean;
  readonly minSeverity: Severity;
  /** A git revision. */
  readonly since: string | undefined;
  readonly requiresImports: boolean;
  readonly expressions: boolean;
  readonly ranges: boolean;
  readonly asType: string | undefined;
  readonly jobs: number | undefined;
}

export type Command = keyof typeof COMMAND_FLAGS;
export type Format = (typeof FORMATS)[number];

const FORMATS = ['text', 'json', 'sarif', 'github'] as const;
const LIST_FORMATS: readonly Format[] = ['text', 'json'];

const FLAGS = {
  goos: { type: 'string' },
  goarch: { type: 'string' },
  tags: { type: 'string', multiple: true },
  also: { type: 'string', multiple: true },
  goroot: { type: 'string' },
  rule: { type: 'string', multiple: true },
  'no-tests': { type: 'boolean' },
  'nested-modules': { type: 'boolean' },
  'require-imports': { type: 'boolean' },
  format: { type: 'string' },
  fix: { type: 'boolean' },
  'min-severity': { type: 'string' },
  since: { type: 'string' },
  expressions: { type: 'boolean' },
  ranges: { type: 'boolean' },
  as: { type: 'string' },
  jobs: { type: 'string' },
  stdio: { type: 'boolean' },
  // Clients built on vscode-languageclient add this one.
  clientProcessId: { type: 'string' },
} as const;

type Flag = keyof typeof FLAGS;

const COMMON_FLAGS = ['goos', 'goarch', 'tags', 'also', 'goroot', 'no-tests', 'nested-modules', 'rule'] as const;

const COMMAND_FLAGS = {
  check: [...COMMON_FLAGS, 'format', 'fix', 'min-severity', 'since', 'require-imports', 'jobs'],
  list: [...COMMON_FLAGS, 'format', 'expressions', 'ranges', 'jobs'],
  eval: [...COMMON_FLAGS, 'as'],
  explain: [],
  lsp: [...COMMON_FLAGS, 'stdio', 'clientProcessId'],
} satisfies Record<string, Flag[]>;

/** Throws `UsageError` for anything that it does not understand. */
export function parseArguments(given: readonly string[]): Invocation | 'help' | 'version' {
  const flags = given.includes('--') ? given.slice(0, given.indexOf('--')) : given;
  if (given[0] === 'help' || flags.includes('--help') || flags.includes('-h')) return 'help';
  if (given[0] === 'version' || given[0] === '-v' || flags.includes('--version')) return 'version';

  const command = commandNamed(given[0]);
  const args = command === 'eval' ? given.slice(1).map(hideMinusSign) : given.slice(1);
  checkFlags(command, args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  checkOperands(command, positionals);
  return {
    command,
    operands: positionals,
    targets: {
      goos: values.goos,
      goarch: values.goarch,
      tags: values.tags,
      also: values.also,
      goroot: values.goroot,
      rules: values.rule,
      tests: values['no-tests'] ? false : undefined,
      nestedModules: values['nested-modules'],
    },
    format: choose('format', values.format ?? 'text', command === 'list' ? LIST_FORMATS : FORMATS),
    fix: values.fix ?? false,
    minSeverity: choose('level', values['min-severity'] ?? 'hint', SEVERITIES),
    since: values.since,
    requiresImports: values['require-imports'] ?? false,
    expressions: values.expressions ?? false,
    ranges: values.ranges ?? false,
    asType: values.as,
    jobs: values.jobs === undefined ? undefined : countOfJobs(values.jobs),
  };
}

function commandNamed(name: string | undefined): Command {
  if (name !== undefined && Object.hasOwn(COMMAND_FLAGS, name)) return name as Command;
  const fault =
    name === undefined
      ? 'no command given'
      : name.startsWith('-')
        ? `expected a command, not ${name}`
        : `unknown command "${name}"`;
  throw new UsageError(`${fault}; the commands are ${Object.keys(COMMAND_FLAGS).join(', ')}`);
}

/** A leading space keeps an expression such as `-1` from being read as a flag. */
function hideMinusSign(arg: string): string {
  return /^-(?!-)/.test(arg) ? ` ${arg}` : arg;
}

/** The strict mode of `parseArgs` finds the same faults, but words them for a programmer of Node. */
function checkFlags(command: Command, args: string[]): void {
  const allowed: readonly string[] = COMMAND_FLAGS[command];
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const written = args[token.index].split('=')[0];
    if (!allowed.includes(token.name)) {
      const advice = allowed.includes(written.slice(1)) ? `; write -${written}` : '';
      throw new UsageError(`${command} has no flag ${written}${advice}`);
    }
    if (FLAGS[token.name as Flag].type === 'boolean') {
      if (token.value !== undefined) throw new UsageError(`${written} takes no value`);
    } else if (token.value === undefined || (!token.inlineValue && token.value.startsWith('-'))) {
      throw new UsageError(`${written} needs a value`);
    }
  }
}

function checkOperands(command: Command, operands: readonly string[]): void {
  if (command === 'eval' && operands.join('').trim() === '') throw new UsageError('eval needs an expression');
  if (command === 'explain' && operands.length > 1) throw new UsageError('explain takes one code');
  if (command === 'lsp' && operands.length > 0) throw new UsageError(`lsp does not take "${operands[0]}"`);
}

function choose<Choice extends string>(noun: string, name: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === name);
  if (choice === undefined) throw new UsageError(`unknown ${noun} "${name}"; the ${noun}s are ${choices.join(', ')}`);
  return choice;
}

function countOfJobs(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`--jobs needs a whole number above zero, not "${text}"`);
  return Number(text);
}
