/** What a module's `SupportedGameVersion` says. */

export const CURRENT_RELEASE = '6.2.2';
export const CURRENT_MAJOR = 6;
const CURRENT_MINOR = 2;

const NUMBER = '(0|[1-9]\\d*)';
const SEMANTIC_VERSION = new RegExp(`^${NUMBER}\\.${NUMBER}\\.${NUMBER}([-+][\\dA-Za-z][\\dA-Za-z.+-]*)?$`);

/** The major version that the author had in mind, however it is spelt: 6 for `6.x` and `v6.2`. */
export function majorOf(version: string | undefined): number | undefined {
  const digits = /^\W*v?(\d\d?)(?![\da-wyz])/i.exec(version ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** `malformed` stops the game, and `other` gets a dialog that the player can dismiss. */
export function judgeVersion(version: string): 'fits' | 'other' | 'malformed' {
  const [, major, minor, , suffix] = SEMANTIC_VERSION.exec(version) ?? [];
  if (major === undefined) return 'malformed';
  return Number(major) === CURRENT_MAJOR && Number(minor) <= CURRENT_MINOR && !suffix ? 'fits' : 'other';
}
