/* exported drawStore */

/**
 * A stack or a tape as a row of cells.
 * @param {HTMLElement} store
 */
function drawStore(store) {
  const row = Object.assign(document.createElement("div"), { className: "word" });
  const name = Object.assign(document.createElement("span"), { className: "quiet", textContent: store.title + " " });
  const cells = (store.textContent ?? "").split(" ").filter(Boolean).map((textContent, place) => {
    return Object.assign(document.createElement("b"), { className: String(place) === store.dataset.head ? "now" : "", textContent });
  });
  row.append(name, ...(cells.length > 0 ? cells : ["empty"]));
  return row;
}
