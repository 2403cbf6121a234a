import type { Script } from './model.js';

/** What a module's scripts do to the way `require` searches. */
export interface SearchPathEdits {
  /** Such as `Mods/Guns.rte/Shared/?.lua`. */
  templates: readonly string[];
  /** False when a script adds a computed path, or supplies libraries by hand. */
  complete: boolean;
}

const EDIT = /\bpackage\s*\.\s*(?:path\s*=(?!=)|preload|loaders|loaded\b[^=\r\n]{0,200}=(?!=|\s*nil\b)).*/g;

/** From the text alone, so that no script has to be parsed for it. The edits hold for all scripts, not just their own. */
export function searchPathEdits(scripts: readonly Script[]): SearchPathEdits {
  const edits = scripts.flatMap(({ source }) => (source.text.includes('package') && source.text.match(EDIT)) || []);
  const added = edits.map((edit) => edit.split(/[;"']/).filter(isTemplate));
  return { templates: [...new Set(added.flat())], complete: added.every((templates) => templates.length > 0) };
}

function isTemplate(piece: string): boolean {
  const moduleEnd = piece.search(/\.rte[\\/]/i);
  return moduleEnd >= 0 && piece.includes('?', moduleEnd);
}
