import { createHash } from 'node:crypto';
import { fromNativePath } from '../../mod/paths.js';

const HOOK_ARGUMENTS = '--staged --max-warnings 0';

/** For Git for Windows' sh too, which takes `C:/…` paths and needs LF. Without `node`, rtelint is an executable. */
export function hookScript(node: string | undefined, rtelint: string): string {
  const found =
    node === undefined
      ? `if [ -f "$rtelint" ]; then
  set -- "$rtelint"`
      : `node=${quoted(node)}
[ -x "$node" ] || node=node
[ -f "$rtelint" ] || rtelint=node_modules/rtelint/bin/rtelint.js
if [ -f "$rtelint" ]; then
  set -- "$node" "$rtelint"`;
  return sealed(`rtelint=${quoted(rtelint)}
${found}
elif command -v rtelint >/dev/null 2>&1; then
  set -- rtelint
else
  echo 'rtelint is gone from where this hook was installed. Install it and run "rtelint install-hook" again,' >&2
  echo 'or commit unchecked with "git commit --no-verify".' >&2
  exit 2
fi
exec "$@" ${HOOK_ARGUMENTS}
`);
}

/** What to add to a hook that is somebody's own. */
export function hookLine(rtelint: string, node: string | undefined): string {
  return lineFor(`${node === undefined ? '' : 'node '}${quoted(rtelint)}`);
}

/** The same for a hook that is committed, and so must name no path of this machine. */
export function sharedHookLine(isDependency: boolean): string {
  return lineFor(isDependency ? 'node_modules/.bin/rtelint' : 'rtelint');
}

/** The comment swallows the CR that a checkout on Windows may add. */
function lineFor(command: string): string {
  return `${command} ${HOOK_ARGUMENTS} || exit 1 # lint the mod`;
}

/** Whether some version of rtelint wrote this, and nobody has edited it since. */
export function isUneditedHook(text: string): boolean {
  const script = text.replaceAll('\r\n', '\n');
  return script === sealed(script.split('\n').slice(2).join('\n'));
}

/** Installed hooks are known by these two lines, so they must not change. */
function sealed(body: string): string {
  const checksum = createHash('sha256').update(body).digest('hex').slice(0, 8);
  return `#!/bin/sh\n# Written by "rtelint install-hook" (checksum ${checksum}). Delete this file to remove it.\n${body}`;
}

function quoted(path: string): string {
  return `'${fromNativePath(path).replaceAll("'", `'\\''`)}'`;
}
