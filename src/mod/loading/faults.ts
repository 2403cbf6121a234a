import type { Fault, Outcome, Place } from './model.js';

/** Takes the faults of one reading. */
export type Report = (fault: Fault) => void;

export function replacing({ range }: Place, text: string, safe: boolean): Fault['fix'] {
  return { edits: [{ range, text }], safe };
}

export function syntaxFault({ file, range }: Place, message: string, fix?: Fault['fix']): Fault {
  return { topic: 'syntax', file, range, outcome: 'stops', message, fix };
}

export function propertyFault({ file, range }: Place, outcome: Outcome, message: string, fix?: Fault['fix']): Fault {
  return { topic: 'property', file, range, outcome, message, fix };
}

/** A name or a type that is not 6.2's. */
export function schemaFault(place: Place, message: string, fix?: Fault['fix'], outcome: Outcome = 'stops'): Fault {
  return { ...propertyFault(place, outcome, message, fix), mayBeNewer: true };
}
