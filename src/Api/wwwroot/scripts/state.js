// The user's work, and what the service has said of it. Every panel is drawn from these two.
// The work can be undone and is kept through a reload. Guesses are never written into it.

/** @import { Analysis } from "./service/description.js" */
/** @import { Column, Problem, Sheet } from "./service/types.js" */

/**
 * @typedef {object} Source
 * @property {File | string} data A file goes to the service byte for byte, so that its encoding is read there.
 * @property {boolean} isRequest Whether it is a whole JSON request, with its own options, and not a table.
 * @property {string} example The title of the example that it is, if any.
 *
 * @typedef {object} TypedTable Summaries that are typed cell by cell.
 * @property {boolean} isOpen Whether the analysis takes it in place of the source.
 * @property {Record<string, string>[]} rows Cells by their role, so that they outlast a change of form.
 * @property {string} text The rows as the service gets them.
 *
 * @typedef {object} Panel A result's figure, gathered for a figure of several.
 * @property {string} summary
 * @property {object} plot
 *
 * @typedef {object} Work Its parts are replaced and never altered, so a shallow copy is a snapshot.
 * @property {string} route
 * @property {Source} source
 * @property {Record<string, TypedTable>} typed By route.
 * @property {import("./choices.js").Choice[]} choices
 * @property {Panel[]} panels
 */

/** @type {Source} */
export const noSource = { data: "", isRequest: false, example: "" };

/** @type {Work} */
export const work = { route: "effect-sizes", source: noSource, typed: {}, choices: [], panels: [] };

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

  /** @type {import("./result/shown.js").Result | null} */
  result: null,

  /** @type {Problem | null} Why the last estimate was refused. */
  problem: null,

  /** @type {Problem | null} Why the result's figure could not be drawn. */
  figureProblem: null,
};

/** What the work comes to in the analysis that is open. */
export const chosen = {
  get analysis() {
    return known.analyses.find(({ route }) => route === work.route) ?? known.analyses[0];
  },
  get isTyped() {
    return work.typed[work.route]?.isOpen ?? false;
  },
  get data() {
    return this.isTyped ? work.typed[work.route].text : work.source.data;
  },
  get isRequest() {
    return this.analysis.takesTable && !this.isTyped && work.source.isRequest;
  },
};

/**
 * Replaces parts of the work, and drops what was known of the table or the question that they replace.
 * @param {Partial<Work>} parts
 */
export function alter(parts) {
  const before = { route: work.route, data: chosen.data };
  Object.assign(work, parts);
  if (work.route !== before.route) {
    known.reading = null;
    known.result = null;
  }
  if (chosen.data !== before.data && (!hasData() || work.route !== before.route)) forgetTable();
}

export function forgetTable() {
  known.sheet = null;
  known.reading = null;
  known.result = null;
}

/**
 * @typedef {"change" | "estimate" | "revise" | "relabel" | "restyle" | "news"} Happening
 * change: a choice was altered. estimate: a result is wanted now. revise: a result that is on show
 * should follow the change. relabel: it should if it is quick. restyle: only its figure should.
 * news: there is something new to draw.
 */

const happenings = new EventTarget();

/** @param {Happening} happening */
export const announce = (happening) => void happenings.dispatchEvent(new Event(happening));

/** @type {(happening: Happening, listener: () => void) => void} */
export const on = (happening, listener) => happenings.addEventListener(happening, listener);

/** A table that is being typed is bound to be unfinished, so its faults wait for Estimate. */
export function currentProblem() {
  const ofReading = chosen.isTyped || !hasTable() ? null : known.reading?.problem;
  return known.problem ?? ofReading ?? null;
}

/** effects for effects[1]. @param {string} place */
export const fieldAt = (place) => place.replace(/\[\d+\].*$/, "");

/** @param {string} name Of a field. */
export function errorsAt(name) {
  const errors = Object.entries({ ...known.figureProblem?.errors, ...currentProblem()?.errors });
  return errors.filter(([place]) => fieldAt(place) === name).flatMap(([, messages]) => messages);
}

export const hasData = () => chosen.data instanceof File || chosen.data.trim() !== "";

export const hasTable = () => chosen.analysis.takesTable && hasData() && !chosen.isRequest;
