- id: rtelint
  name: rtelint
  description: Lint the Lua scripts and INI files of a Cortex Command mod
  entry: rtelint --max-warnings 0
  language: node
  files: '(?i)\.(lua|ini)$'
  exclude: '(^|/)\.\D'
  # One process reads each module once.
  require_serial: true

- id: rtelint-fix
  name: rtelint --fix
  description: Lint a Cortex Command mod, and apply the fixes that keep behaviour
  entry: rtelint --fix --max-warnings 0
  language: node
  files: '(?i)\.(lua|ini)$'
  exclude: '(^|/)\.\D'
  require_serial: true

- id: rtelint-staged
  name: rtelint --staged
  description: Lint what a commit changes in a Cortex Command mod, and what refers to the files that it removes
  entry: rtelint --staged --max-warnings 0
  language: node
  # pre-commit passes no deleted files.
  pass_filenames: false
  always_run: true
