// Keeps the work and its result through a reload or Back, in this tab's session storage.

import { isStale } from "./result/shown.js";
import { chosen, known, work } from "./state.js";

/** @import { Work } from "./state.js" */

// The number changes with the shape of the work, so that a tab left open over an upgrade starts afresh.
const itemName = `estimation 1 ${location.pathname}`;

// Browsers keep about five million characters for a site.
const mostBytes = 3e6;

/** @type {WeakMap<File, string>} Each file's bytes as text, one character for each. */
const contents = new WeakMap();

/** @type {Work | null} The work as Clear left it, of which nothing is to be kept. */
let cleared = null;

export const isTooLargeToKeep = () => {
  const { data } = work.source;
  return (data instanceof File ? data.size : data.length) > mostBytes;
};

/**
 * A copy, because a browser refuses to send a file that has since been saved again.
 * @type {(bytes: Uint8Array<ArrayBuffer>, name: string) => File}
 */
export function keptFile(bytes, name) {
  const file = new File([bytes], name);
  if (bytes.length <= mostBytes)
    contents.set(file, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
  return file;
}

export function removeKept() {
  cleared = { ...work };
  keep();
}

/** The browser may refuse storage, or have no room. The page works on without it. */
export function keep() {
  try {
    sessionStorage.removeItem(itemName);
    const isCleared = cleared?.source === work.source && cleared.typed === work.typed;
    if ((isCleared && cleared?.choices === work.choices) || isTooLargeToKeep()) return;

    const { data } = work.source;
    const file = data instanceof File ? { name: data.name, bytes: contents.get(data) } : null;
    sessionStorage.setItem(itemName, JSON.stringify({ work, file }));
    if (!known.result || isStale(known.result)) return;

    // The result goes second, so that the work is kept even where both would not fit.
    const { call, ...rest } = known.result;
    const body = chosen.analysis.takesTable ? null : call.data;
    const result = { ...rest, job: null, query: String(call.query), body };
    sessionStorage.setItem(itemName, JSON.stringify({ work, file, result }));
  } catch (fault) {
    if (!(fault instanceof DOMException)) throw fault;
  }
}

export function restoreKept() {
  try {
    const kept = JSON.parse(sessionStorage.getItem(itemName) ?? "null");
    if (!kept) return;
    Object.assign(work, kept.work);
    if (kept.file) {
      const bytes = Uint8Array.from(atob(kept.file.bytes), (letter) => letter.charCodeAt(0));
      work.source = { ...work.source, data: keptFile(bytes, kept.file.name) };
    }
    if (!kept.result) return;
    const { query, body, ...rest } = kept.result;
    const data = body ?? chosen.data;
    known.result = {
      ...rest,
      call: { route: work.route, query: new URLSearchParams(query), data },
    };
  } catch (fault) {
    if (!(fault instanceof DOMException)) throw fault;
  }
}
