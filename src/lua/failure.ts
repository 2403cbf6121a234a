/** Why a file has no text or no tree. */
export interface LoadFailure {
  /** `syntax`: the game does not load the file. `refused`: it may, but rtelint cannot read it. */
  kind: 'syntax' | 'refused';
  message: string;
  /** Into the decoded text. */
  offset: number;
}

/** Carries a failure out of a walk; `parseLua` turns it back into a result. */
export class LoadError extends Error {
  readonly failure: LoadFailure;

  constructor(message: string, offset: number, kind: LoadFailure['kind'] = 'syntax') {
    super(message);
    this.failure = { kind, message, offset };
  }
}
