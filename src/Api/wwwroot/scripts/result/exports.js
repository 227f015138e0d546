// Takes a result away: as a file, as its sentence, or as the curl command that repeats it.

import { button, byId, show } from "../dom.js";
import { dropdown } from "../form/controls.js";
import { plain } from "../messages.js";
import { problemOf } from "../service/calls.js";
import { asCurl } from "../service/curl.js";
import { announce } from "../state.js";
import { inWords } from "../words.js";
import { callOf, fileNameOf, formatsOf, outputOf, resultAs } from "./shown.js";

/** @import { View } from "../dom.js" */
/** @import { Result } from "./shown.js" */

const formatOrder = ["html", "pdf", "svg", "png", "csv", "json", "vega-lite"];
const keepDownloadMs = 60_000;

let curlFormat = "json";

/** @param {string} format */
const titleOf = (format) => (/-|html/.test(format) ? inWords(format) : format.toUpperCase());

/** @type {(format: string, what: string, onclick: () => void) => View} */
export const downloadButton = (format, what, onclick) =>
  button(titleOf(format), onclick, { "aria-label": `Download ${what}${titleOf(format)}` });

/** @param {Result} result */
export function showExports(result) {
  const { route } = result.call;
  const formats = formatsOf(result).toSorted(
    (one, other) => formatOrder.indexOf(one) - formatOrder.indexOf(other),
  );
  const downloads = formats.map((format) =>
    downloadButton(format, "", () =>
      save(fileNameOf(route, format), () => resultAs(result, format), "result"),
    ),
  );
  show("downloads", ...downloads);
  byId("adjust-figure").hidden = !formats.includes("svg");

  const format = formats.includes(curlFormat) ? curlFormat : "json";
  const choose = (/** @type {string} */ other) => {
    curlFormat = other;
    announce("news");
  };
  const offered = formats.map((value) => ({ value, text: titleOf(value) }));
  show("curl-formats", dropdown(offered, format, choose, { id: "curl-format" }));
  const file = format === "json" ? undefined : fileNameOf(route, format);
  show("curl", asCurl(callOf(result), { output: outputOf(format), file, asJob: result.wasJob }));
}

export function listenForExports() {
  byId("copy-summary").addEventListener("click", () => copy(byId("summary")));
  byId("copy-methods").addEventListener("click", () => copy(byId("methods-text")));
  byId("copy-curl").addEventListener("click", () => copy(byId("curl")));
  byId("adjust-figure").addEventListener("click", () => {
    const controls = byId("figure-controls");
    controls.setAttribute("open", "");
    controls.querySelector("summary")?.focus({ preventScroll: true });
    controls.scrollIntoView({ block: "nearest" });
  });
}

/** @type {(name: string, fetchContent: () => Promise<Blob>, section: "result" | "panels") => Promise<void>} */
export async function save(name, fetchContent, section) {
  const status = byId(`${section}-status`);
  status.textContent = `Preparing ${name}…`;
  try {
    const href = URL.createObjectURL(await fetchContent());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), keepDownloadMs);
    status.textContent = "";
  } catch (fault) {
    const { errors, detail } = problemOf(fault);
    status.textContent = `${name} could not be made. ${plain(errors ? Object.values(errors).flat().join(" ") : detail)}`;
  }
}

/** @param {HTMLElement} element */
async function copy(element) {
  try {
    await navigator.clipboard.writeText(element.textContent ?? "");
    byId("result-status").textContent = "Copied.";
  } catch {
    // Browsers keep the clipboard from pages that are not on HTTPS or localhost.
    element.closest("details")?.setAttribute("open", "");
    element.scrollIntoView({ block: "nearest" });
    getSelection()?.selectAllChildren(element);
    byId("result-status").textContent = "Selected. Press Ctrl+C or ⌘C to copy.";
  }
}
