- id: constlens
  name: ConstLens
  description: Finds the Go overflows that compile, and builds that break on other targets.
  language: node
  entry: constlens check --min-severity warning
  types: [go]
  exclude: (^|/)(vendor|testdata)/
  # One process reads each import once.
  require_serial: true
