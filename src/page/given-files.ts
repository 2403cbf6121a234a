import type { GivenFile } from './messages.js';

/** A checkout's history is no part of its mod. */
function isPartOfMod(name: string): boolean {
  return !name.split('/').includes('.git');
}

export function chosenFiles({ files }: HTMLInputElement): GivenFile[] {
  const given = Array.from(files ?? [], (file) => ({ name: file.webkitRelativePath || file.name, file }));
  return given.filter(({ name }) => isPartOfMod(name));
}

/** Chrome and Edge do not let a page that was opened from disk read a dropped folder, but a file input takes one. */
export const needsInputForFolders = location.protocol === 'file:' && navigator.userAgent.includes('Chrome/');

export function isOneFolder({ items }: DataTransfer): boolean {
  return items.length === 1 && items[0]?.webkitGetAsEntry()?.isDirectory === true;
}

export async function droppedFiles({ items }: DataTransfer): Promise<GivenFile[]> {
  // The list is emptied as soon as the event has been handled.
  const found = Array.from(items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesIn(entry, entry.name);
    return file ? [{ name: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

async function filesIn(entry: FileSystemEntry, name: string): Promise<GivenFile[]> {
  if (!isPartOfMod(name)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name, file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // Each call gives only the next few.
  for (let count = -1; count < children.length;) {
    count = children.length;
    children.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  return (await Promise.all(children.map((child) => filesIn(child, `${name}/${child.name}`)))).flat();
}
