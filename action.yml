name: Assay
description: Check a repository's files, and show the findings beside the lines of a change.
inputs:
  paths:
    description: Files, folders or globs, one on each line.
    default: .
  arguments:
    description: Further flags of `assay validate`, separated by spaces.
    default: ""
runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@v4
      with:
        dotnet-version: 10.0.x
    - name: Build Assay
      shell: bash
      working-directory: ${{ github.action_path }}
      run: dotnet publish src/Cli --configuration Release --output "$RUNNER_TEMP/assay"
    - name: Validate
      shell: bash
      # Inputs go through the environment, so that the shell never reads them as code.
      env:
        ASSAY_PATHS: ${{ inputs.paths }}
        ASSAY_ARGUMENTS: ${{ inputs.arguments }}
      run: set -f; "$RUNNER_TEMP/assay/assay" validate --format github --files-from - $ASSAY_ARGUMENTS <<< "$ASSAY_PATHS"
