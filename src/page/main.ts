import { GAME_SETTINGS } from '../linter/settings.js';
import { chosenFiles, droppedFiles, isOneFolder, needsInputForFolders } from './given-files.js';
import type { Download, GivenFile, Reply, Request } from './messages.js';

/** The build fills these in: the worker's bundle, and the sample mod's texts by name. */
declare const WORKER_SOURCE: string;
declare const SAMPLE: Record<string, string>;

const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
const report = element('report', HTMLElement);
const status = element('status', HTMLElement);
const failure = element('failure', HTMLElement);
const progress = element('progress', HTMLProgressElement);
const game = element('game', HTMLSelectElement);
const unsafeFixes = element('unsafe-fixes', HTMLInputElement);
const folderInput = element('folder-input', HTMLInputElement);
const downloadButtons = [...document.querySelectorAll<HTMLButtonElement>('[data-download]')];

let given: GivenFile[] | undefined;
let worker: Worker | undefined;
let isBusy = false;

function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`index.html lacks #${id}`);
}

function check(files: GivenFile[]): void {
  given = files;
  // A new worker drops the last mod, and whatever work on it is still going on.
  worker?.terminate();
  worker = new Worker(workerAddress);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => take(data);
  worker.onerror = ({ message }) => fail(`This browser could not run the check: ${message}`);
  report.replaceChildren();
  offer([]);
  const choices = { game: GAME_SETTINGS.find((each) => each === game.value), unsafeFixes: unsafeFixes.checked };
  ask({ kind: 'check', given, choices });
}

function ask(request: Request): void {
  showStatus('Starting…', true);
  worker?.postMessage(request);
}

function take(reply: Reply): void {
  switch (reply.kind) {
    case 'progress':
      return showStatus(`${reply.task}…`, true, reply.share);
    case 'part':
      return report.insertAdjacentHTML('beforeend', reply.html);
    case 'checked':
      offer(reply.offers);
      return showStatus('Checked.', false);
    case 'file':
      if (!reply.file) return showStatus(reply.note, false);
      save(reply.file);
      return showStatus(`"${reply.file.name}" is in your downloads. ${reply.note}`, false);
    case 'failure':
      return fail(reply.message);
  }
}

function showStatus(text: string, busy: boolean, share?: number): void {
  isBusy = busy;
  // A screen reader speaks each change.
  if (status.textContent !== text) status.textContent = text;
  failure.textContent = '';
  progress.hidden = !busy;
  if (share === undefined) progress.removeAttribute('value');
  else progress.value = share;
}

function fail(message: string): void {
  showStatus('', false);
  failure.textContent = message;
}

function offer(downloads: readonly Download[]): void {
  for (const button of downloadButtons) button.hidden = !downloads.includes(button.dataset.download as Download);
}

function save(file: File): void {
  const link = Object.assign(document.createElement('a'), { download: file.name, href: URL.createObjectURL(file) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

for (const kind of ['folder', 'zip']) {
  const input = element(`${kind}-input`, HTMLInputElement);
  element(kind, HTMLButtonElement).onclick = () => input.click();
  input.onchange = () => {
    check(chosenFiles(input));
    // Otherwise choosing the same mod again, after an edit, would be no change.
    input.value = '';
  };
}
element('sample', HTMLButtonElement).onclick = () =>
  check(Object.entries(SAMPLE).map(([name, text]) => ({ name, file: new File([text], name) })));
game.onchange = unsafeFixes.onchange = () => given && check(given);
for (const button of downloadButtons) {
  button.onclick = () => isBusy || ask({ kind: 'download', what: button.dataset.download as Download });
}

// During a drag, the folder's input covers the window, unseen.
const setDragging = (isOn: boolean) => document.body.classList.toggle('dragging', isOn);
document.ondragenter = document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  // The input takes only a drag that the page has left alone.
  if (!needsInputForFolders || event.target !== folderInput) event.preventDefault();
  setDragging(true);
};
folderInput.oncancel = () => showStatus('', false);
folderInput.ondragleave = () => setDragging(false);
document.ondrop = (event) => {
  const { dataTransfer } = event;
  setTimeout(setDragging, 0, false);
  if (!dataTransfer?.types.includes('Files')) return;
  showStatus('Listing the files…', true);
  if (needsInputForFolders && isOneFolder(dataTransfer) && event.target === folderInput) return;
  event.preventDefault();
  droppedFiles(dataTransfer).then(check, () =>
    fail('The browser could not read all of that. Drop one folder at a time, or use "Choose a folder".'),
  );
};
