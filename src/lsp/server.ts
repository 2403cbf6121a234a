import { Console } from 'node:console';
import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json' with { type: 'json' };
import type { Rule } from '../linter/rule.js';
import { ACTION_KINDS } from './code-actions.js';
import { OpenFiles } from './open-files.js';

const DISK_POLL_MS = 1000;

/** Speaks the Language Server Protocol on standard input and output, and ends the process when the editor is done. */
export function startServer(rules: readonly Rule[]): void {
  // A stray line on standard output would break the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(process.stdin, process.stdout);
  const files = new OpenFiles(rules, connection);
  const poll = setInterval(() => files.catchUpWithDisk(), DISK_POLL_MS);

  connection.onInitialize(() => ({
    serverInfo: { name: manifest.name, version: manifest.version },
    capabilities: {
      // Whole texts, since editors disagree on whether a lone CR ends a line, and ranges would then drift apart.
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full },
      codeActionProvider: { codeActionKinds: ACTION_KINDS },
    },
  }));
  connection.onCodeAction((params) => files.actionsFor(params));
  connection.onShutdown(() => {
    clearInterval(poll);
    files.stop();
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => files.update(document));
  documents.onDidClose(({ document }) => files.close(document.uri));
  documents.listen(connection);
  connection.listen();
}
