/* global byId, showNotice, utf8, keepFiles, keptFiles, followOtherTabs, fileChooser, acceptDrops, loadRubric, stopCore, createHomework, createWorkbench */
// Starts the page, and sends what is dropped to the view that is shown.

function startPage() {
  const baked = byId("rubric").textContent;
  const sealKey = ["seal", location.pathname];
  const workbench = createWorkbench();
  /** @type {ReturnType<typeof createHomework> | undefined} */
  let homework;

  /** @param {"homework" | "workbench"} view */
  function show(view) {
    for (const each of ["homework", "workbench"]) {
      byId(each).hidden = each !== view;
      byId(`show-${each}`).ariaPressed = String(each === view);
    }
  }

  /** @param {Handed} rubric */
  async function openHomework(rubric) {
    const loaded = await loadRubric(rubric);
    homework = createHomework(loaded);
    document.title = byId("title").textContent = loaded.title;
    byId("homework").replaceChildren(homework.view);
    byId("views").hidden = false;
    show("homework");
  }

  /** @param {Handed} seal */
  async function takeSeal(seal) {
    await openHomework(seal);
    byId("notices").replaceChildren();
    keepFiles(sealKey, [seal]);
  }

  /** @param {Handed} file */
  const isSeal = (file) => new TextDecoder().decode(file.bytes.subarray(0, 200)).includes('"nerode_seal"');

  acceptDrops(async (files, target) => {
    byId("notices").replaceChildren();
    const [seals, answers] = [files.filter(isSeal), files.filter((file) => !isSeal(file))];
    if (baked && answers.length === 0) showNotice("This page has its own rubric, so the one that you dropped was not used.");
    else if (!baked && seals.length > 1) throw new Error("There is more than one sealed rubric in that. Drop the one that you want first, and then only your answers.");
    else if (!baked && seals.length === 1) await takeSeal(seals[0]);
    if (answers.length > 0) await (homework && !byId("homework").hidden ? homework : workbench).take(answers, target);
  });
  byId("seal").append(fileChooser("Choose a sealed rubric", {}, (files) => takeSeal(files[0])));
  byId("seal").hidden = Boolean(baked);
  byId("workbench").append(workbench.view);
  byId("show-homework").onclick = () => show("homework");
  byId("show-workbench").onclick = () => show("workbench");
  byId("stop").onclick = stopCore;
  followOtherTabs();

  const rubric = baked ? { path: "rubric", bytes: utf8(JSON.parse(baked)) } : keptFiles(sealKey)[0];
  if (!rubric) return show("workbench");
  openHomework(rubric).catch((cause) => {
    show("workbench");
    showNotice(cause);
  });
}

// Chromium may give a page from disk an empty storage, which keeps nothing, if it asks while it is loading.
addEventListener("load", () => requestAnimationFrame(() => setTimeout(startPage)));
