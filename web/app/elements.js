/* exported byId, element, button, notice, showNotice, saveFile, utf8 */
// Builds elements. Strings become text, never markup.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 */
function button(label, onclick) {
  return element("button", { type: "button", onclick }, label);
}

/** @param {unknown} cause An error or a text. */
function notice(cause) {
  return element("p", { className: "notice" }, cause instanceof Error ? cause.message : String(cause));
}

/** @param {unknown} cause */
function showNotice(cause) {
  byId("notices").replaceChildren(notice(cause));
  byId("notices").scrollIntoView({ block: "nearest" });
}

/** @param {string} text */
function utf8(text) {
  return new TextEncoder().encode(text);
}

/** @param {Handed} file */
function saveFile({ path, bytes }) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: path.split("/").at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
