"use strict";
// Runs the core away from the page. src/cli/browser/ is the other side.

/**
 * @typedef {{ path: string, bytes: Uint8Array }} Given
 * @typedef {{ memory: WebAssembly.Memory, nerode_reserve(length: number): number, nerode_answer(): number, nerode_reply_length(): number }} Exports
 */

/** @type {Promise<Exports>} */
let loaded;

/** @param {string} packed The module, gzipped and in base 64. */
async function load(packed) {
  const text = atob(packed.trim());
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  const { instance } = await WebAssembly.instantiate(await unpacked.arrayBuffer());
  return /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
}

/**
 * @param {Exports} core
 * @param {object} job
 * @param {Given[]} files
 */
function answer(core, job, files) {
  const line = JSON.stringify({ job, files: files.map(({ path, bytes }) => [path, bytes.length]) });
  const parts = [new TextEncoder().encode(`${line}\n`), ...files.map(({ bytes }) => bytes)];
  let at = core.nerode_reserve(parts.reduce((sum, part) => sum + part.length, 0)) >>> 0;
  for (const part of parts) {
    new Uint8Array(core.memory.buffer).set(part, at);
    at += part.length;
  }
  const start = core.nerode_answer() >>> 0;
  const reply = new Uint8Array(core.memory.buffer, start, core.nerode_reply_length());
  const end = reply.indexOf(10);
  return { ...JSON.parse(new TextDecoder().decode(reply.subarray(0, end))), bytes: reply.slice(end + 1) };
}

onmessage = async ({ data }) => {
  if (typeof data === "string") {
    loaded = load(data);
    return;
  }
  try {
    postMessage(answer(await loaded, data.job, data.files));
  } catch (cause) {
    postMessage({ crash: String(cause) });
  }
};
