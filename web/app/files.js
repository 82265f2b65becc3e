/* global element, button, showNotice */
/* exported fileChooser, acceptDrops */
// Files that are chosen or dropped, folders included.

const MOST_FILES = 1000;
const MOST_FILE_BYTES = 100_000_000;

/**
 * @param {{ path: string, file: File }[]} found
 * @returns {Promise<Handed[]>}
 */
async function readFiles(found) {
  if (found.length > MOST_FILES || found.reduce((sum, { file }) => sum + file.size, 0) > MOST_FILE_BYTES) {
    throw new Error(`That is more than ${MOST_FILES} files or ${MOST_FILE_BYTES / 1e6} MB, so none of it was read. Give only your answers.`);
  }
  return Promise.all(found.map(async ({ path, file }) => ({ path, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

/** @param {string} path */
function isInHiddenFolder(path) {
  return /\/\.[^/]*\//.test(path);
}

/**
 * @param {FileSystemEntry} entry
 * @param {{ path: string, file: File }[]} found
 */
async function walk(entry, found) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
    found.push({ path: entry.fullPath.slice(1), file });
    return;
  }
  if (isInHiddenFolder(`${entry.fullPath.slice(1)}/`)) return;
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  while (found.length <= MOST_FILES) {
    /** @type {FileSystemEntry[]} */
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return;
    for (const inside of entries) await walk(inside, found);
  }
}

/**
 * The same by the newer interface, since Chromium refuses the older one to a page that is opened from disk.
 * @param {FileSystemHandle} handle
 * @param {string} path
 * @param {{ path: string, file: File }[]} found
 */
async function walkHandle(handle, path, found) {
  if (handle instanceof FileSystemFileHandle) found.push({ path, file: await handle.getFile() });
  if (!(handle instanceof FileSystemDirectoryHandle) || isInHiddenFolder(`${path}/`)) return;
  for await (const inside of handle.values()) {
    if (found.length > MOST_FILES) return;
    await walkHandle(inside, `${path}/${inside.name}`, found);
  }
}

/**
 * An item can be reached only during the drop, so all that it offers is taken at once.
 * @param {DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> }} item
 */
function offered(item) {
  const entry = item.webkitGetAsEntry();
  return entry?.isDirectory ? { folder: entry, handle: item.getAsFileSystemHandle?.() } : { file: item.getAsFile() };
}

/**
 * @param {string} label
 * @param {Partial<HTMLInputElement>} properties
 * @param {(files: Handed[]) => unknown} take
 */
function fileChooser(label, properties, take) {
  const input = element("input", { type: "file", hidden: true, ...properties });
  input.onchange = () => {
    const found = [...(input.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
    // Emptied, so that the same file can be chosen again once it is mended.
    const read = readFiles(found.filter(({ path }) => !isInHiddenFolder(path))).finally(() => (input.value = ""));
    if (found.length > 0) read.then(take).catch(showNotice);
  };
  return element("span", {}, button(label, () => input.click()), input);
}

/** @param {(files: Handed[], target: Element | null) => unknown} take */
function acceptDrops(take) {
  /** @param {DragEvent} event */
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  addEventListener("drop", async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dragging");
    const items = [...(event.dataTransfer?.items ?? [])].map(offered);
    /** @type {{ path: string, file: File }[]} */
    const found = [];
    try {
      for (const { folder, handle, file } of items) {
        const opened = await handle;
        if (opened) await walkHandle(opened, opened.name, found);
        else if (folder) await walk(folder, found);
        else if (file) found.push({ path: file.name, file });
      }
      if (found.length === 0) throw new Error("There is no file in what you dropped.");
      await take(await readFiles(found), event.target instanceof Element ? event.target : null);
    } catch (cause) {
      showNotice(cause);
    }
  });
}
