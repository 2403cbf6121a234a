import type * as Sarif from 'sarif';
import manifest from '../../package.json' with { type: 'json' };
import type { LintMessage, LintResult } from '../linter/result.js';
import type { RuleMeta } from '../linter/rule.js';
import { fromNativePath, joinPath } from '../mod/paths.js';
import type { FormatContext } from './format-context.js';
import { manualPages, rulePage, withoutRelativeLinks } from './manual.js';
import { pathFrom } from './text.js';

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const ROOT = '%SRCROOT%';

/** A SARIF 2.1.0 log. A file that could not be checked is a notification, not a result. */
export function sarif(files: readonly LintResult[], { checkout, rules }: FormatContext): string {
  const pages = manualPages(rules);
  const results: Sarif.Result[] = [];
  const notifications: Sarif.Notification[] = [];
  for (const { filePath, messages } of files) {
    const artifact = artifactAt(pathFrom(checkout, filePath));
    for (const message of messages) {
      const { ruleId } = message;
      const finding = findingOf(message, artifact);
      if (ruleId === null) notifications.push(finding);
      else results.push({ ruleId, ruleIndex: pages.findIndex(({ id }) => id === ruleId), ...finding });
    }
  }
  const run: Sarif.Run = {
    tool: { driver: { name: manifest.name, version: manifest.version, rules: pages.map(descriptorOf) } },
    invocations: [{ executionSuccessful: notifications.length === 0, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [ROOT]: { uri: fileUri(joinPath(fromNativePath(checkout), '')) } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results,
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] } satisfies Sarif.Log, null, 2)}\n`;
}

function descriptorOf(meta: RuleMeta): Sarif.ReportingDescriptor {
  const { id, summary, details, severity } = meta;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: withoutRelativeLinks(details.trim()), markdown: withoutRelativeLinks(rulePage(meta)) },
    defaultConfiguration: { enabled: severity !== 'off', level: severity === 'error' ? 'error' : 'warning' },
  };
}

function findingOf(finding: LintMessage, artifactLocation: Sarif.ArtifactLocation): Sarif.Notification {
  const { severity, message, line: startLine, column: startColumn, endLine, endColumn } = finding;
  return {
    level: severity === 2 ? 'error' : 'warning',
    message: { text: literally(message) },
    locations: [{ physicalLocation: { artifactLocation, region: { startLine, startColumn, endLine, endColumn } } }],
  };
}

/** SARIF reads `{0}` as a placeholder and `[i](1)` as a link, and Lua code in a message may look like either. */
function literally(message: string): string {
  const text = message.replace(/[{}]/g, '$&$&');
  return text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text;
}

function artifactAt(path: string): Sarif.ArtifactLocation {
  return /^(?:[A-Z]:)?\//.test(path) ? { uri: fileUri(path) } : { uri: uriPath(path), uriBaseId: ROOT };
}

function fileUri(path: string): string {
  const encoded = uriPath(path).replace(/^([A-Z])%3A/, '/$1:');
  return encoded.startsWith('//') ? `file:${encoded}` : `file://${encoded}`;
}

function uriPath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
