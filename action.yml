name: ConstLens
description: Finds the Go overflows that compile, and builds that break on other targets.
branding:
  icon: search
  color: blue
inputs:
  paths:
    description: The files and packages to check, separated by blanks.
    default: ./...
  also:
    description: Further targets, such as linux/arm,windows/386 or first-class.
    default: ''
  since:
    description: A git revision, or REV...HEAD for the merge base. Only findings that it did not have are reported. The checkout must hold it.
    default: ''
  args:
    description: Further flags of constlens check, separated by blanks.
    default: ''
  working-directory:
    description: The folder of the Go module.
    default: .
runs:
  using: composite
  steps:
    # Setting up Node changes it for the job's later steps too, so one that serves is kept.
    - name: Look for Node
      id: node
      shell: bash
      run: |
        if command -v npm >/dev/null && node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)'; then
          echo found=true >>"$GITHUB_OUTPUT"
        fi
    - if: steps.node.outputs.found != 'true'
      uses: actions/setup-node@v4
      with:
        node-version: 22
    - name: Build ConstLens
      shell: bash
      working-directory: ${{ github.action_path }}
      run: node scripts/setup.mjs --check-only && node scripts/build.mjs --check-only
    # Inputs go through the environment, so that the shell never reads them as code.
    - name: Check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        PATHS: ${{ inputs.paths }}
        ALSO: ${{ inputs.also }}
        SINCE: ${{ inputs.since }}
        ARGS: ${{ inputs.args }}
      run: |
        set -o noglob
        node "$GITHUB_ACTION_PATH/dist/cli.js" check --format github ${ALSO:+"--also=$ALSO"} ${SINCE:+"--since=$SINCE"} $ARGS $PATHS
