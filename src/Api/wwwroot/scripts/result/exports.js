// Takes a result away: as a file, as its sentence, or as the curl command that repeats it.

import { button, byId, make, show, typed } from "../dom.js";
import { problemOf } from "../service/calls.js";
import { asCurl } from "../service/curl.js";
import { announce } from "../state.js";
import { inWords } from "../words.js";
import { fileNameOf, formatsOf, outputOf } from "./shown.js";

/** @import { Result } from "./shown.js" */

const formatOrder = ["pdf", "svg", "png", "csv", "json", "vega-lite"];
const keepDownloadMs = 60_000;

const curlFormat = typed("curl-format", HTMLSelectElement);

/** @param {string} format */
const titleOf = (format) => (format.includes("-") ? inWords(format) : format.toUpperCase());

/** @param {Result} result */
export function showExports(result) {
  const formats = formatsOf(result).toSorted(
    (one, other) => formatOrder.indexOf(one) - formatOrder.indexOf(other),
  );
  const downloads = formats.map((format) =>
    button(titleOf(format), () => download(result, format), {
      ariaLabel: `Download ${titleOf(format)}`,
    }),
  );
  show(byId("downloads"), ...downloads);
  byId("adjust-figure").hidden = !formats.includes("svg");

  const format = formats.includes(curlFormat.value) ? curlFormat.value : "json";
  show(curlFormat, ...formats.map((one) => new Option(titleOf(one), one)));
  curlFormat.value = format;
  const file = format === "json" ? undefined : fileNameOf(result, format);
  show(byId("curl"), asCurl(result.call, outputOf(result, format), file));
}

export function listenForExports() {
  byId("copy-summary").addEventListener("click", () => copy(byId("summary")));
  byId("copy-curl").addEventListener("click", () => copy(byId("curl")));
  curlFormat.addEventListener("change", () => announce("news"));
  byId("adjust-figure").addEventListener("click", () => {
    const controls = byId("figure-controls");
    controls.setAttribute("open", "");
    controls.querySelector("summary")?.focus({ preventScroll: true });
    controls.scrollIntoView({ block: "nearest" });
  });
}

/** @type {(result: Result, format: string) => Promise<void>} */
async function download(result, format) {
  const name = fileNameOf(result, format);
  byId("result-error").textContent = "";
  byId("result-status").textContent = `Preparing ${name}…`;
  try {
    const href = URL.createObjectURL(await result.outcome.as(outputOf(result, format)));
    make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), keepDownloadMs);
  } catch (fault) {
    byId("result-error").textContent = problemOf(fault).detail;
  }
  byId("result-status").textContent = "";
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
