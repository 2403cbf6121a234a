/** What the page and its worker say to each other. */
import type { GameSetting } from '../linter/settings.js';

export interface GivenFile {
  /** With forward slashes, starting with the name of what was dropped. */
  name: string;
  file: File;
}

export interface Choices {
  /** Absent to go by rtelint.json and Index.ini. */
  game?: GameSetting;
  unsafeFixes: boolean;
}

export type Download = 'fixed' | 'optimized' | 'report';

/** There is no file when it would be the same as what was given. */
export interface Delivery {
  file?: File;
  note: string;
}

/** A worker checks one mod, and then serves its downloads. */
export type Request = { kind: 'check'; given: GivenFile[]; choices: Choices } | { kind: 'download'; what: Download };

export type Reply =
  | { kind: 'progress'; task: string; share?: number }
  | { kind: 'part'; html: string }
  | { kind: 'checked'; offers: Download[] }
  | ({ kind: 'file' } & Delivery)
  | { kind: 'failure'; message: string };
