import type { ExtensionContext } from 'vscode';
import { workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';

const SECTION = 'rtelint';

/** By file name, not by language: an INI file is `ini`, or `ccini` where the game's own extension is installed. */
const DOCUMENTS = [{ scheme: 'file', pattern: '**/*.{[Ll][Uu][Aa],[Ii][Nn][Ii]}' }];

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  // The editor's own Node runs the server.
  const server = { module: context.asAbsolutePath('server.js'), args: ['lsp'], transport: TransportKind.stdio };
  client = new LanguageClient(SECTION, SECTION, server, {
    documentSelector: DOCUMENTS,
    initializationOptions: () => workspace.getConfiguration().get(SECTION),
    synchronize: { configurationSection: SECTION },
  });
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
