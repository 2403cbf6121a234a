/** A wrong call, a bad configuration or a path that leads nowhere. Its message is all that the user needs. */
export class UsageError extends Error {
  override name = 'UsageError';
}
