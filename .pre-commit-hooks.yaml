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
