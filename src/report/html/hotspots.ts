import type { RankedLine, RankedScript, Ranking } from '../../linter/rank-scripts.js';
import { andMore, fileNameOf, pathFrom } from '../text.js';
import { firstAndRest, markup, type Markup } from './markup.js';

const SCRIPTS_SHOWN = 10;
const SCRIPTS_KEPT = 100;
const LINES_SHOWN = 5;
const PRESETS_NAMED = 5;

export function hotspotsSection({ scripts }: Ranking, top: string): Markup {
  const highest = scripts[0]?.cost ?? 0;
  const bars = scripts.slice(0, SCRIPTS_KEPT).map((script) => bar(script, highest, top));
  const lead =
    scripts.length > 0
      ? 'Estimated from the code, for one object that runs the script. Ten objects cost ten times as much.'
      : 'No script here does work on every frame.';
  return markup`<section id="hotspots"><h2>Hotspots</h2><p>${lead}</p>${firstAndRest(bars, SCRIPTS_SHOWN)}</section>`;
}

function bar(script: RankedScript, highest: number, top: string): Markup {
  const { filePath, cost, presets, lines } = script;
  const share = cost / highest;
  const tone = share > 1 / 2 ? 'error' : share > 1 / 10 ? 'warning' : 'good';
  const users = presets.slice(0, PRESETS_NAMED).join(', ') + andMore(presets.length - PRESETS_NAMED);
  return markup`<details class="item hotspot ${tone}">
<summary><span class="spread"><code>${pathFrom(top, filePath)}</code> <span>${cost}</span></span>
<span class="bar" style="width: ${(100 * share).toFixed(1)}%"></span></summary>
${users && markup`<p class="faint">Used by ${users}</p>`}
${lines.slice(0, LINES_SHOWN).map((line) => hotLine(line, script))}</details>`;
}

function hotLine({ filePath, line, code, cost, callPath }: RankedLine, script: RankedScript): Markup {
  const share = Math.round((100 * cost) / script.cost) || '<1';
  return markup`<div class="facts"><b>${share}%</b> <span class="place">${fileNameOf(filePath)}:${line}</span>
<span class="faint">${callPath.join(' → ')}</span></div>
<pre>${code}</pre>`;
}
