export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --line: #d5d9e0; --text: #1b1f27; --faint: #59616e; --link: #0a58ca;
  --error: #c01c28; --warning: #8a5a00; --good: #17703a;
  --error-tint: #fde3e3; --warning-tint: #fcefc7; --good-tint: #dcf5e3;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --panel: #1e232b; --line: #39414d; --text: #e4e8ee; --faint: #9da7b5; --link: #7db4ff;
    --error: #ff8b8b; --warning: #e9b949; --good: #62d58a;
    --error-tint: #4a2226; --warning-tint: #433612; --good-tint: #183d27;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; background: var(--page); color: var(--text);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0; font-size: 1.75rem; }
h2 { margin: 2.25rem 0 0.5rem; font-size: 1.25rem; }
p { margin: 0.4rem 0; }
a { color: var(--link); }
:focus-visible { outline: 3px solid var(--link); outline-offset: 2px; }
[tabindex="-1"]:focus-visible { outline: none; }
summary { cursor: pointer; }
code, pre, .place { font: 0.85rem/1.5 ui-monospace, Consolas, monospace; }
pre {
  margin: 0.4rem 0; padding: 0.4rem 0.6rem; border-radius: 4px; background: var(--panel);
  white-space: pre-wrap; tab-size: 4;
}
table { display: block; overflow-x: auto; }
th, td { padding: 0.2rem 1rem 0.2rem 0; text-align: left; vertical-align: top; overflow-wrap: normal; }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1.5rem; margin: 0.75rem 0; }
footer { margin-top: 3rem; }
.faint, .place, footer { color: var(--faint); }
.error { --tone: var(--error); --tint: var(--error-tint); }
.warning { --tone: var(--warning); --tint: var(--warning-tint); }
.good { --tone: var(--good); --tint: var(--good-tint); }
.verdict { margin: 0.75rem 0; padding: 0.7rem 1rem; border-radius: 6px; background: var(--tint); font-size: 1.1rem; }
.verdict strong, .label { color: var(--tone); }
.item { padding: 0.7rem 0; border-top: 1px solid var(--line); }
.item h3 { margin: 0; font-size: 1rem; font-weight: 600; }
.label { margin-right: 0.4rem; }
.facts { display: flex; flex-wrap: wrap; gap: 0 1.25rem; align-items: baseline; font-size: 0.9rem; }
.source, .diff > * { display: flex; }
.number { flex: none; min-width: 4ch; margin-right: 2ch; color: var(--faint); text-align: right; user-select: none; }
mark { background: var(--tint); color: inherit; text-decoration: underline 2px var(--tone); text-underline-offset: 3px; }
.aside > summary { font-size: 0.9rem; color: var(--faint); }
.aside ul { margin: 0.25rem 0; }
.rest > summary { padding: 0.7rem 0; border-top: 1px solid var(--line); color: var(--link); }
.hotspot > summary { position: relative; display: block; padding-left: 1.1rem; }
.hotspot > summary::before { content: "\\25b8" / ""; position: absolute; left: 0; }
.hotspot[open] > summary::before { rotate: 90deg; }
.hotspot > :not(summary) { margin-left: 1.1rem; }
.bar { display: block; height: 0.6rem; min-width: 2px; margin: 0.3rem 0; border-radius: 2px; background: var(--tone); }
.spread { display: flex; align-items: baseline; justify-content: space-between; gap: 1rem; }
.spread > :last-child { flex: none; }
.diff { padding-inline: 0; }
.diff ins, .diff del { background: var(--tint); text-decoration: none; }
.diff .number { min-width: 5ch; margin-right: 1ch; }
.manual { padding-left: 1rem; scroll-margin-top: 3rem; }
@media (forced-colors: active) { .bar { background: Highlight; forced-color-adjust: none; } }
`;
