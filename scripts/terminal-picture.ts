import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { escaped } from '../src/report/html/markup.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SAMPLE = 'fixtures/Guns.rte';
const COLUMNS = 110;
const [FONT_SIZE, CHARACTER_WIDTH, LINE_HEIGHT, MARGIN] = [14, 8.5, 20, 16];

/** By the code that turns it on in a terminal. The codes 22 and 39 end the last one. */
const STYLES: Record<string, string> = {
  1: 'font-weight="bold"',
  2: 'fill-opacity="0.65"',
  31: 'fill="#ff8b8b"',
  33: 'fill="#e9b949"',
  36: 'fill="#6cd0e8"',
};

/** The README's picture: what a terminal shows for the sample mod, as SVG. */
export function terminalPicture(): string {
  const env = { ...process.env, FORCE_COLOR: '1', NO_COLOR: '', COLUMNS: String(COLUMNS) };
  const args = ['--import', 'tsx', 'src/cli/commands.ts', SAMPLE, '--format', 'pretty'];
  const output = execFileSync(process.execPath, args, { cwd: ROOT, env, encoding: 'utf8' }).replaceAll('\\', '/');
  const lines = `$ rtelint ${SAMPLE}\n${output.trimEnd()}`.split('\n');
  const [width, height] = [COLUMNS * CHARACTER_WIDTH + 2 * MARGIN, lines.length * LINE_HEIGHT + 2 * MARGIN];
  const texts = lines.map(
    (line, index) =>
      `<text x="${MARGIN}" y="${MARGIN + FONT_SIZE + index * LINE_HEIGHT}" xml:space="preserve">${styled(line)}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="100%" height="100%" rx="8" fill="#14171c"/>
<g fill="#e4e8ee" font-family="ui-monospace, Consolas, Menlo, monospace" font-size="${FONT_SIZE}">
${texts.join('\n')}
</g>
</svg>
`;
}

function styled(line: string): string {
  const [plain = '', ...pieces] = escaped(line).split('\x1b[');
  const tagOf = (_: string, code: string) => (STYLES[code] ? `<tspan ${STYLES[code]}>` : '</tspan>');
  return plain + pieces.map((piece) => piece.replace(/^(\d+)m/, tagOf)).join('');
}
