export const HELP = `ConstLens: exact values, target types and overflow checks for Go constants.

Usage
  constlens check [PATH...]   Report overflows and other faults of constants
  constlens list [PATH...]    Print every named constant with its type and value
  constlens eval EXPR         Evaluate an expression; the library needs no import
  constlens explain [CODE]    Explain a diagnostic code, or list the codes
  constlens lsp --stdio       Serve an editor

A PATH is a file, a directory (that package alone) or DIR/... The default is ./...

Flags of one command
  --format FORMAT     check: text, json, sarif or github; list: text or json
  --fix               check: apply the fixes that keep every value and type
  --min-severity LVL  check: print nothing below error, warning, info or hint
  --since REV         check: print only findings that the git revision did not have;
                      REV...HEAD compares with the merge base
  --require-imports   check: exit with 2 if an import is not found
  --ranges            list: the range of each integer expression that has a narrow one
  --expressions       list: constant expressions too, with their target types
  --jobs N            check, list: the number of threads (default: by the run's size)
  --as TYPE           eval: give the expression this target type

Targets and rules
  --goos OS           The target system (default: GOOS, or this machine's)
  --goarch ARCH       The target architecture (default: GOARCH, or this machine's)
  --tags A,B          Build tags
  --also OS/ARCH,...  Further targets: also linux/*, first-class, all or none
                      (default: a 32-bit one)
  --no-tests          Leave out _test.go files
  --nested-modules    Let DIR/... go into nested modules
  --goroot DIR        The library's sources, or "none" for the bundled API
  --rule CODE=LEVEL   Set a code to error, warning, info, hint or off; repeatable

  -h, --help          Print this text
  --version           Print the version

Exit status: 0 if all is well, 1 if there is an error or a warning, 2 if the job
could not be done.

Examples
  constlens check --also linux/arm,windows/386 ./...
  constlens eval 'math.MaxInt32 + 1' --as int32
`;
