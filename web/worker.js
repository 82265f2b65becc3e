"use strict";
// Runs the core away from the page. src/cli/browser/ is the other side.

/**
 * @typedef {{ path: string, bytes: Uint8Array }} Given
 * @typedef {{ memory: WebAssembly.Memory, nerode_reserve(length: number): number, nerode_answer(): number, nerode_reply_length(): number }} Exports
 */

/** @type {Promise<Exports>} */
let loaded;

/** @param {string} packed As `core` in build.sh writes it. */
function decoded(packed) {
  const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&~>()[]{}@%$#";
  const values = new Uint8Array(128);
  [...DIGITS].forEach((digit, value) => (values[digit.charCodeAt(0)] = value));
  const [length, text] = packed.trim().split(" ");
  const words = new DataView(new ArrayBuffer((text.length / 5) * 4));
  for (let at = 0; at < text.length; at += 5) {
    let word = 0;
    for (let place = 0; place < 5; place++) word = word * 85 + values[text.charCodeAt(at + place)];
    words.setUint32((at / 5) * 4, word);
  }
  return new Uint8Array(words.buffer, 0, Number(length));
}

/** @param {string} packed */
async function load(packed) {
  const bytes = decoded(packed);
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
