/** Edits of an enum. Rows are written with `|` between them, and `fixed` has the result of each fix. */
export const RENUMBERINGS = [
  {
    name: 'an inserted member moves to before the closing count',
    before: 'Queued State = iota|Running|Done|stateCount',
    after: 'Queued State = iota|Paused|Running|Done|stateCount',
    reports: ['Paused: Adding Paused changes Running from 1 to 2 and Done from 2 to 3'],
    fixed: [
      'Queued State = iota|Running|Done|Paused|stateCount',
      'Queued State = 0|Paused State = 3|Running State = 1|Done State = 2|stateCount State = 4',
    ],
  },
  {
    name: 'a new first member hands the iota back',
    before: 'Queued State = iota // waits|Done',
    after: 'Unknown State = iota // not set|Queued // waits|Done',
    reports: ['Unknown: Adding Unknown changes Queued from 0 to 1 and Done from 1 to 2'],
    fixed: [
      'Queued State = iota // waits|Done|Unknown // not set',
      'Unknown State = 2 // not set|Queued State = 0 // waits|Done State = 1',
    ],
  },
  {
    name: 'a removed member leaves a blank',
    before: 'Queued State = iota|Running|Done',
    after: 'Queued State = iota|Done',
    reports: ['Done: Removing Running changes Done from 2 to 1'],
    fixed: ['Queued State = iota|_|Done', 'Queued State = 0|Done State = 2'],
  },
  {
    name: 'a removed first member leaves a blank with the iota',
    before: 'Read State = 1 << iota|Write|Run',
    after: 'Write State = 1 << iota|Run',
    reports: ['Write: Removing Read changes Write from 2 to 1 and Run from 4 to 2'],
    fixed: ['_ State = 1 << iota|Write|Run', 'Write State = 2|Run State = 4'],
  },
  {
    name: 'a moved member is reported once, on its row',
    before: 'A State = iota|B|C|D|E',
    after: 'A State = iota|C|D|B|E',
    reports: ['B: Moving B changes C from 2 to 1, D from 3 to 2 and B from 1 to 3'],
    fixed: ['A State = iota|B|C|D|E', 'A State = 0|C State = 2|D State = 3|B State = 1|E State = 4'],
  },
  {
    name: 'a spaced member takes its comment along, and stays above rows that only name others',
    before: '// A is one.|A State = iota||// B is two.|B||Default = A',
    after: '// A is one.|A State = iota||// N is new.|N||// B is two.|B||Default = A',
    reports: ['N: Adding N changes B from 1 to 2'],
    fixed: [
      '// A is one.|A State = iota||// B is two.|B||// N is new.|N||Default = A',
      '// A is one.|A State = 0||// N is new.|N State = 2||// B is two.|B State = 1||Default = A',
    ],
  },
  {
    name: 'a row with a value of its own is repeated by those below it',
    before: 'A State = iota|B|C',
    after: 'A State = iota|X State = 100|B|C',
    reports: ['X: Adding X changes B from 1 to 100 and C from 2 to 100'],
    fixed: ['A State = iota|B|C|X State = 100', 'A State = 0|X State = 100|B State = 1|C State = 2'],
  },
  {
    name: 'each edit is reported with its own members, and one fix undoes all',
    before: 'A State = iota|B|C|D|E|F',
    after: 'A State = iota|M|N|B|C|E|F|Z',
    reports: [
      'M: Adding M and N changes B from 1 to 3 and C from 2 to 4',
      'E: Removing D changes E from 4 to 5 and F from 5 to 6',
    ],
    fixed: [
      'A State = iota|B|C|_|E|F|Z|M|N',
      'A State = 0|M State = 7|N State = 8|B State = 1|C State = 2|E State = 4|F State = 5|Z State = 6',
    ],
  },
  {
    name: 'a member that is renamed beside a new one keeps its place',
    before: 'Queued State = iota|Running|Done',
    after: 'Queued State = iota|Paused|RunningNow|Done',
    reports: ['Paused: Adding Paused changes Done from 2 to 3'],
    fixed: [
      'Queued State = iota|RunningNow|Done|Paused',
      'Queued State = 0|Paused State = 3|RunningNow State = 1|Done State = 2',
    ],
  },
];

export function blockOf(rows: string): string {
  const lines = rows.split('|').map((row) => (row === '' ? '\n' : `\t${row}\n`));
  return `package p\n\ntype State int\n\nconst (\n${lines.join('')})\n`;
}
