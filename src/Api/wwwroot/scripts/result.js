import { asCurl } from "./curl.js";
import { byId, make, typed } from "./dom.js";
import { tablesOf } from "./numbers.js";

const figure = typed("figure", HTMLImageElement);

const roles = ["x", "y", "x2", "y2", "groups", "value", "group", "outcome", "id", "condition", "time", "sheet"];

/** @type {{ route: string, outcome: import("./api.js").Outcome } | null} */
let shown = null;

/**
 * @param {import("./api.js").Call} call
 * @param {import("./api.js").Outcome} outcome
 * @param {AbortSignal} signal
 */
export async function showResult(call, outcome, signal) {
  const [csv, svg] = await Promise.allSettled([outcome.as("csv", signal).then((blob) => blob.text()), outcome.as("svg", signal)]);
  signal.throwIfAborted();
  shown = { route: call.route, outcome };

  const { summary, warnings, source } = outcome.answer;
  byId("summary").textContent = summary;
  byId("source").textContent = source ? describe(source) : "";
  byId("warnings").replaceChildren(...warnings.map(({ message }) => make("li", {}, message)));
  byId("curl").textContent = asCurl(call);
  byId("numbers").replaceChildren(...(csv.status === "fulfilled" ? tablesOf(csv.value) : []));
  byId("result-error").textContent = [svg, csv].map((part) => (part.status === "rejected" ? part.reason.message : "")).join(" ").trim();

  // As an image, the SVG can run nothing.
  figure.hidden = svg.status === "rejected";
  if (svg.status === "fulfilled") Object.assign(figure, { src: URL.createObjectURL(svg.value), alt: `Figure. ${summary}` });
  byId("result").hidden = false;
  byId("placeholder").hidden = true;
  byId("result-title").focus();
}

export function clearResult() {
  shown?.outcome.discard();
  shown = null;
  URL.revokeObjectURL(figure.src);
  byId("result").hidden = true;
  byId("placeholder").hidden = false;
  byId("result-status").textContent = "";
}

/** @param {import("./api.js").Source} source */
export const namesIn = (source) => [...roles.flatMap((role) => source[role] ?? []).map(String), ...source.unusedColumns];

export function listenForExports() {
  byId("copy-summary").addEventListener("click", () => copy(byId("summary")));
  byId("copy-curl").addEventListener("click", () => copy(byId("curl")));
  for (const button of document.querySelectorAll("[data-format]")) {
    button.addEventListener("click", () => download(button.getAttribute("data-format") ?? ""));
  }
}

/** @param {import("./api.js").Source} source */
function describe(source) {
  const taken = roles.filter((role) => source[role]).map((role) => `${role}: ${[source[role]].flat().join(", ")}`);
  const unused = source.unusedColumns.length > 0 ? ` Not used: ${source.unusedColumns.slice(0, 12).join(", ")}.` : "";
  return `Read ${source.rows} rows${source.decimal === "comma" ? " with decimal commas" : ""}. Took ${taken.join("; ")}.${unused}`;
}

/** @param {string} format */
async function download(format) {
  if (!shown) return;
  const name = `${shown.route}.${format}`;
  byId("result-error").textContent = "";
  byId("result-status").textContent = `Preparing ${name}…`;
  try {
    const href = URL.createObjectURL(await shown.outcome.as(format));
    make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (fault) {
    byId("result-error").textContent = fault instanceof Error ? fault.message : String(fault);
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
