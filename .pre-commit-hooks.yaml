# Both hooks run the `assay` that is on the PATH.
- id: assay
  name: assay validate
  description: Check staged files against their format's schema and rules.
  entry: assay validate --force-exclude --format concise
  language: system
  require_serial: true

- id: assay-fix
  name: assay validate --fix
  description: Make the repairs that need no guess, then check staged files.
  entry: assay validate --force-exclude --format concise --fix
  language: system
  require_serial: true
