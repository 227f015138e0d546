// Shows a result: its sentence, every doubt about it, its figure and its numbers.

import { byId, make, show, typed } from "../dom.js";
import { messageNodes, warningNodes } from "../messages.js";
import { identityOf, referenceFirst } from "../reading.js";
import { discard } from "../service/calls.js";
import { hasTable, known } from "../state.js";
import { counted } from "../words.js";
import { showExports } from "./exports.js";
import { groupTableOf, tablesOf } from "./numbers.js";
import { Picture } from "./picture.js";
import { isStale, plotOf, resultAs } from "./shown.js";

/** @import { Result } from "./shown.js" */

const mostUnusedColumns = 12;

const figure = new Picture("figure", "figure-error");

/** @type {Result | null} The result whose numbers are on the page. Long tables take a while to draw. */
let drawn = null;

/**
 * The figure is fetched first, so that it never stands beside another result's sentence.
 * @type {(result: Result, signal: AbortSignal) => Promise<void>}
 */
export async function present(result, signal) {
  const drawing = await figure.fetch(plotsOf(result), drawOf(result));
  if (signal.aborted && result.job) discard(result.job);
  signal.throwIfAborted();
  known.result = result;
  figure.show(drawing);
  await restyle();
}

/** Draws the figure again if its title or style has changed. */
export async function restyle() {
  if (known.result) await figure.update(plotsOf(known.result), drawOf(known.result));
  known.figureProblem = figure.problem;
}

/** @param {Result} result */
const plotsOf = (result) => [plotOf(result) ?? []].flat();

/** @type {(result: Result) => import("./picture.js").Draw} */
const drawOf = (result) => (signal) => resultAs(result, "svg", signal);

/** A job holds the user's data, so it goes when its result does. */
export function discardJob() {
  if (!drawn?.job) return;
  discard(drawn.job);
  drawn.job = null;
}

export function showResult() {
  const { result } = known;
  if (result !== drawn) {
    discardJob();
    if (result) showAnswer(result);
    else forgetFigure();
    drawn = result;
  }
  byId("result").hidden = result === null;
  if (!result) return;

  // Until the table has been read again, the call that the choices make is not known.
  const isUnread = hasTable() && known.reading === null;
  const stale = isUnread ? !byId("stale").hidden : isStale(result);
  byId("stale").hidden = !stale;
  byId("result").classList.toggle("stale", stale);
  showExports(result);
}

function forgetFigure() {
  figure.clear();
  known.figureProblem = null;
}

/** @param {Result} result */
function showAnswer(result) {
  const { answer, names } = result;
  byId("summary").textContent = answer.summary;
  byId("methods-text").textContent = answer.methods ?? "";
  byId("methods").hidden = !answer.methods;
  byId("source").textContent = answer.source ? describe(answer.source) : "";
  byId("result-status").textContent = "";
  typed("figure", HTMLImageElement).alt = `Figure. ${answer.summary}`;
  show("warnings", ...warningsOf(result).map((nodes) => make("li", {}, ...nodes)));
  show("group-table", groupTableOf(referenceFirst(answer)));
  show("numbers", ...tablesOf(answer, names));
}

/** @param {Result} result */
function warningsOf({ answer, doubts, names }) {
  const own = answer.source?.doubts ?? [];
  const messages = answer.warnings.map(({ message }) => message);
  const repeated = [...messages, ...own.map(identityOf)];
  const earlier = doubts.filter((doubt) => !repeated.includes(identityOf(doubt)));
  const warnings = answer.warnings.map((warning) => {
    const doubt = own.find(({ message }) => message === warning.message);
    return doubt ? messageNodes(doubt, names) : warningNodes(warning, names);
  });
  return [...earlier.map((doubt) => messageNodes(doubt, names)), ...warnings];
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
