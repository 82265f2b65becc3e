/* global byId, showNotice */
/* exported keep, kept, keepFiles, keptFiles, followOtherTabs */
// Keeps work across a reload. What comes back is checked, since other pages on a disk share the storage.

const MOST_KEPT_BYTES = 2_000_000;
/** @type {Set<string>} */
const keysInUse = new Set();
/** @type {Set<string>} */
const keysNotKept = new Set();

/** @param {string[]} key */
function storageKey(key) {
  const text = JSON.stringify(["nerode page", ...key]);
  keysInUse.add(text);
  return text;
}

/** Takes up what another tab changes, so that neither overwrites the other's work. */
function followOtherTabs() {
  let waiting = 0;
  addEventListener("storage", ({ key }) => {
    if (!key || !keysInUse.has(key)) return;
    if (keysNotKept.size > 0) return showNotice("This work was changed in another tab. Download what you need from this one, and reload it.");
    clearTimeout(waiting);
    waiting = setTimeout(() => location.reload(), 200);
  });
}

/**
 * @param {string[]} key
 * @param {unknown} value
 * @param {boolean} isWhole
 */
function keep(key, value, isWhole = true) {
  keysNotKept.add(storageKey(key));
  try {
    // An older value must not come back in place of one that does not fit.
    localStorage.removeItem(storageKey(key));
    localStorage.setItem(storageKey(key), JSON.stringify(value));
    if (isWhole) keysNotKept.delete(storageKey(key));
  } catch {
    // Said below, until this key is kept again.
  }
  byId("unkept").hidden = keysNotKept.size === 0;
}

/**
 * @param {string[]} key
 * @returns {any}
 */
function kept(key) {
  try {
    return JSON.parse(localStorage.getItem(storageKey(key)) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string[]} key
 * @param {Handed[]} files
 */
function keepFiles(key, files) {
  let room = MOST_KEPT_BYTES;
  const fitting = [...files].sort((a, b) => a.bytes.length - b.bytes.length).filter(({ bytes }) => (room -= bytes.length) >= 0);
  const texts = fitting.map(({ path, bytes }) => [path, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))]);
  keep(key, texts, fitting.length === files.length);
}

/**
 * @param {string[]} key
 * @returns {Handed[]}
 */
function keptFiles(key) {
  /** @param {[string, string]} file */
  const restore = ([path, text]) => ({ path: String(path), bytes: Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0)) });
  try {
    return (kept(key) ?? []).map(restore);
  } catch {
    return [];
  }
}
