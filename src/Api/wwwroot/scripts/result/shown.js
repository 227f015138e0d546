// The result that is on show, and how it is had in each format.

import { choices } from "../choices.js";
import { currentCall } from "../request.js";
import { ask, joined, post, problemOf, queryOf, resultOfJob } from "../service/calls.js";
import { fieldsFor } from "../service/description.js";
import { chosen } from "../state.js";

/** @import { Call } from "../service/calls.js" */

/**
 * @typedef {object} Result
 * @property {Call} call
 * @property {import("../service/types.js").Answer} answer
 * @property {string | null} job The job that still holds the answer.
 * @property {boolean} wasJob
 * @property {boolean} isQuick Whether it may be computed again for the sake of a label.
 * @property {import("../service/types.js").Doubt[]} doubts About the reading that the call spells out.
 * @property {Record<string, string>} names What x and y were called.
 */

const dataFormats = ["json", "csv"];

/** @param {string} format */
export const isFigure = (format) => ![...dataFormats, "html"].includes(format);

/** A title changes nothing but the plot's own field, so it needs no new result. @param {Call} call */
function withoutTitle({ query, data }) {
  if (!chosen.analysis.takesTable)
    return JSON.stringify({ ...JSON.parse(String(data)), title: undefined });
  return String(new URLSearchParams([...query].filter(([name]) => name !== "title")));
}

/** @param {Result} result */
export function isStale({ call }) {
  const now = currentCall();
  if (now.route !== call.route) return true;
  if (chosen.analysis.takesTable && now.data !== call.data) return true;
  return withoutTitle(now) !== withoutTitle(call);
}

/** The call that gives the result as it is shown. @param {Result} result */
export const callOf = (result) => (isStale(result) ? result.call : currentCall());

/** The plot under the title that is typed now. @param {Result} result */
export function plotOf({ call, answer: { plot } }) {
  if (!plot || chosen.isRequest) return plot;
  const wasTitled = chosen.analysis.takesTable
    ? call.query.has("title")
    : "title" in JSON.parse(String(call.data));
  return { ...plot, title: choices.get("title")?.trim() || (wasTitled ? null : plot.title) };
}

/** The format, with the user's style if it has a figure. @param {string} format */
export function outputOf(format) {
  const styles = dataFormats.includes(format) ? [] : fieldsFor(chosen.analysis, "output");
  const output = queryOf(
    styles.map(({ name }) => name).filter((name) => name !== "dpi" || format === "png"),
    (name) => choices.getAll(name).flatMap((value) => value.trim() || []),
  );
  return joined(new URLSearchParams(format === "json" ? {} : { format }), output);
}

/** Draws plots that are already computed. @type {(plots: unknown[], output: URLSearchParams, signal?: AbortSignal) => Promise<Blob>} */
export async function drawPlots(plots, output, signal) {
  const call = { route: "figures", query: output, data: JSON.stringify({ plots }) };
  return (await post(call, signal)).blob();
}

/**
 * The CSV, the report and a figure past the limits of a direct call need the service to have the answer.
 * A job still holds it, and a direct call is made again.
 * @type {(result: Result, format: string, signal?: AbortSignal) => Promise<Blob>}
 */
export async function resultAs(result, format, signal = new AbortController().signal) {
  const output = outputOf(format);
  try {
    if (isFigure(format)) return await drawPlots([plotOf(result)], output, signal);
  } catch (fault) {
    if (![413, 422].includes(problemOf(fault).status)) throw fault;
  }
  if (format === "json")
    return new Blob([JSON.stringify({ ...result.answer, plot: plotOf(result) })]);

  const { job, call, answer } = result;
  const isAsStored = format === "csv" || plotOf(result)?.title === answer.plot?.title;
  const response =
    job && isAsStored ? resultOfJob(call.route, job, output) : ask(callOf(result), signal, output);
  return (await response).blob();
}

/** @type {(stem: string, format: string) => string} */
export const fileNameOf = (stem, format) =>
  `${stem.replaceAll("/", "-")}.${format === "vega-lite" ? "vl.json" : format}`;

/** @param {Result} result */
export const formatsOf = ({ answer }) =>
  chosen.analysis.formats.filter((format) => answer.plot || !isFigure(format));
