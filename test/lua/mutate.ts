// Scripts are byte strings here: one character for each byte.

// prettier-ignore
const PIECES = [
  ...'and break do else elseif end false for function goto if in local nil not or repeat return then true until while'.split(' '),
  ...'+ - * / % ^ # == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... ~ ! != & | // << @ $ ? ` \\ " \''.split(' '),
  ...'0 1 9 .5 5. 1e3 1e+ e- 0x 0xF 0x.8p-1 p 0b 0b101 1LL ULL llu U L i 2i 18446744073709551616 x _ self'.split(' '),
  ...'-- --[[ --[=[ --[ [[ ]] [=[ ]=] [= \\n \\z \\x4 \\x41 \\256 \\065 \\u{41} \\u{D800} \\u{110000} \\u{} \\q'.split(' '),
  '\n', '\r', '\r\n', '\n\r', '\\\n', ' ', '\t', '\v', '\f', '\0', '\x1a', '\x7f', '\n(', '\n(f)()', '--\n', '--[[\n]]',
  '\xef\xbb\xbf', '\xc3\xa9', '\xe9', '\xc2\xa0', '\xd6\xd0\xce\xc4', '\x81\x5c', '\x81\x5d', '\x81\x5b', '\x81\x40',
  ' break; ', ' break ', ' goto a ', ' goto b; ', ' ::a:: ', ' ::b:: ', ' ::a::; ', ' local v ', ' return; ', ' do end ',
  ' do ::a:: end ', ' do goto a end ', ' function(...) end ', ' f"s" ', ' f{} ', ' f[[\n]] ', ' {f\n(x)} ', ' goto\n(x) ',
];

export type Random = (below: number) => number;

/** A small seeded generator of whole numbers (xorshift). */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * below);
  };
}

/** Inserts, deletes, replaces or copies tokens and bytes, one to three times, close to one another. */
export function mutate(script: string, random: Random): string {
  const parts = random(4) === 0 ? [...script] : (script.match(/\w+|\s+|[^]/g) ?? []);
  const around = random(parts.length + 1);
  const piece = () => PIECES[random(PIECES.length)] ?? '';
  for (let left = 1 + random(3); left > 0; left--) {
    const at = Math.max(0, around + random(13) - 6);
    const from = random(parts.length);
    const change = random(6);
    if (change === 0) parts.splice(at, 1 + random(3));
    else if (change === 1) parts.splice(at, 1, piece());
    else if (change === 2) parts.splice(at, 0, ...parts.slice(from, from + 1 + random(8)));
    else parts.splice(at, 0, piece());
  }
  return parts.join('');
}
