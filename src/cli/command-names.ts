export const COMMAND_NAMES: readonly string[] = [
  'rules',
  'explain',
  'hotspots',
  'optimize',
  'ray',
  'install-hook',
  'lsp',
];
