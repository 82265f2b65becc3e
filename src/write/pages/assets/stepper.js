/* global drawStore */

/**
 * Adds the controls that step through one word, marking the states and arrows whose data-at names the moment.
 * @param {Element} stepper
 */
function enableStepper(stepper) {
  const figure = /** @type {HTMLElement} */ (stepper.parentNode);
  const steps = stepper.querySelectorAll("li");
  const word = stepper.getAttribute("data-word") + ".";
  const [back, next, caption] = ["button", "button", "output"].map((tag) => document.createElement(tag));
  /** -1 is before the start, and shows the whole path. */
  let at = -1;

  const show = () => {
    const read = Number(steps[at]?.dataset.read ?? at) - 1;
    stepper.querySelectorAll("span b").forEach((symbol, place) => {
      symbol.className = place < read ? "read" : place === read ? "now" : "";
    });
    caption.textContent = steps[at]?.firstChild?.textContent ?? "";
    stepper.querySelector(".stores")?.replaceChildren(...[...(steps[at]?.querySelectorAll("samp") ?? [])].map(drawStore));
    back.setAttribute("aria-disabled", String(at < 0));
    next.setAttribute("aria-disabled", String(!steps[at + 1]));
  };
  /** @param {number} by */
  const step = (by) => {
    const to = Math.max(-1, Math.min(at + by, steps.length - 1));
    figure.dispatchEvent(new Event("rewind"));
    at = to;
    show();
    for (const part of figure.querySelectorAll("[data-at]")) {
      const moments = " " + part.getAttribute("data-at") + " ";
      part.classList.toggle("on", moments.includes(" " + word));
      part.classList.toggle("now", moments.includes(" " + word + at + " "));
    }
  };
  figure.addEventListener("rewind", () => {
    at = -1;
    show();
  });
  back.onkeydown = next.onkeydown = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    step(by);
  };
  back.append("← Back");
  next.append("Step →");
  back.onclick = () => step(-1);
  next.onclick = () => step(1);
  stepper.querySelector("ol")?.before(back, next, caption);
  show();
}

document.querySelectorAll(".stepper").forEach(enableStepper);
