// The box in which a label or a name is typed, beside the thing that it is for.
/* global editorElement */
/* exported createEditorField */

/**
 * @typedef {object} EditorQuestion
 * @property {string} title
 * @property {string} text
 * @property {boolean} symbols whether the answer is a label
 * @property {EditorPoint} at
 * @property {(text: string) => string} fault why the text will not do, or ""
 * @property {(text: string | undefined, fault: string) => void} done gets no text if the box was given up
 * @property {() => void} refocus
 */

function createEditorField() {
  const input = editorElement("input", { type: "text", autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: false, enterkeyhint: "done", maxlength: 200 });
  const empty = editorElement("button", { type: "button", "aria-label": "Empty move (ε)", title: "Empty move" }, "ε");
  const [ok, cancel] = ["OK", "Cancel"].map((name) => editorElement("button", { type: "button" }, name));
  const alert = editorElement("p", { role: "alert" });
  const element = editorElement("div", { class: "editor-field", hidden: "" }, input, empty, ok, cancel, alert);
  /** @type {EditorQuestion | undefined} */
  let question;

  /** @param {boolean} keep */
  function close(keep, refocus = true) {
    const asked = question;
    if (!asked) return;
    question = undefined;
    const fault = keep ? asked.fault(input.value) : "";
    if (refocus) asked.refocus();
    element.hidden = true;
    asked.done(keep && !fault ? input.value : undefined, fault);
  }

  function submit() {
    alert.textContent = question?.fault(input.value) ?? "";
    if (alert.textContent) input.focus();
    else close(true);
  }

  ok.addEventListener("click", submit);
  cancel.addEventListener("click", () => close(false));
  empty.addEventListener("click", () => {
    input.value = input.value.replace(/[\s,]*$/, (_, at) => (at > 0 ? ", ε" : "ε"));
    alert.textContent = "";
    input.focus();
  });
  input.addEventListener("input", () => (alert.textContent = ""));
  element.addEventListener("keydown", (event) => {
    // Letters and undo belong to the text here.
    event.stopPropagation();
    if (event.isComposing) return;
    if (event.key === "Escape") close(false);
    else if (event.key === "Enter" && event.target === input) submit();
    else return;
    event.preventDefault();
  });
  // Safari gives a clicked button no focus, which would look like leaving the box.
  element.addEventListener("mousedown", (event) => event.target === input || event.preventDefault());
  element.addEventListener("focusout", ({ relatedTarget }) => {
    if (document.hasFocus() && !element.contains(/** @type {Node | null} */ (relatedTarget))) close(true, false);
  });

  return {
    element,
    /** Keeps what was typed, if it will do. */
    leave: () => close(true),
    cancel: () => close(false),
    /** @param {EditorQuestion} asked */
    ask(asked) {
      question = asked;
      input.value = asked.text;
      input.ariaLabel = asked.title;
      input.placeholder = asked.symbols ? "a, b" : "";
      alert.textContent = "";
      empty.hidden = !asked.symbols;
      element.hidden = false;
      const room = (element.parentElement?.clientWidth ?? 0) - element.offsetWidth;
      element.style.left = `${Math.max(0, Math.min(asked.at.x - 70, room))}px`;
      element.style.top = `${asked.at.y + 34}px`;
      input.focus();
      // A label that ends in a comma is there to be added to.
      input.setSelectionRange(asked.text.endsWith(", ") ? asked.text.length : 0, asked.text.length);
    },
  };
}
