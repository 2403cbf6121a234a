import { Markup, markup } from './markup.js';
import { STYLE } from './style.js';

/** A whole file, whose policy lets it load and send nothing. `allowed` adds to that policy. */
export function htmlDocument(title: string, bodyHtml: string, { allowed = '', style = '' } = {}): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; ${allowed}">
<title>${title}</title>
<style>${new Markup(STYLE + style)}</style>
</head>
<body>
${new Markup(bodyHtml)}
</body>
</html>
`.html;
}
