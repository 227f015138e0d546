// What the user has chosen, and what the service has said of it. The panels are drawn from these.

/** @import { Layout } from "./catalogue.js" */
/** @import { Analysis } from "./service/description.js" */
/** @import { Column, Problem, Sheet } from "./service/types.js" */

/**
 * @typedef {object} Sample
 * @property {string} key A column, a level or a range of cells.
 * @property {string} name What the user calls it, if anything.
 */

export const chosen = {
  /** @type {Analysis} */
  analysis: {
    route: "",
    title: "",
    topic: "",
    description: "",
    takesTable: true,
    fields: [],
    formats: [],
    example: {},
  },

  /** @type {File | string} A file goes to the service byte for byte, so that its encoding is read there. */
  data: "",

  /** Whether the data are a whole JSON request, with its own options, and not a table. */
  isRequest: false,

  /** @type {Layout | null} The shape that the user says the table has. */
  layout: null,

  /** Whether the table is being typed cell by cell, in that shape. */
  isTyped: false,

  /** How to read the table: its sheet, its shape and the roles of its columns. */
  table: new URLSearchParams(),

  /** @type {Sample[]} The reference comes first. An analysis uses as many as it can take. */
  samples: [],

  /** @type {"guessed" | "named" | "marked"} By the service, from lists, or on the sheet. */
  picking: "guessed",

  options: new URLSearchParams(),

  /** What changes only the look of a figure. */
  style: new URLSearchParams(),
};

export const known = {
  /** @type {Analysis[]} */
  analyses: [],

  /** @type {string[]} The parameters that /v1/tables takes. */
  sheetParameters: [],

  /** @type {Sheet | null} */
  sheet: null,

  /** @type {Column[]} As they are before any rows are filtered out. */
  allColumns: [],

  /** @type {import("./reading.js").Reading | null} */
  reading: null,

  /** @type {Problem | null} Why the last estimate or figure was refused. */
  problem: null,
};

/**
 * @typedef {"change" | "estimate" | "revise" | "restyle" | "news"} Happening
 * change: a choice was altered. estimate: a result is wanted now. revise: a result that is on show
 * should follow the change. restyle: only its figure should. news: there is something new to draw.
 */

const happenings = new EventTarget();

/** @param {Happening} happening */
export const announce = (happening) => void happenings.dispatchEvent(new Event(happening));

/** @type {(happening: Happening, listener: () => void) => void} */
export const on = (happening, listener) => happenings.addEventListener(happening, listener);

/**
 * Replaces a parameter's values. Empty ones are absent ones.
 * @type {(parameters: URLSearchParams, name: string, values: string[]) => void}
 */
export function setAll(parameters, name, values) {
  parameters.delete(name);
  for (const value of values.filter(Boolean)) parameters.append(name, value);
}

/** A table that is being typed is bound to be unfinished, so its faults wait for Estimate. */
export function currentProblem() {
  const ofReading = chosen.isTyped ? null : known.reading?.problem;
  return known.problem ?? ofReading ?? null;
}

export const hasData = () => chosen.data instanceof File || chosen.data.trim() !== "";

export const hasTable = () => chosen.analysis.takesTable && hasData() && !chosen.isRequest;
