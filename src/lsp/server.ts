import { Console } from 'node:console';
import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node.js';
import type { ServerCapabilities } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json' with { type: 'json' };
import type { Rule } from '../linter/rule.js';
import { ACTION_KINDS } from './code-actions.js';
import { editorSettings } from './editor-settings.js';
import { OpenFiles } from './open-files.js';
import { pathOfUri } from './uris.js';

const DISK_POLL_MS = 1000;

const CAPABILITIES: ServerCapabilities = {
  // Whole texts, since editors disagree on whether a lone CR ends a line, and ranges would then drift apart.
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, willSaveWaitUntil: true },
  codeActionProvider: { codeActionKinds: ACTION_KINDS },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.', ':', '"', "'"] },
  definitionProvider: true,
};

/** Speaks the Language Server Protocol on standard input and output, and ends the process when the editor is done. */
export function startServer(rules: readonly Rule[]): void {
  // A stray line on standard output would break the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(process.stdin, process.stdout);
  const files = new OpenFiles(rules, connection);
  const poll = setInterval(() => files.catchUpWithDisk(), DISK_POLL_MS);

  let folder: string | undefined;
  connection.onInitialize(({ rootUri, initializationOptions }) => {
    folder = pathOfUri(rootUri ?? '');
    files.configure(editorSettings(initializationOptions, folder));
    return { serverInfo: { name: manifest.name, version: manifest.version }, capabilities: CAPABILITIES };
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (settings?.rtelint) files.configure(editorSettings(settings.rtelint, folder));
  });
  connection.onCodeAction((params) => files.actionsFor(params));
  connection.onHover((params) => files.answer(params, (query) => query.hover()));
  connection.onCompletion((params) => files.answer(params, (query) => query.completion()));
  connection.onDefinition((params) => files.answer(params, (query) => query.definition()));
  connection.onShutdown(() => {
    clearInterval(poll);
    files.stop();
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => files.update(document));
  documents.onDidClose(({ document }) => files.close(document.uri));
  documents.onWillSaveWaitUntil(({ document, reason }) => files.editsOnSave(document.uri, reason));
  documents.listen(connection);
  connection.listen();
}
