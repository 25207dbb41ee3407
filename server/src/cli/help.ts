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
  --expressions       list: constant expressions too, with their target types
  --jobs N            check, list: the number of threads (default: by the run's size)
  --as TYPE           eval: give the expression this target type

Targets
  --goos OS           The target system (default: GOOS, or this machine's)
  --goarch ARCH       The target architecture (default: GOARCH, or this machine's)
  --tags A,B          Build tags
  --also OS/ARCH,...  Further targets, or "none" (default: a 32-bit one)
  --no-tests          Leave out _test.go files
  --goroot DIR        The library's sources, or "none" for the bundled API

  -h, --help          Print this text
  --version           Print the version

Exit status: 0 if all is well, 1 if there is an error or a warning, 2 if the job
could not be done.

Examples
  constlens check --also linux/arm,windows/386 ./...
  constlens eval 'math.MaxInt32 + 1' --as int32
`;
