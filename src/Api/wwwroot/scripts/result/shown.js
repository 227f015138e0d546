// The result that is on show, and how it is asked for in each format.

import { fieldsFor } from "../service/description.js";
import { chosen, setAll } from "../state.js";

/**
 * @typedef {object} Result
 * @property {import("../service/description.js").Analysis} analysis
 * @property {import("../service/calls.js").Call} call
 * @property {import("../service/calls.js").Outcome} outcome
 * @property {import("../service/types.js").Doubt[]} doubts About the reading that the call spells out.
 */

/** @type {{ result: Result | null }} */
export const shown = { result: null };

const dataFormats = ["json", "csv"];

/** @param {string} format */
export const isFigure = (format) => !dataFormats.includes(format);

/** @type {(result: Result, format: string) => URLSearchParams} */
export function outputOf({ analysis }, format) {
  const output = new URLSearchParams(format === "json" ? {} : { format });
  const styles = isFigure(format) ? fieldsFor(analysis, "output") : [];
  for (const { name } of styles)
    setAll(
      output,
      name,
      chosen.style.getAll(name).map((value) => value.trim()),
    );
  if (format !== "png") output.delete("dpi");
  return output;
}

/** @type {(result: Result, format: string) => string} */
export function fileNameOf({ analysis }, format) {
  const extension = format === "vega-lite" ? "vl.json" : format;
  return `${analysis.route.replaceAll("/", "-")}.${extension}`;
}

/** @param {Result} result */
export function formatsOf({ analysis, outcome }) {
  return analysis.formats.filter((format) => outcome.answer.plot || !isFigure(format));
}
