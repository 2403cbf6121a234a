/** Names that may be meant as those of callbacks. */
import { callbacksOf, findCallback, type CallbackHost } from '../../src/game/callbacks.js';
import { memoize } from '../../src/util/collections.js';
import { plainTypoOf } from '../../src/util/nearest-name.js';

const HOSTS: readonly CallbackHost[] = ['object', 'activity', 'global'];

export const resemblesCallback = memoize((name: string) =>
  HOSTS.some((host) => findCallback(host, name) ?? callbacksLike(host)(name)[0]),
);

/** The callbacks that a name may be meant as: both of the collision callbacks for `OnCollision`. */
export const callbacksLike = memoize((host: CallbackHost) => {
  const names = callbacksOf(host).flatMap(({ name, versions }) => (versions.includes('6.2') ? name : []));
  const stems = names.map(stemOf);
  return (name: string): string[] => {
    if (/^_|[\d_]$/.test(name)) return [];
    const meant = names[stems.indexOf(stemOf(name))] ?? plainTypoOf(name, names);
    if (meant !== undefined) return [meant];
    const start = /^on[a-z]{5}/i.exec(name)?.[0].toLowerCase();
    if (start === undefined || names.some((other) => name.startsWith(other))) return [];
    return names.filter((other) => other.toLowerCase().startsWith(start));
  };
});

/** The same for `OnUpdate`, `update`, `UpdateScript` and `UpdateActivity`. */
function stemOf(name: string): string {
  return name.toLowerCase().replace(/_|^on|(?:activity|script)$/g, '');
}
