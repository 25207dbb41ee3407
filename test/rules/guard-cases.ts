/** Functions with one conversion `uint16(…)`, and the guard that each gets. test/go/fixes.test.ts builds the results. */

export interface GuardCase {
  readonly name: string;
  /** A line of `GUARD` marks where the guard goes. Without one, no guard may be offered. */
  readonly code: string;
  /** The lines inside the guard. */
  readonly fails?: readonly string[];
}

const PRELUDE = `package p

import (
	"errors"
	"io"
	"os"
	"sync"
)

type store struct {
	mu     sync.Mutex
	n      int
	Window uint16
	busy   int
	err    error
}

type fault struct{ text string }

func (f *fault) Error() string { return f.text }

var (
	errEmpty = errors.New("empty")
	errRange = &fault{"range"}
	kept     uint16
	stat     func() (int, error)
	_        io.Writer = os.Stdout
)

func listen(port uint16)  {}
func (s *store) restore() {}
`;

/** The file of a case, without the mark. */
export function sourceOf({ code }: GuardCase): string {
  return `${PRELUDE}\n${code.replace(/^\s*GUARD\n/m, '')}\n`;
}

function guard(name: string, header: string, rows: string[], ...fails: string[]): GuardCase {
  return { name, code: `func ${header} {\n${rows.map((row) => `\t${row}\n`).join('')}}`, fails };
}

const errorf = (subject: string, value = 'n'): string =>
  `fmt.Errorf("${subject} %d is out of range for uint16", ${value})`;
const when = (condition: string, ...rows: string[]): string[] => [
  `if ${condition} {`,
  ...rows.map((row) => `\t${row}`),
  '}',
];
const OPEN = ['f, err := os.Open("a")', ...when('err != nil', 'return err')];
const KEEP = 'kept = uint16(n)';
const SET = '(s *store) set(n int) error';
const FAILS = `return ${errorf('kept')}`;

// prettier-ignore
export const GUARD_CASES: readonly GuardCase[] = [
  guard('goes before a lock is taken', SET, ['GUARD', 's.mu.Lock()', KEEP, 's.mu.Unlock()', 'return nil'], FAILS),
  guard('stays under a deferred unlock', SET, ['s.mu.Lock()', 'defer s.mu.Unlock()', 'GUARD', KEEP, 'return nil'], FAILS),
  guard('stays after an unlock', SET, ['s.mu.Lock()', 's.n++', 's.mu.Unlock()', 'GUARD', KEEP, 'return nil'], FAILS),
  guard('reads no field outside its lock', SET, ['s.mu.Lock()', 'kept = uint16(s.n)', 's.mu.Unlock()', 'return nil']),
  guard("keeps no caller's lock", SET, [KEEP, 's.mu.Unlock()', 'return nil']),
  guard('does not unlock twice', SET, ['s.mu.Lock()', 'defer s.mu.Unlock()', 's.mu.Unlock()', 'kept = uint16(s.n)', 's.mu.Lock()', 'return nil']),
  guard('does not move past a success', SET, ['s.mu.Lock()', ...when('s.n == 0', 's.mu.Unlock()', 'return nil'), KEEP, 's.mu.Unlock()', 'return nil']),
  guard('does not move out of a branch', SET, ['s.mu.Lock()', ...when('s.n > 0', KEEP), 's.mu.Unlock()', 'return nil']),
  guard('leaves no counter raised', SET, ['GUARD', 's.busy++', KEEP, 's.busy--', 'return nil'], FAILS),
  guard('goes before a file is opened', SET, ['GUARD', ...OPEN, KEEP, 'return f.Close()'], FAILS),
  guard('stays after a deferred Close', SET, [...OPEN, 'defer f.Close()', 'GUARD', KEEP, 'return nil'], FAILS),
  guard('does not come between Open and its defer', SET, [...OPEN, 'kept = uint16(s.n)', 'defer f.Close()', 'return nil']),
  guard("skips no Close of a caller's file", 'f(c io.Closer, n int) error', [KEEP, 'return c.Close()']),
  guard('skips no send', 'f(done chan int, n int) error', [KEEP, 'done <- 1', 'return nil']),
  guard('skips no clean-up of another failing path', SET, [...when('s.n == 0', 's.restore()', 'return errEmpty'), KEEP, 'return nil']),

  guard('goes before output begins', 'f(w io.Writer, n int) (int, error)', ['GUARD', 'done, _ := w.Write(nil)', KEEP, 'return done, nil'], `return 0, ${errorf('kept')}`),
  guard('counts the bytes that were written', '(s *store) f(w io.Writer) (int, error)', ['done, err := w.Write(nil)', ...when('err != nil', 'return done, err'), 'GUARD', 'kept = uint16(s.n)', 'return done, nil'], `return done, ${errorf('kept', 's.n')}`),
  guard('never says 0 after a write', '(s *store) f(w io.Writer) (int, error)', ['done, _ := w.Write(nil)', 'kept = uint16(s.n)', 'return done, nil']),

  guard('keeps an error that is about to be returned', 'size() (uint16, error)', ['n, err := stat()', 'GUARD', 'return uint16(n), err'], ...when('err != nil', 'return 0, err'), `return 0, ${errorf('size:')}`),
  guard('keeps an error in a field', '(s *store) size(n int) (uint16, error)', ['GUARD', 'return uint16(n), s.err'], ...when('s.err != nil', 'return 0, s.err'), `return 0, ${errorf('store size:')}`),
  guard('does not come before the test of an error', 'f() error', ['n, err := stat()', KEEP, ...when('err != nil', 'kept = 1'), 'return nil']),
  guard('follows an error that was tested', 'f() error', ['n, err := stat()', ...when('err != nil', 'return err'), 'GUARD', KEEP, 'return err'], FAILS),

  guard('returns what the other failures return', 'f(n int) (int, error)', [...when('kept == 0', 'return -1, errEmpty'), 'GUARD', KEEP, 'return 1, nil'], `return -1, ${errorf('kept')}`),
  guard('returns false for ok', 'f(n int) (uint16, bool)', ['GUARD', 'return uint16(n), true'], 'return 0, false'),
  guard('takes no other flag for ok', 'f(n int) (v uint16, more bool)', ['return uint16(n), true']),
  guard("returns the function's own error", 'f(n int) *fault', [...when('kept == 0', 'return errRange'), 'GUARD', KEEP, 'return nil'], 'return errRange'),
  guard("words the function's own error anew", 'f(n int) *fault', [...when('kept == 0', 'return &fault{"empty"}'), 'GUARD', KEEP, 'return nil'], 'return &fault{"kept is out of range for uint16"}'),
  guard('does not panic for want of an own error', 'f(n int) *fault', [KEEP, 'return nil']),
  guard('returns nil where that is the failure', 'f(n int) []uint16', [...when('kept == 0', 'return nil'), 'GUARD', 'return []uint16{uint16(n)}'], 'return nil'),
  guard('does not panic where failures are recorded', '(s *store) f(n int)', [...when('kept == 0', 's.err = errEmpty', 'return'), KEEP]),
  guard('panics where nothing else can fail', 'f(n int)', ['GUARD', KEEP], 'panic(fmt.Sprintf("kept %d is out of range for uint16", n))'),

  guard("uses the number's words", 'f(MaxRetries int) error', ['GUARD', 'kept = uint16(MaxRetries)', 'return nil'], `return ${errorf('max retries', 'MaxRetries')}`),
  guard("uses the field's words", 'f(n int) (store, error)', ['GUARD', 'return store{Window: uint16(n)}, nil'], `return store{}, ${errorf('window')}`),
  guard("uses the parameter's words", 'f(n int) error', ['GUARD', 'listen(uint16(n))', 'return nil'], `return ${errorf('port')}`),
  guard('says what a length is of', 'f(name string) error', ['GUARD', 'kept = uint16(len(name))', 'return nil'], `return ${errorf('name length', 'len(name)')}`),
  guard("uses the function's words", 'ParsePort(n int) (uint16, error)', ['GUARD', 'return uint16(n), nil'], `return 0, ${errorf('parse port:')}`),
];
