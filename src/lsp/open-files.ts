import { isDeepStrictEqual } from 'node:util';
import { MessageType, ShowMessageNotification, TextDocumentSaveReason } from 'vscode-languageserver/node.js';
import type { CodeAction, CodeActionParams, Connection, Diagnostic } from 'vscode-languageserver/node.js';
import type { TextDocumentPositionParams, TextEdit } from 'vscode-languageserver/node.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { internalFault } from '../linter/file-report.js';
import type { Rule } from '../linter/rule.js';
import { UsageError } from '../linter/usage-error.js';
import { lacksVersion, versionNote } from '../linter/version-note.js';
import { codeActions, editsToFixAll } from './code-actions.js';
import { editorSettings, type EditorSettings } from './editor-settings.js';
import { diagnosticsOf } from './protocol.js';
import { Query } from './queries.js';
import { Schedule } from './schedule.js';
import { Session, type Checked } from './session.js';
import { pathOfDocument } from './uris.js';

interface OpenFile {
  document: TextDocument;
  path: string;
  /** What the editor was last told, so that it is not told again. */
  published?: string;
}

/** Keeps the editor's findings true for the documents that it has open. */
export class OpenFiles {
  private readonly byUri = new Map<string, OpenFile>();
  private readonly complaintsByPath = new Map<string, string>();
  private readonly notedModules = new Set<string>();
  private readonly schedule = new Schedule((uri) => this.publish(uri));
  private settings = editorSettings({});
  private session: Session;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly connection: Connection,
  ) {
    this.session = new Session(rules);
  }

  configure(settings: EditorSettings): void {
    if (isDeepStrictEqual(settings, this.settings)) return;
    this.settings = settings;
    this.session = new Session(this.rules, settings);
    for (const { document } of this.byUri.values()) this.update(document);
  }

  /** A document was opened or edited. */
  update(document: TextDocument): void {
    const { uri, languageId } = document;
    const path = this.byUri.get(uri)?.path ?? pathOfDocument(uri, languageId);
    if (path === undefined) return;
    this.byUri.set(uri, { document, path });
    this.session.setText(path, document.getText());
    this.schedule.first(uri);
    this.schedule.later(this.byUri.keys());
  }

  close(uri: string): void {
    const file = this.byUri.get(uri);
    if (!file) return;
    this.byUri.delete(uri);
    if (this.byUri.size === 0) this.session = new Session(this.rules, this.settings);
    else this.session.setText(file.path, undefined);
    this.schedule.later(this.byUri.keys());
    send(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  catchUpWithDisk(): void {
    if (this.session.catchUpWithDisk()) this.schedule.later(this.byUri.keys());
  }

  actionsFor(params: CodeActionParams): CodeAction[] {
    const file = this.byUri.get(params.textDocument.uri);
    const checked = file && this.check(file);
    return checked ? codeActions(file.document, checked, params, () => this.session.fixedText(file.path)) : [];
  }

  editsOnSave(uri: string, reason: TextDocumentSaveReason): TextEdit[] {
    // An automatic save may come in the middle of a thought.
    const isWanted = this.settings.fixOnSave && reason === TextDocumentSaveReason.Manual;
    const file = isWanted ? this.byUri.get(uri) : undefined;
    const checked = file && this.check(file);
    return checked ? editsToFixAll(file.document, checked, this.session.fixedText(file.path)) : [];
  }

  answer<Answer>({ textDocument, position }: TextDocumentPositionParams, ask: (query: Query) => Answer): Answer | null {
    const file = this.byUri.get(textDocument.uri);
    const query = file && new Query(this.session, file.path, file.document, position);
    return (query && this.withSettings(file, () => ask(query))) ?? null;
  }

  stop(): void {
    this.schedule.stop();
  }

  private publish(uri: string): void {
    const file = this.byUri.get(uri);
    if (!file) return;
    const diagnostics = this.diagnose(file);
    const published = JSON.stringify(diagnostics);
    if (published === file.published) return;
    file.published = published;
    send(this.connection.sendDiagnostics({ uri, version: file.document.version, diagnostics }));
  }

  private diagnose(file: OpenFile): Diagnostic[] {
    try {
      const checked = this.check(file);
      if (checked && lacksVersion(checked.report)) this.noteVersionOf(checked.report.moduleName);
      return checked ? diagnosticsOf(file.document, checked.report) : [];
    } catch (error) {
      return diagnosticsOf(file.document, { problems: [], faults: [internalFault('the language server', error)] });
    }
  }

  private check(file: OpenFile): Checked | undefined {
    return this.withSettings(file, () => {
      const checked = this.session.check(file.path);
      this.withdrawComplaint(file.path);
      return checked;
    });
  }

  /** Absent when the settings, the configuration or the baseline are broken. */
  private withSettings<Result>({ document, path }: OpenFile, work: () => Result): Result | undefined {
    this.catchUpWithDisk();
    // One file may be open under two spellings of its URI.
    this.session.setText(path, document.getText());
    try {
      return work();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.complain(path, error.message);
      return undefined;
    }
  }

  private noteVersionOf(moduleName: string): void {
    if (this.notedModules.has(moduleName)) return;
    this.notedModules.add(moduleName);
    this.show(MessageType.Info, versionNote([moduleName], 'Setting rtelint.game to 6.2'));
  }

  /** Once, however many files and edits meet the same bad configuration. */
  private complain(path: string, complaint: string): void {
    const isKnown = [...this.complaintsByPath.values()].includes(complaint);
    this.complaintsByPath.set(path, complaint);
    if (!isKnown) this.show(MessageType.Error, `rtelint shows no findings until this is mended: ${complaint}`);
  }

  private show(type: MessageType, message: string): void {
    send(this.connection.sendNotification(ShowMessageNotification.type, { type, message }));
  }

  private withdrawComplaint(path: string): void {
    const mended = this.complaintsByPath.get(path);
    for (const [other, complaint] of this.complaintsByPath)
      if (complaint === mended) this.complaintsByPath.delete(other);
  }
}

/** Writing fails only when the editor has gone, and then the server ends with its input. */
function send(sending: Promise<void>): void {
  sending.catch(() => {});
}
