// Shows a result: its sentence, every doubt about it, its figure and its numbers.

import { byId, make, show, typed } from "../dom.js";
import { messageNodes, plain, warningNodes } from "../messages.js";
import { identityOf, readIn } from "../reading.js";
import { currentCall } from "../request.js";
import { designOf } from "../samples.js";
import { problemOf } from "../service/calls.js";
import { announce, chosen, known } from "../state.js";
import { counted } from "../words.js";
import { showExports } from "./exports.js";
import { groupTableOf, tablesOf } from "./numbers.js";
import { formatsOf, outputOf, shown } from "./shown.js";

/** @import { Result } from "./shown.js" */

/** @typedef {{ svg?: Blob, problem?: import("../service/types.js").Problem }} Picture */

const mostUnusedColumns = 12;

const figure = typed("figure", HTMLImageElement);

let drawing = new AbortController();

/**
 * All parts are fetched first, so that a figure never stands beside another result's sentence.
 * @type {(result: Result, signal: AbortSignal) => Promise<void>}
 */
export async function present(result, signal) {
  const { answer } = result.outcome;
  const style = String(chosen.style);
  const [numbers, picture] = await Promise.all([
    numbersOf(result, signal),
    pictureOf(result, signal),
  ]);
  if (signal.aborted) result.outcome.discard();
  signal.throwIfAborted();
  clearResult();
  shown.result = result;

  showPicture(picture);
  byId("summary").textContent = answer.summary;
  byId("source").textContent = answer.source ? describe(answer.source) : "";
  byId("result-status").textContent = "";
  byId("result-error").textContent = "";
  show(byId("warnings"), ...warningsOf(result).map((nodes) => make("li", {}, ...nodes)));
  show(byId("group-table"), groupTableOf(samplesOf(result)));
  byId("numbers").replaceChildren(...numbers);
  if (String(chosen.style) !== style) await restyle();
}

export function clearResult() {
  drawing.abort();
  shown.result?.outcome.discard();
  shown.result = null;
}

export function showResult() {
  const { result } = shown;
  byId("result").hidden = result === null;
  if (!result) return;
  const stale = isStale(result);
  byId("stale").hidden = !stale;
  byId("result").classList.toggle("stale", stale);
  showExports(result);
}

/** @param {Result} result */
function isStale({ call }) {
  const now = currentCall();
  return (
    now.route !== call.route || now.data !== call.data || String(now.query) !== String(call.query)
  );
}

/** Draws the figure of the result on show again, in the present style. */
export async function restyle() {
  if (!shown.result || shown.result.analysis !== chosen.analysis) return;
  drawing.abort();
  drawing = new AbortController();
  const { signal } = drawing;
  const picture = await pictureOf(shown.result, signal);
  if (signal.aborted) return;
  showPicture(picture);
  announce("news");
}

/** @type {(result: Result, signal: AbortSignal) => Promise<Picture>} */
async function pictureOf(result, signal) {
  if (!formatsOf(result).includes("svg")) return {};
  try {
    return { svg: await result.outcome.as(outputOf(result, "svg"), signal) };
  } catch (fault) {
    return { problem: problemOf(fault) };
  }
}

/** As an image, the SVG can run nothing. @param {Picture} picture */
function showPicture({ svg, problem }) {
  URL.revokeObjectURL(figure.src);
  figure.hidden = !svg;
  figure.alt = `Figure. ${shown.result?.outcome.answer.summary}`;
  if (svg) figure.src = URL.createObjectURL(svg);

  const reasons = problem?.errors ? Object.values(problem.errors).flat() : [problem?.detail];
  byId("figure-error").textContent = problem
    ? `There is no figure. ${plain(reasons.join(" "))}`
    : "";
  if (problem?.errors) known.problem = problem;
}

/** In the order of the user's list, with the reference first. @param {Result} result */
function samplesOf({ analysis, outcome: { answer } }) {
  const samples = readIn(answer);
  const isReferenceLast = ["pair", "counts"].includes(designOf(analysis).kind);
  return isReferenceLast ? samples.toReversed() : samples;
}

/** @type {(result: Result, signal: AbortSignal) => Promise<HTMLElement[]>} */
async function numbersOf(result, signal) {
  try {
    const csv = await result.outcome.as(outputOf(result, "csv"), signal);
    return tablesOf(result.outcome.answer, await csv.text());
  } catch (fault) {
    return [make("p", { className: "error" }, problemOf(fault).detail)];
  }
}

/** @param {Result} result */
function warningsOf({ outcome: { answer }, doubts }) {
  const own = answer.source?.doubts ?? [];
  const messages = answer.warnings.map(({ message }) => message);
  const repeated = [...messages, ...own.map(identityOf)];
  const earlier = doubts.filter((doubt) => !repeated.includes(identityOf(doubt)));
  const warnings = answer.warnings.map((warning) => {
    const doubt = own.find(({ message }) => message === warning.message);
    return doubt ? messageNodes(doubt) : warningNodes(warning);
  });
  return [...earlier.map(messageNodes), ...warnings];
}

/** @param {import("../service/types.js").Source} source */
function describe({ layout, rows, sheet, decimal, unusedColumns }) {
  const read = layout === "cells" ? "the selected cells" : counted(rows, "row");
  const place = sheet ? ` of the sheet ${sheet}` : "";
  const mark = decimal === "comma" ? ", with decimal commas" : "";
  const others = unusedColumns.length - mostUnusedColumns;
  const unused =
    unusedColumns.slice(0, mostUnusedColumns).join(", ") +
    (others > 0 ? ` and ${counted(others, "other")}` : "");
  return `Read ${read}${place}${mark}.${unused ? ` Not used: ${unused}.` : ""}`;
}
