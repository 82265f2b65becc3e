/* global byId */
/* exported askCore, loadRubric, stopCore, newestOnly */
// Sends one job at a time to the worker, and starts a new worker after a crash or a stop.

/**
 * @typedef {{ path: string, bytes: Uint8Array<ArrayBuffer> }} Handed A file.
 * @typedef {{ status: string, flawless: boolean, messages: string[], badge: string, findings: string }} Verdict The last two are HTML.
 * @typedef {{ verdicts: Verdict[], unmatched: string[] }} Checked
 * @typedef {{ id: string, kind: string, points: string, prompt: string | null, stem: string, ending: string | null }} Problem
 * @typedef {{ title: string, leftOut: string[], problems: Problem[] }} Homework
 * @typedef {{ output: string, remarks: string[] }} Printed
 */

const SLOW_MILLISECONDS = 1500;

/** @type {Worker | undefined} */
let coreWorker;
/** @type {Handed | undefined} */
let coreRubric;
/** @type {Promise<unknown>} */
let coreQueue = Promise.resolve();
/** @type {(why: string) => void} Ends the job that is running. */
let abandonJob = () => {};

/** @param {string} cause */
function crashMessage(cause) {
  return `nerode failed here, and that is nerode's fault and not yours. It says nothing about your answer. Please show it to your course's staff. (${cause})`;
}

/**
 * @param {Worker} worker
 * @param {object} job
 * @param {Handed[]} files
 * @returns {Promise<any>}
 */
function exchange(worker, job, files) {
  const slow = setTimeout(() => (byId("busy").hidden = false), SLOW_MILLISECONDS);
  return new Promise((resolve, reject) => {
    abandonJob = (why) => {
      worker.terminate();
      coreWorker = undefined;
      reject(new Error(why));
    };
    worker.onerror = (event) => {
      event.preventDefault();
      abandonJob(crashMessage(event.message));
    };
    worker.onmessage = ({ data }) => {
      if (data.crash) abandonJob(crashMessage(data.crash));
      else if (data.error) reject(new Error(data.error));
      else resolve(data);
    };
    worker.postMessage({ job, files });
  }).finally(() => {
    clearTimeout(slow);
    abandonJob = () => {};
    byId("busy").hidden = true;
  });
}

async function runningWorker() {
  if (coreWorker) return coreWorker;
  const worker = new Worker(URL.createObjectURL(new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" })));
  coreWorker = worker;
  worker.postMessage(byId("core").textContent);
  if (coreRubric) await exchange(worker, { name: "rubric" }, [coreRubric]);
  return worker;
}

/**
 * @param {object} job As `Job` in src/cli/browser/requests.rs.
 * @param {Handed[]} files
 * @returns {Promise<any>}
 */
function askCore(job, files) {
  const reply = coreQueue.then(runningWorker).then((worker) => exchange(worker, job, files));
  coreQueue = reply.catch(() => {});
  return reply;
}

/**
 * @param {Handed} file
 * @returns {Promise<Homework>}
 */
async function loadRubric(file) {
  const homework = await askCore({ name: "rubric" }, [file]);
  coreRubric = file;
  return homework;
}

function stopCore() {
  abandonJob("You stopped this, so there is no result.");
}

/**
 * While the task runs, further calls collapse into one more run, so fast typing builds no queue.
 * @param {() => Promise<void>} task
 */
function newestOnly(task) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
