export const COMMAND_NAMES: readonly string[] = ['rules', 'explain', 'hotspots', 'ray', 'install-hook', 'lsp'];
