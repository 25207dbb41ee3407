# A changed constant can break a file that is not staged, so the hooks are given no file names.
- id: constlens
  name: ConstLens
  description: Finds the Go overflows that compile, and builds that break on other targets.
  language: node
  entry: constlens check --nested-modules --min-severity warning
  files: \.go$|(^|/)(go\.mod|go\.work|\.constlens\.json)$
  pass_filenames: false
- id: constlens-new
  name: ConstLens (new findings)
  description: Like constlens, but reports only what the commit brings.
  language: node
  entry: constlens check --nested-modules --min-severity warning --since HEAD
  files: \.go$|(^|/)(go\.mod|go\.work|\.constlens\.json)$
  pass_filenames: false
