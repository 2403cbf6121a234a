import { FRAME_MS } from '../../game/frames.js';
import type { OnceLine, RankedScript, Ranking, Spike } from '../../linter/rank-scripts.js';
import { linesOf, loadText, millisecondsOf } from '../hotspots.js';
import { andMore, fileNameOf, pathFrom } from '../text.js';
import { firstAndRest, markup, type Markup } from './markup.js';

const SCRIPTS_SHOWN = 10;
const SCRIPTS_KEPT = 100;
const LINES_SHOWN = 5;
const PRESETS_NAMED = 5;

export function hotspotsSection({ scripts, spikes }: Ranking, top: string): Markup {
  const bars = (loads: readonly (RankedScript | Spike)[]) =>
    firstAndRest(
      loads.slice(0, SCRIPTS_KEPT).map((load) => bar(load, loads[0]?.totalMicros ?? 0, top)),
      SCRIPTS_SHOWN,
    );
  const lead =
    scripts.length > 0
      ? 'Estimated from the code: the time in each frame, for one weapon in use or one actor in play.'
      : 'No script here does work on every frame.';
  const once = spikes.length > 0 && markup`<h3>One-off spikes</h3>${bars(spikes)}`;
  return markup`<section id="hotspots"><h2>Hotspots</h2><p>${lead}</p>${bars(scripts)}${once}</section>`;
}

function bar(load: RankedScript | Spike, highest: number, top: string): Markup {
  const { filePath, totalMicros } = load;
  const share = totalMicros / highest;
  // The top script of a light mod is no cause for alarm, and a spike may take more than steady work.
  const frames = totalMicros / (1000 * FRAME_MS) / ('presets' in load ? 1 : 10);
  const tone = frames > 1 / 10 ? 'error' : frames > 1 / 100 ? 'warning' : 'good';
  const presets = 'presets' in load ? load.presets : [];
  const users = presets.slice(0, PRESETS_NAMED).join(', ') + andMore(presets.length - PRESETS_NAMED);
  const { lines, micros } = linesOf(load);
  return markup`<details class="item hotspot ${tone}">
<summary><span class="spread"><code>${pathFrom(top, filePath)}</code> <span>${millisecondsOf(totalMicros)}</span></span>
<span class="bar" style="width: ${(100 * share).toFixed(1)}%"></span></summary>
<p class="faint">${loadText(load)}</p>
${users && markup`<p class="faint">Used by ${users}</p>`}
${lines.slice(0, LINES_SHOWN).map((line) => hotLine(line, micros))}</details>`;
}

function hotLine({ filePath, line, code, micros, callPath }: OnceLine, whole: number): Markup {
  const share = Math.round((100 * micros) / whole) || '<1';
  return markup`<div class="facts"><b>${share}%</b> <span class="place">${fileNameOf(filePath)}:${line}</span>
<span class="faint">${callPath.join(' → ')}</span></div>
<pre>${code}</pre>`;
}
