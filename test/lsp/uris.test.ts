import { win32 } from 'node:path';
import { expect, it } from 'vitest';
import { pathOfUri } from '../../src/lsp/uris.js';

it.each([
  ['file:///c%3A/Mods/%5BWIP%5D%20G%C3%BCns%20%26%20Co%20%232.rte/A.lua', 'C:/Mods/[WIP] Güns & Co #2.rte/A.lua'],
  ['file:///C:/Mods/[WIP]%20Guns.rte/A.lua', 'C:/Mods/[WIP] Guns.rte/A.lua'],
  ['file://server/share/Guns.rte/A.lua', '//server/share/Guns.rte/A.lua'],
  ['file:///no-drive.lua', undefined],
  ['file:///c%3A/%E0%A4%A.lua', undefined],
  ['untitled:Untitled-1', undefined],
])('reads %s on Windows', (uri, path) => {
  expect(pathOfUri(uri, win32)).toBe(path);
});
